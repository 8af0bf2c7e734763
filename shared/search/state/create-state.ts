import type { Csp } from '../../csp/csp.js';
import { raiseInliningLimit } from '../inlining.js';
import { CountedState, type StateOptions } from './counted-state.js';
import { GeneralTracker } from './general-tracker.js';
import { InstanceLayout } from './instance-layout.js';
import { ReferenceTracker } from './reference-tracker.js';
import { WasmTracker } from './wasm-tracker.js';

/**
 * Runs come instance by instance, so the latest layout serves the next run. The latest state is kept too: V8 forgets
 * the shapes of objects once none is alive, and would compile the solver again after each job.
 */
let latest: { layout: InstanceLayout; state: CountedState } | undefined;

/** Creates one run's search state. With `isPlain` it uses the reference tracker, and gives the same run. */
export function createSearchState(csp: Csp, options: StateOptions & { isPlain: boolean }): CountedState {
  raiseInliningLimit();
  latest = options.effort.untimed(() => {
    const layout = latest?.layout.csp === csp ? latest.layout : new InstanceLayout(csp);
    const tracker = options.isPlain
      ? new ReferenceTracker(layout)
      : (WasmTracker.for(layout) ?? new GeneralTracker(layout));
    return { layout, state: new CountedState(tracker, options) };
  });
  return latest.state;
}

import { setFlagsFromString } from 'node:v8';
import type { Csp } from '../../csp/csp.js';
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

/**
 * A step is dozens of small calls, and V8 stops inlining them at 920 bytes. With more, steps are about a quarter
 * quicker. An EA gains nothing from the flag, so the first search sets it.
 */
const MORE_INLINING = '--max-inlined-bytecode-size-cumulative=4000';

/** Creates one run's search state. With `isPlain` it uses the reference tracker, and gives the same run. */
export function createSearchState(csp: Csp, options: StateOptions & { isPlain: boolean }): CountedState {
  if (!latest) setFlagsFromString(MORE_INLINING);
  latest = options.effort.untimed(() => {
    const layout = latest?.layout.csp === csp ? latest.layout : new InstanceLayout(csp);
    const tracker = options.isPlain
      ? new ReferenceTracker(layout)
      : (WasmTracker.for(layout) ?? new GeneralTracker(layout));
    return { layout, state: new CountedState(tracker, options) };
  });
  return latest.state;
}

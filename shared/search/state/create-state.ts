import { setFlagsFromString } from 'node:v8';
import type { Csp } from '../../csp/csp.js';
import { CountedState, type StateOptions } from './counted-state.js';
import { GeneralTracker } from './general-tracker.js';
import { Layout } from './layout.js';
import { ReferenceTracker } from './reference-tracker.js';
import type { SearchState } from './search-state.js';
import { WasmTracker } from './wasm-tracker.js';

/** Runs come instance by instance, and a job may hold thousands, so only the latest is kept. */
let layout: Layout | undefined;

/**
 * A step is dozens of small calls, and V8 stops inlining them at 920 bytes. With more, steps are about a quarter
 * quicker. An EA gains nothing from it, so it waits for the first search.
 */
const MORE_INLINING = '--max-inlined-bytecode-size-cumulative=4000';

/** One run's state. With `isPlain` it tests constraints for every answer, and gives the same run. */
export function createSearchState(csp: Csp, options: StateOptions & { isPlain: boolean }): SearchState {
  if (!layout) setFlagsFromString(MORE_INLINING);
  const tracker = options.effort.untimed(() => {
    if (layout?.csp !== csp) layout = new Layout(csp);
    return options.isPlain ? new ReferenceTracker(layout) : (WasmTracker.for(layout) ?? new GeneralTracker(layout));
  });
  return new CountedState(tracker, options);
}

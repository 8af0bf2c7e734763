import type { TupleRelation } from '../../csp.js';
import { WILDCARD } from '../../relations/tuple-lookup.js';
import type { DomainStore, Propagator } from './propagator.js';

/** Simple tabular reduction (Ullmann; Lecoutre): keeps the tuples that are still possible, and the values in them. */
export function tablePropagator({ scope, tuples }: TupleRelation, { live }: DomainStore): Propagator {
  const arity = scope.length;
  const starts = new Int32Array(tuples.length / arity).map((_, tuple) => tuple * arity);
  // The number of `starts` that are still possible, followed by each domain's size at the last propagation.
  const state = new Int32Array(1 + arity);
  state[0] = starts.length;
  const changed: number[] = [];

  function isPossible(start: number): boolean {
    for (let at = 0; at < changed.length; at++) {
      const value = tuples[start + changed[at]];
      if (value !== WILDCARD && !live.has(scope[changed[at]], value)) return false;
    }
    return true;
  }

  function keepSupported(place: number, possible: number): void {
    const variable = scope[place];
    const supported = live.emptySet();
    for (let tuple = 0, missing = live.size[variable]; tuple < possible; tuple++) {
      const value = tuples[starts[tuple] + place];
      if (value === WILDCARD) return;
      if ((supported[value >> 5] >> (value & 31)) & 1) continue;
      supported[value >> 5] |= 1 << (value & 31);
      if (--missing === 0) return;
    }
    live.steps += possible;
    live.keep(variable, supported, 0);
  }

  return () => {
    changed.length = 0;
    for (let place = 0; place < arity; place++) if (state[1 + place] !== live.size[scope[place]]) changed.push(place);
    if (changed.length === 0) return true;
    let possible = state[0];
    live.steps += 3 * possible;
    for (let tuple = possible - 1; tuple >= 0; tuple--) {
      const start = starts[tuple];
      if (isPossible(start)) continue;
      starts[tuple] = starts[--possible];
      starts[possible] = start;
    }
    if (possible === 0) return false;
    live.set(state, 0, possible);
    for (let place = 0; place < arity; place++) {
      if (live.size[scope[place]] > 1) keepSupported(place, possible);
      live.set(state, 1 + place, live.size[scope[place]]);
    }
    return true;
  };
}

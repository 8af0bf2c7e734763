import { UNASSIGNED } from '../../csp/csp.js';
import { defineDecoder } from '../../search/parts/define.js';

/**
 * The least-constraining-value heuristic (Haralick and Elliott, 1980). Of the values that fit, each variable gets the one
 * that takes the fewest remaining values from later variables, and the lowest among equals.
 */
export default defineDecoder({
  name: 'least-constraining',
  representation: 'order',
  decode(order, { csp, emptyAssignment }) {
    const partial = emptyAssignment();
    for (const variable of order) {
      const size = csp.domains[variable].length;
      let best = UNASSIGNED;
      let fewest = Number.POSITIVE_INFINITY;
      for (let value = 0; value < size && fewest > 0; value++) {
        if (!partial.fits(variable, value)) continue;
        const taken = partial.valuesTaken(variable, value);
        if (taken >= fewest) continue;
        best = value;
        fewest = taken;
      }
      partial.settle(variable, best);
    }
    return partial.values;
  },
});

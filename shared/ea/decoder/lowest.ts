import { UNASSIGNED } from '../../csp/csp.js';
import { defineDecoder } from '../../search/parts/define.js';

/**
 * The greedy decoder of Craenen and Eiben's paper. Each variable in turn gets its lowest value that fits, or none. The
 * evaluators have this decoder built in, so the function runs only when a plug-in calls it.
 */
export default defineDecoder({
  name: 'lowest',
  representation: 'order',
  decode(order, { csp, emptyAssignment }) {
    const partial = emptyAssignment();
    for (const variable of order) {
      const size = csp.domains[variable].length;
      let value = 0;
      while (value < size && !partial.fits(variable, value)) value++;
      partial.settle(variable, value < size ? value : UNASSIGNED);
    }
    return partial.values;
  },
});

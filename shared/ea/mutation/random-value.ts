import { defineMutation } from '../../search/parts/define.js';

/**
 * Random resetting of one gene, as in Craenen and Eiben's paper. A uniform variable gets a uniform value, perhaps
 * its own.
 */
export default defineMutation({
  name: 'random-value',
  representation: 'integer',
  edit(child, { random, csp }) {
    const variable = random.below(child.length);
    child.set(variable, random.below(csp.domains[variable].length));
  },
});

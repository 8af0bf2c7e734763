import { defineFitness } from '../../search/parts/define.js';

/** The weighted penalty of Craenen and Eiben's SAWing EAs: the sum of the weights of an individual's violations. */
export default defineFitness({
  name: 'weighted-penalty',
  score: (individual) => individual.penalty,
});

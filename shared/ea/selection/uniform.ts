import { defineSelection } from '../../search/parts/define.js';

/** Uniform parent selection, as in evolution strategies (Schwefel, 1981). Every individual has the same chance. */
export default defineSelection({
  name: 'uniform',
  select: (population, { random }) => random.below(population.length),
});

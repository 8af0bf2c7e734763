import { defineCrossover } from '../../search/parts/define.js';

/** No crossover. The child is a copy of its one parent. */
export default defineCrossover({
  name: 'none',
  parents: 1,
  cross: (parents) => [parents[0]],
});

import { defineCrossover } from '../../search/parts/define.js';
import { positionsIn } from '../permutations.js';

const VISITED = -1;

/**
 * Cycle crossover (Oliver, Smith and Holland, 1987). A child takes the cycles from the two parents in turn, from left to
 * right. A position at which the parents agree counts as a cycle.
 */
export default defineCrossover({
  name: 'cycle',
  representation: 'order',
  cross(parents) {
    const a = parents[0];
    const b = parents[1];
    const inA = positionsIn(a);
    let exchanges = false;
    for (let start = 0; start < a.length; start++) {
      if (inA[b[start]] === VISITED) continue;
      let at = start;
      do {
        const gene = b[at];
        if (exchanges) {
          b[at] = a[at];
          a[at] = gene;
        }
        at = inA[gene];
        inA[gene] = VISITED;
      } while (at !== start);
      exchanges = !exchanges;
    }
    return [a, b];
  },
});

import { defineCrossover } from '../../search/parts/define.js';

/** One-point crossover (Holland, 1975). The parents exchange their genes behind a cut, which lies between two genes. */
export default defineCrossover({
  name: 'one-point',
  representation: 'integer',
  cross(parents, { random }) {
    const a = parents[0];
    const b = parents[1];
    for (let at = 1 + random.below(a.length - 1); at < a.length; at++) {
      const gene = a[at];
      a[at] = b[at];
      b[at] = gene;
    }
    return [a, b];
  },
});

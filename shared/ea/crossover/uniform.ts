import { defineCrossover } from '../../search/parts/define.js';

/** Uniform crossover (Syswerda, 1989). The parents exchange each gene with the chance 1/2. */
export default defineCrossover({
  name: 'uniform',
  representation: 'integer',
  cross(parents, { random }) {
    const a = parents[0];
    const b = parents[1];
    // Each random number decides 32 genes, lowest bit first, and a 0 means an exchange.
    for (let start = 0; start < a.length; start += 32) {
      const tossed = Math.min(32, a.length - start);
      // Visiting just the zeros spares a branch on each bit.
      for (let zeros = ~random.uint32() & (-1 >>> (32 - tossed)); zeros !== 0; zeros &= zeros - 1) {
        const at = start + 31 - Math.clz32(zeros & -zeros);
        const gene = a[at];
        a[at] = b[at];
        b[at] = gene;
      }
    }
    return [a, b];
  },
});

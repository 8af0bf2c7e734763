import { defineCrossover } from '../../search/parts/define.js';
import type { Genome } from '../../search/parts/genome.js';
import type { Random } from '../../support/random.js';
import type { Segment } from '../permutations.js';

/** Draws each cut among the gaps between genes that are still free, and gives the cuts in ascending order. */
function distinctCuts(count: number, length: number, random: Random): number[] {
  const cuts: number[] = [];
  while (cuts.length < count) {
    let cut = 1 + random.below(length - 1 - cuts.length);
    let place = 0;
    for (; place < cuts.length && cuts[place] <= cut; place++) cut++;
    for (let later = cuts.length; later > place; later--) cuts[later] = cuts[later - 1];
    cuts[place] = cut;
  }
  return cuts;
}

/** Within the segment, reverses the order of the parents from `low` to `high`. */
function reverseParents(parents: Genome[], low: number, high: number, { from, to }: Segment): void {
  for (; low < high; low++, high--) {
    const a = parents[low];
    const b = parents[high];
    for (let at = from; at <= to; at++) {
      const gene = a[at];
      a[at] = b[at];
      b[at] = gene;
    }
  }
}

/**
 * Diagonal crossover (Eiben, van Kemenade and Kok, 1995). Child c starts with parent c's genes, and moves on to the next
 * parent at each cut.
 */
export default defineCrossover({
  name: 'diagonal',
  representation: 'integer',
  parents: 4,
  cross(parents, { random }) {
    const { length } = parents[0];
    const cuts = distinctCuts(parents.length - 1, length, random);
    cuts.push(length);
    // Behind k cuts, the genes pass on by k parents. Reversing the parents' order in two parts and as a whole does that.
    for (let passed = 1; passed < cuts.length; passed++) {
      const segment = { from: cuts[passed - 1], to: cuts[passed] - 1 };
      reverseParents(parents, 0, passed - 1, segment);
      reverseParents(parents, passed, parents.length - 1, segment);
      reverseParents(parents, 0, parents.length - 1, segment);
    }
    return parents;
  },
});

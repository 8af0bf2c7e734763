import { defineCrossover } from '../../search/parts/define.js';
import type { Genome } from '../../search/parts/genome.js';
import { copyOf, positionsIn, randomSegment, type Segment } from '../permutations.js';

/** Swaps the genes of the donor's segment into the same positions of the child. */
function takeSegment(child: Genome, donor: ArrayLike<number>, { from, to }: Segment): void {
  const positions = positionsIn(child);
  for (let at = from; at <= to; at++) {
    const displaced = child[at];
    positions[displaced] = positions[donor[at]];
    child[positions[displaced]] = displaced;
    child[at] = donor[at];
  }
}

/** Partially mapped crossover (Goldberg and Lingle, 1985). The first child is `b` with `a`'s segment swapped into place. */
export default defineCrossover({
  name: 'pmx',
  representation: 'order',
  cross(parents, { random }) {
    const a = parents[0];
    const b = parents[1];
    const segment = randomSegment(a.length, random);
    const oldB = copyOf(b);
    takeSegment(b, a, segment);
    takeSegment(a, oldB, segment);
    return [b, a];
  },
});

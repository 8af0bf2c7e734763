import { defineCrossover } from '../../search/parts/define.js';
import type { Genome } from '../../search/parts/genome.js';
import { copyOf, randomSegment, type Segment } from '../permutations.js';

/** For each gene, 0 while it is in the segment at hand, and otherwise 1. */
let outside = new Uint8Array(0);

/** Gives 0 in place of `length`, without a branch that a processor would mispredict. */
const wrapped = (position: number, length: number): number => position & ((position - length) >> 31);

/** Keeps the child's segment. The other genes follow it in the order of `b`, from behind the segment and wrapping round. */
function fillAround(child: Genome, b: ArrayLike<number>, { from, to }: Segment): void {
  const { length } = child;
  const first = child[from];
  if (outside.length < length) outside = new Uint8Array(length).fill(1);
  const isOutside = outside;
  for (let at = from; at <= to; at++) isOutside[child[at]] = 0;
  // Every gene is written, and one of the segment is then written over.
  let write = wrapped(to + 1, length);
  for (let read = to + 1; read < length; read++) {
    const gene = b[read];
    child[write] = gene;
    write = wrapped(write + isOutside[gene], length);
  }
  for (let read = 0; read <= to; read++) {
    const gene = b[read];
    child[write] = gene;
    write = wrapped(write + isOutside[gene], length);
  }
  child[from] = first;
  for (let at = from; at <= to; at++) isOutside[child[at]] = 1;
}

/** Order crossover (Davis, 1985). A child keeps one parent's segment, and takes the other genes in the other's order. */
export default defineCrossover({
  name: 'order1',
  representation: 'order',
  cross(parents, { random }) {
    const a = parents[0];
    const b = parents[1];
    const segment = randomSegment(a.length, random);
    const oldA = copyOf(a);
    fillAround(a, b, segment);
    fillAround(b, oldA, segment);
    return [a, b];
  },
});

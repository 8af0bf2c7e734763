import { defineMutation } from '../../search/parts/define.js';
import { randomSegment } from '../permutations.js';

/** Inversion mutation (Holland, 1975). It reverses a random segment. */
export default defineMutation({
  name: 'invert',
  representation: 'order',
  edit(child, { random }) {
    const { from, to } = randomSegment(child.length, random);
    for (let i = from, j = to; i < j; i++, j--) child.swap(i, j);
  },
});

import { defineMutation } from '../../search/parts/define.js';
import { randomSegment } from '../permutations.js';

/** Scramble mutation (Syswerda, 1991). It gives a random segment a Fisher-Yates shuffle. */
export default defineMutation({
  name: 'scramble',
  representation: 'order',
  edit(child, { random }) {
    const { from, to } = randomSegment(child.length, random);
    for (let last = to; last > from; last--) child.swap(last, from + random.below(last - from + 1));
  },
});

import { defineSelection } from '../../search/parts/define.js';

/**
 * How likely linear ranking is to pick a rank, relative to a uniform choice: the density b - 2(b-1)x at the middle
 * of the rank's share of [0, 1). Rank 0 is the best.
 */
export function relativeChance(rank: number, size: number, bias: number): number {
  return bias - ((bias - 1) * (2 * rank + 1)) / size;
}

/**
 * Linear ranking selection (Baker, 1985; Whitley, 1989), from one random number. The chances of a rank and of its
 * mirror image add up to those of two uniform choices, so a uniform rank in the worse half passes its surplus to its
 * mirror image.
 */
export default defineSelection({
  name: 'ranking',
  parameters: { bias: { type: 'number', default: 1.5, min: 1, max: 2 } },
  select({ length: size }, { random, parameters }) {
    const spot = random.fraction() * size;
    const rank = spot | 0;
    const passesOn = spot - rank >= relativeChance(rank, size, parameters.bias);
    return rank + Number(passesOn) * (size - 1 - 2 * rank);
  },
});

import { defineSolver } from '../search/parts/define.js';

/** WalkSAT (Selman, Kautz and Cohen, 1994), for constraints of any kind. */
export const walksat = defineSolver({
  name: 'walksat',
  representation: 'integer',
  parameters: { noise: { type: 'number', default: 0.5, min: 0, max: 1 } },
  solve({ search, random, parameters: { noise } }): void {
    search.start();
    while (search.step()) {
      const { count, leastCount, moves, breaks } = search.repairs(search.randomViolated());
      if (count === 0) continue;
      // `walks` is 1 or 0, which avoids an unpredictable branch.
      const walks = Number(breaks[0] > 0) & Number(random.fraction() < noise);
      search.make(moves[random.below(leastCount + walks * (count - leastCount))]);
    }
  },
});

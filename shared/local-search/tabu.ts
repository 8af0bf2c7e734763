import { defineSolver } from '../search/parts/define.js';

/** Keeps a product such as 0.29 × 100 from falling just short of its whole number. */
const ROUNDING = 1e-9;

/**
 * Tabu search as in TabuCol (Hertz and de Werra, 1987), for constraints of any kind. The tenure grows with the number
 * of conflicted variables (Galinier and Hao, 1999).
 */
export const tabu = defineSolver({
  name: 'tabu',
  representation: 'integer',
  parameters: {
    factor: { type: 'number', default: 0.6, min: 0 },
    spread: { type: 'integer', default: 10, min: 1, max: 1_000_000_000 },
  },
  solve({ search, random, parameters: { factor, spread } }): void {
    search.start();
    let lowest = search.violatedCount;
    while (search.step()) {
      // A tabu move is allowed if it reaches a new lowest penalty.
      const move =
        search.bestNonTabuMove(lowest - search.violatedCount) ?? search.randomMove(search.randomConflicted());
      if (move === undefined) continue;
      const tenure = Math.floor(factor * search.conflictedCount + ROUNDING) + random.below(spread);
      search.makeTabu(search.reverse(move), tenure);
      search.make(move);
      lowest = Math.min(lowest, search.violatedCount);
    }
  },
});

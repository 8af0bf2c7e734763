import { defineSolver } from '../search/parts/define.js';
import type { SearchState } from '../search/state/search-state.js';

const LEAST_GAIN = 0.1;
const HEAVY = 1000;

function hasHeavyViolation(search: SearchState): boolean {
  for (let index = 0; index < search.violatedCount; index++) {
    if (search.weight(search.violated(index)) > HEAVY) return true;
  }
  return false;
}

/** SAPS: scaling and probabilistic smoothing of constraint weights (Hutter, Tompkins and Hoos, 2002). */
export const saps = defineSolver({
  name: 'saps',
  representation: 'integer',
  parameters: {
    alpha: { type: 'number', default: 1.3, min: 1, max: 100 },
    rho: { type: 'number', default: 0.8, min: 0, max: 1 },
    ps: { type: 'number', default: 0.05, min: 0, max: 1 },
    wp: { type: 'number', default: 0.01, min: 0, max: 1 },
  },
  solve({ search, random, parameters: { alpha, rho, ps, wp } }): void {
    search.start();
    while (search.step()) {
      const move = search.bestMove();
      if (search.bestChange < -LEAST_GAIN) search.make(move);
      else if (random.fraction() < wp) search.make(search.randomMove(random.below(search.variableCount)));
      else {
        if (random.fraction() < ps) {
          const share = ((1 - rho) * search.totalWeight) / search.constraintCount;
          search.reweigh((weight) => weight + share);
        }
        if (hasHeavyViolation(search)) search.reweigh((weight) => weight / HEAVY);
        for (let index = 0; index < search.violatedCount; index++) {
          const constraint = search.violated(index);
          search.setWeight(constraint, search.weight(constraint) * alpha);
        }
      }
    }
  },
});

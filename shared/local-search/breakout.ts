import { defineSolver } from '../search/parts/define.js';

/** The breakout method (Morris, 1993). At a local minimum, the weights of the violated constraints rise. */
export const breakout = defineSolver({
  name: 'breakout',
  representation: 'integer',
  solve({ search }): void {
    search.start();
    while (search.step()) {
      const move = search.bestMove();
      if (search.bestChange < 0) {
        search.make(move);
        continue;
      }
      for (let index = 0; index < search.violatedCount; index++) {
        const constraint = search.violated(index);
        search.setWeight(constraint, search.weight(constraint) + 1);
      }
    }
  },
});

import { defineSolver } from '../search/parts/define.js';

/** The min-conflicts heuristic (Minton, Johnston, Philips and Laird, 1992), with a random walk. */
export const minConflicts = defineSolver({
  name: 'min-conflicts',
  representation: 'integer',
  parameters: { noise: { type: 'number', default: 0.05, min: 0, max: 1 } },
  solve({ search, random, parameters: { noise } }): void {
    search.start();
    while (search.step()) {
      const variable = search.randomConflicted();
      const walks = random.fraction() < noise;
      const move = walks ? search.randomMove(variable) : search.bestMoveOf(variable);
      if (walks || search.bestChange <= 0) search.make(move);
    }
  },
});

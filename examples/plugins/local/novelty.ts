import { defineSolver } from 'sawsweep/plugin';

/**
 * A search after Novelty+ (Hoos, 1999). It ranks a violated constraint's variables by their best moves, and among equals
 * by how long ago they moved. It moves the first, or with the chance `noise` the second if the first moved last.
 */
export default defineSolver({
  name: 'novelty',
  representation: 'integer',
  parameters: { noise: { type: 'number', default: 0.5, min: 0, max: 1 } },
  solve({ search, random, parameters: { noise } }) {
    search.start();
    const movedAt = new Float64Array(search.variableCount);
    for (let step = 1; search.step(); step++) {
      const ranked = search
        .scope(search.randomViolated())
        .map((variable) => ({ variable, move: search.bestMoveOf(variable), change: search.bestChange }))
        .sort((a, b) => a.change - b.change || movedAt[a.variable] - movedAt[b.variable]);
      const isLatest = ranked.every(({ variable }) => movedAt[variable] <= movedAt[ranked[0].variable]);
      // One step in a hundred is a random walk, which gets the search out of any cycle.
      const walks = random.below(100) === 0;
      const { variable, move } =
        ranked[walks ? random.below(ranked.length) : Number(isLatest && random.fraction() < noise)];
      movedAt[variable] = step;
      search.make(walks ? search.randomMove(variable) : move);
    }
  },
});

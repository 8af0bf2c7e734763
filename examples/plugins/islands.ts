import { defineSolver } from 'sawsweep/plugin';

/** The island model: SAWing EAs on a ring, each of which now and then sends its best individual to the next. */
export default defineSolver({
  name: 'islands',
  parameters: {
    islands: { type: 'integer', default: 4, min: 1 },
    size: { type: 'integer', default: 10, min: 1 },
    epoch: { type: 'integer', default: 100, min: 1 },
  },
  solve({ createEa, parameters, record }) {
    const islands = Array.from({ length: parameters.islands }, () =>
      createEa({ population: parameters.size, saw: true }),
    );
    // `step` ends the run at a solution or at the budget.
    for (;;) {
      for (const island of islands) {
        for (let generation = 0; generation < parameters.epoch; generation++) island.step();
      }
      const migrants = islands.map((island) => island.population[0]);
      for (const [at, migrant] of migrants.entries()) islands[(at + 1) % islands.length].insert(migrant);
      record('worst_migrant', Math.max(...migrants.map((migrant) => migrant.faultCount)));
    }
  },
});

import { defineSolver } from 'sawsweep/plugin';

/** Starts the EA again whenever it has stopped improving, each time with a larger population, as IPOP-CMA-ES does. */
export default defineSolver({
  name: 'restarts',
  parameters: {
    stagnation: { type: 'integer', default: 500, min: 1 },
    growth: { type: 'number', default: 2, min: 1 },
  },
  solve({ createEa, parameters, record }) {
    for (let size = 2; ; size = Math.min(size * parameters.growth, 1000)) {
      const ea = createEa({ population: Math.round(size) });
      record('population', ea.population.length);
      let best = ea.population[0].penalty;
      // `step` ends the run at a solution or at the budget.
      for (let idle = 0; idle < parameters.stagnation; idle++) {
        ea.step();
        if (ea.population[0].penalty >= best) continue;
        best = ea.population[0].penalty;
        idle = -1;
      }
    }
  },
});

const between = (low, high) => ({ between: [low, high] });
const logBetween = (low, high) => ({ between: [low, high], log: true });

/** Each has 100 instances to tune on. Its runs are short, so that thousands of races are cheap. */
export const SCENARIOS = {
  saps: {
    measure: 'evaluations',
    spec: {
      runs: 1,
      maxEvaluations: 30_000,
      problems: [{ model: 'SAT', variables: 75, ratio: 4.26, instances: 100, solubleOnly: true }],
      algorithms: [
        {
          solver: { name: 'saps', alpha: between(1.01, 4), rho: between(0, 1), ps: between(0, 1), wp: between(0, 0.5) },
        },
      ],
    },
  },
  saw: {
    measure: 'evaluations',
    spec: {
      runs: 2,
      maxEvaluations: 10_000,
      problems: [{ model: 'E', p: 0.3, instances: 100, solubleOnly: true }],
      algorithms: [
        {
          penalty: ['constraint', 'variable'],
          saw: { period: logBetween(10, 2000), increment: logBetween(1, 50) },
          rescore: [false, true],
          population: logBetween(2, 200),
          crossover: ['order1', 'pmx', 'cycle'],
          bias: between(1, 2),
        },
      ],
    },
  },
  memetic: {
    measure: 'penalty',
    spec: {
      runs: 1,
      maxEvaluations: 200_000,
      problems: [{ model: 'colouring', graph: 'random', variables: 60, p: 0.5, colours: 8, instances: 100 }],
      algorithms: [
        {
          population: logBetween(2, 30),
          crossover: ['gpx', 'uniform'],
          mutation: 'none',
          replacement: ['plus', 'worse-parent'],
          localSearch: { name: 'tabu', factor: between(0, 2), spread: logBetween(1, 50) },
          localSteps: logBetween(2, 500),
        },
      ],
    },
  },
};

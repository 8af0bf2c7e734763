import type { Spec } from '../../../shared/plan/spec/schema.js';

/**
 * The sweep that `doctor` runs: an EA and a local search, on an insoluble and a soluble problem.
 * The first algorithm on the first problem is the workload by which speed is measured.
 */
export const testSweep = (name: string): Spec => ({
  name,
  runs: 8,
  runsPerJob: 8,
  maxEvaluations: 2000,
  problems: [
    { model: 'E', p: 0.38, instances: 4, maxEvaluations: 250_000 },
    { model: 'E', p: 0.2, instances: 1 },
  ],
  algorithms: [{ paper: 36 }, { solver: 'tabu' }],
});

/** Two short jobs, for the long worker. */
export const longWorkerSweep = (name: string): Spec => ({
  name: `${name}-long`,
  runs: 2,
  maxEvaluations: 2000,
  problems: [{ model: 'E', p: 0.2, instances: 1 }],
  algorithms: [{ paper: [1, 36] }],
});

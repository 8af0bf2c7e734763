import { expect, test } from 'vitest';
import { generateInstance } from '../../api/index.js';
import { runParts } from '../../shared/engine/run-parts.js';
import { runInKernel } from '../../shared/kernel/run.js';
import { seedFrom } from '../../shared/support/random.js';
import { algorithmOf } from './scripted.js';

test('a population so large that its genes are stored as bytes makes the run of the kernel', () => {
  const csp = generateInstance({ model: 'colouring', variables: 3400, colours: 3, degree: 3, graph: 'random' });
  const algorithm = algorithmOf({ representation: 'integer', population: 10_000, crossover: 'one-point', bias: 2 });
  const [seeds, budget] = [[seedFrom(1)], { maxEvaluations: 30_000 }];
  const [outcome] = runParts(csp, algorithm, seeds, budget, new Map(), 'kernel');
  expect(outcome.trace.at(-1).evaluation).toBeGreaterThan(10_000);
  expect([outcome]).toEqual(runInKernel(csp, algorithm, seeds, budget));
});

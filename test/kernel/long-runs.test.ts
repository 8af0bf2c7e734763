import { expect, test } from 'vitest';
import { generateInstance } from '../../api/index.js';
import { paperExperiment } from '../../shared/ea/paper.js';
import { runParts } from '../../shared/engine/run-parts.js';
import { runInKernel } from '../../shared/kernel/run.js';
import { replayBudget } from '../../shared/search/effort.js';
import { seedFrom } from '../../shared/support/random.js';

const insoluble = generateInstance({ model: 'E', variables: 15, domain: 15, p: 0.6 });
const easy = generateInstance({ model: 'E', variables: 15, domain: 15, p: 0.2 });
const seeds = [seedFrom(1), seedFrom(2)];
const inLoop = (csp, algorithm, own, budget) => runParts(csp, algorithm, own, budget, new Map(), 'kernel');

test.each([2 ** 32, 2 ** 32 + 5, Number.MAX_SAFE_INTEGER, Infinity])(
  'a budget of %d does not wrap round',
  (maxEvaluations) => {
    for (const algorithm of [22, 23, 36].map(paperExperiment)) {
      expect(runInKernel(easy, algorithm, seeds, { maxEvaluations })).toEqual(
        inLoop(easy, algorithm, seeds, { maxEvaluations: 1e6 }),
      );
      const bySteps = { maxEvaluations, maxSteps: 30 };
      expect(runInKernel(insoluble, algorithm, seeds, bySteps)).toEqual(inLoop(insoluble, algorithm, seeds, bySteps));
    }
  },
);

test.each([
  [15, 1e-3],
  [37, 1e-3],
  [21, 1e-9],
])('experiment %i under a limit of %d seconds stops by its own clock, and replays', (number, maxSeconds) => {
  const budget = { maxEvaluations: Infinity, maxSeconds };
  const algorithm = paperExperiment(number);
  for (const run of [runInKernel, inLoop]) {
    for (const [at, { evaluations, trace, best, stop, seconds }] of run(
      insoluble,
      algorithm,
      seeds,
      budget,
    ).entries()) {
      expect([stop, seconds >= maxSeconds]).toEqual(['seconds', true]);
      const [again] = inLoop(insoluble, algorithm, [seeds[at]], replayBudget(budget, { evaluations, stop }));
      expect(again).toMatchObject({ evaluations, trace, best });
    }
  }
});

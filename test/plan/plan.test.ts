import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadSpec } from '../../shared/plan/load-spec.js';
import { Plan, runsIn } from '../../shared/plan/plan.js';

const count = (max) => fc.integer({ min: 1, max });

test('jobs hold every run exactly once, in the order of runs.csv, within runsPerJob', async () => {
  await fc.assert(
    fc.asyncProperty(count(9), count(9), count(12), count(40), async (first, second, runs, runsPerJob) => {
      const instances = [first, second];
      const problems = instances.map((each, at) => ({ p: at / 10, instances: each }));
      const plan = new Plan((await loadSpec({ runs, runsPerJob, problems, algorithms: [{ paper: [1, 2] }] })).manifest);
      const upTo = (end, start = 0) => Array.from({ length: end - start }, (_, at) => start + at);
      const coordinates = (algorithm, problem, instanceList, runList) =>
        instanceList.flatMap((instance) => runList.map((run) => `${algorithm} ${problem} ${instance} ${run}`));

      const jobs = [...plan.jobsInOutputOrder()];
      const planned = jobs.flatMap(({ algorithm, instanceBatch, runs: own }) =>
        coordinates(
          algorithm,
          instanceBatch.problem,
          upTo(instanceBatch.instances.end, instanceBatch.instances.start),
          upTo(own.end, own.start),
        ),
      );
      expect(planned).toEqual(
        upTo(2).flatMap((a) => upTo(2).flatMap((p) => coordinates(a, p, upTo(instances[p]), upTo(runs)))),
      );
      expect(jobs.map((job) => job.index).sort((a, b) => a - b)).toEqual(upTo(plan.jobCount));
      expect(Math.max(...jobs.map(runsIn))).toBeLessThanOrEqual(runsPerJob);
      expect(plan.runCount).toBe(planned.length);
    }),
  );
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cutIntoParts } from '../../backends/aws/adapters/multipart.js';
import { Dispatch } from '../../backends/aws/dispatch.js';
import { LEAST_PART_BYTES } from '../../backends/aws/layout.js';
import { cutIntoPartitions } from '../../backends/aws/partitions.js';
import { loadSpec } from '../../shared/plan/load-spec.js';
import { Plan } from '../../shared/plan/plan.js';

async function planOf(runs: number, instances: number, runsPerJob?: number, variables = 15) {
  const problems = [{ model: 'E', variables, p: [0.2, 0.3], instances }];
  const spec = { runs, runsPerJob, maxEvaluations: 10, problems, algorithms: [{ paper: [1, 22, 36] }] };
  return new Plan((await loadSpec(spec)).manifest);
}

test.each([
  [1, 1, 1],
  [7, 3, 2],
  [20_000, 1, 1],
  [1, 10_000, 1],
])('%i runs on %i instances, %i in a job: the batches hold each job once', async (runs, instances, size) => {
  const plan = await planOf(runs, instances, size);
  const dispatch = new Dispatch(plan);
  const times = new Uint8Array(plan.jobCount);
  for (const batch of dispatch.batches.keys()) for (const job of dispatch.jobsOf(batch)) times[job]++;
  expect(times.every((count) => count === 1)).toBe(true);
});

test.each([
  [20_000, 1, 48],
  [1, 10_000, 24],
])(
  'with %i runs on %i instances, the trial has %i jobs, and the first batches give each worker two',
  async (runs, instances, trialJobs) => {
    const dispatch = new Dispatch(await planOf(runs, instances, 1));
    const jobsIn = (batches: number) => [...Array(batches).keys()].flatMap((batch) => dispatch.jobsOf(batch)).length;
    expect(jobsIn(dispatch.trialBatches)).toBe(trialJobs);
    expect(jobsIn(dispatch.firstBatches(6))).toBe(trialJobs);
    expect(jobsIn(dispatch.firstBatches(1000))).toBeOneOf([2000, 2001]);
  },
);

test('partitions follow the order of runs.csv, and hold fewer runs where runs are larger', async () => {
  const largest = [];
  for (const plan of [await planOf(4000, 25, 400), await planOf(4000, 25, 400, 300), await planOf(400, 25, 10)]) {
    const pieces = cutIntoPartitions(plan);
    expect(pieces.flatMap(({ jobs }) => jobs).join()).toBe(
      [...plan.jobsInOutputOrder()].map(({ index }) => index).join(),
    );
    largest.push(Math.max(...pieces.map(({ runs }) => runs)));
  }
  // A thousand jobs; the 228 jobs that weigh 32 million at 350 a run; a thousand small jobs.
  expect(largest).toEqual([400_000, 228 * 400, 10_000]);
});

test('parts cover their objects in order, and all but the last are large enough for S3', () => {
  const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 3 * LEAST_PART_BYTES }), fc.constant(LEAST_PART_BYTES)), {
    minLength: 1,
  });
  fc.assert(
    fc.property(sizes, (given) => {
      const parts = cutIntoParts(given);
      const covered = given.map(() => 0);
      for (const { source, start, end } of parts.flat()) {
        expect(covered.slice(0, source + 1)).toEqual([...given.slice(0, source), start]);
        covered[source] = end;
      }
      expect(covered).toEqual(given);
      for (const [at, part] of parts.entries()) {
        const bytes = part.reduce((sum, { start, end }) => sum + end - start, 0);
        if (at < parts.length - 1) expect(bytes).toBeGreaterThanOrEqual(LEAST_PART_BYTES);
        if (part.length > 1) expect(bytes).toBeLessThan(3 * LEAST_PART_BYTES);
      }
    }),
    { seed: 1 },
  );
});

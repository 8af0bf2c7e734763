import { expect, test } from 'vitest';
import { estimateInLab } from '../../backends/aws/estimate/estimate.js';
import { needsCalibration } from '../../backends/aws/estimate/fit.js';
import { capacityFor, DEFAULT_WORKER } from '../../backends/aws/settings.js';
import { estimateHere } from '../../backends/local/estimate/estimate.js';
import { worstSearchSeconds } from '../../shared/plan/cost-model.js';
import { loadSpec } from '../../shared/plan/load-spec.js';
import { Plan } from '../../shared/plan/plan.js';
import { sawsweep } from '../support/cli.js';
import { scratch } from '../support/scratch.js';

const DEFAULT_LAB = capacityFor(DEFAULT_WORKER);
const DOLLARS_PER_WORKER_SECOND = (0.0000133334 * 1769) / 1024;

/** Estimates 1,000 runs as if a sample had found that a whole budget takes `runSeconds`, of which runs use `used`. */
async function estimate(keys: object, { runSeconds = 0, used = 1, lab = DEFAULT_LAB, slowdown = undefined } = {}) {
  const problems = [{ p: 0.3, instances: 100, checkSolubility: false }];
  const plan = new Plan((await loadSpec({ problems, algorithms: [{ solver: 'tabu' }], ...keys })).manifest);
  const { spec } = plan.manifest;
  const runTime = runSeconds ? runSeconds / worstSearchSeconds(spec, spec.algorithms[0], spec.problems[0]) : undefined;
  const calibration = [{ algorithm: 0, problem: 0, runTime, budgetUsed: used, resultSize: 0.1, instanceTime: 0.1 }];
  const workload = { plan, jobs: [...plan.jobsInOutputOrder()], held: new Map() };
  return { plan, here: estimateHere(workload, calibration), ...estimateInLab(workload, lab, calibration, slowdown) };
}

const expectNear = (found: number, wanted: number) => expect(Math.abs(found / wanted - 1)).toBeLessThan(0.07);

test('the estimate pays for the measured time, and the bound for whole budgets on a slower Lambda', async () => {
  const { here, cost, costBound, seconds } = await estimate({ maxEvaluations: 1e9 }, { runSeconds: 8, used: 0.25 });
  expectNear(here.cpuSeconds, 2000);
  expectNear(cost.lambda, 1.5 * 2000 * DOLLARS_PER_WORKER_SECOND);
  expectNear(seconds, (1.5 * 2000) / 6);
  expectNear(costBound.lambda, 2 * 3 * 8000 * DOLLARS_PER_WORKER_SECOND);
});

test("doctor's measurement replaces the assumed slowdown, which does not lengthen a time limit", async () => {
  const measured = await estimate({ maxEvaluations: 1e9 }, { runSeconds: 2, slowdown: 0.8 });
  expectNear(measured.cost.lambda, 0.8 * 2000 * DOLLARS_PER_WORKER_SECOND);
  expectNear((await estimate({ maxSeconds: 2 }, { slowdown: 3 })).cost.lambda, 2000 * DOLLARS_PER_WORKER_SECOND);
});

test('provisioned pollers hand each worker at most one job a second', async () => {
  const worker = { ...DEFAULT_WORKER, concurrency: 20 };
  const secondsWith = async (pollers: number) =>
    (await estimate({ runs: 100, runsPerJob: 1 }, { runSeconds: 1e-3, lab: capacityFor(worker, { pollers }) })).seconds;
  expectNear(await secondsWith(2), 10_000 / 20);
  expect(await secondsWith(0)).toBeLessThan(100);
});

test('long runs go to the long worker, by their measured speed', async () => {
  const quick = await estimate({ maxEvaluations: 1e11 }, { runSeconds: 5 });
  expect([needsCalibration(quick.plan, DEFAULT_LAB), quick.longJobs, quick.refusal]).toEqual([true, 0, undefined]);
  const long = await estimate({ maxEvaluations: 1e11 }, { runSeconds: 300 });
  expect([long.longJobs, long.refusal]).toEqual([1000, undefined]);
  expectNear(long.seconds, (1.5 * 300_000) / DEFAULT_LAB.longWorker.concurrency);
});

test.each([
  [{ maxSeconds: 900 }, 1769, 'maxSeconds'],
  [{ maxSeconds: 500 }, 900, 'maxSeconds'],
  [{ maxEvaluations: 1e11 }, 1769, 'maxSeconds'],
  [{ maxSeconds: 200, runsPerJob: 10 }, 1769, 'runsPerJob'],
])('%j on %i MB is refused, and fits once the advice is followed', async (keys, memoryMb, key) => {
  const options = { lab: capacityFor({ ...DEFAULT_WORKER, memoryMb }), runSeconds: 'maxSeconds' in keys ? 0 : 1000 };
  const { refusal } = await estimate(keys, options);
  expect(refusal).toMatch(/15 minutes.*--slurm/);
  const advised = Number(new RegExp(`${key}(?::| to) (\\d+) or less`).exec(refusal)[1]);
  expect((await estimate({ ...keys, [key]: advised }, options)).refusal).toBeUndefined();
  expect((await estimate({ ...keys, [key]: advised + 1 }, options)).refusal).toBeDefined();
});

const PROBLEMS = 'problems: [{model: E, p: 0.38}]';
const cwd = scratch({
  'long.yaml': `${PROBLEMS}\nmaxEvaluations: 1e14\nalgorithms: [{paper: 1}]`,
  'steps.yaml': `${PROBLEMS}\nmaxEvaluations: none\nmaxSteps: 1000\nalgorithms: [{solver: min-conflicts}]`,
  'one-shot.yaml': `${PROBLEMS}\nplugins: [one-shot.ts]\nalgorithms: [{solver: one-shot}]`,
  'one-shot.ts': `
    import { defineSolver } from 'sawsweep/plugin';
    export default defineSolver({ name: 'one-shot', representation: 'integer', solve({ csp, evaluate }) {
      for (const until = performance.now() + 2; performance.now() < until; );
      evaluate(csp.domains.map(() => 0));
    } });`,
});

const plan = async (...args: string[]) => JSON.parse((await sawsweep(['plan', ...args, '--json'], { cwd })).stdout);

test('the paper needs under 15,000 requests, and fits the usual worker', async () => {
  const { runs, aws } = await plan('paper');
  expect([runs, aws.refusal]).toEqual([140_000, undefined]);
  expect(aws.requests.total).toBeLessThan(15_000);
  expect(Object.keys(aws.cost)).toEqual(['lambda', 'sqs', 'dynamodb', 's3', 'logs', 'total']);
});

test('a sweep that a lab would refuse is still estimated, with the reason', async () => {
  const { code, stdout } = await sawsweep(['plan', 'long.yaml', '--concurrency', '500'], { cwd });
  expect(code).toBe(0);
  expect(stdout).toMatch(/250 runs.*Here: .*up to 500 workers.*DynamoDB .*\$.*would refuse.*One run is too long/s);
});

test.each(['one-shot.yaml', 'steps.yaml'])('the runs of %s end long before their evaluations do', async (spec) => {
  expect((await plan(spec)).aws).not.toHaveProperty('refusal');
});

import { expect, test } from 'vitest';
import { understoodFeatures } from '../../shared/plan/features.js';
import { useLab } from './use-lab.js';

const { setup, command, succeed, writeSpec } = useLab();

/** Runs doctor, expects it to fail, and returns the failed check as "name: message". */
async function failure(env = {}, timeout = 60) {
  const { code, stdout } = await command(`doctor --lab dev --json --timeout ${timeout}`, env);
  const { ok, checks } = JSON.parse(stdout);
  const failed = checks.filter(({ status }) => status === 'failed');
  expect([code, ok, failed.length]).toEqual([1, false, 1]);
  return `${failed[0].name}: ${failed[0].message}`;
}

test('doctor passes on a healthy lab, and plan then uses the measured speed', async () => {
  writeSpec('tiny');
  const slowdown = async () =>
    JSON.parse((await succeed('plan tiny.json --lab dev --json')).stdout).aws.measuredSlowdown;
  expect(await slowdown()).toBeUndefined();
  const { ok, checks, speed, sweeps } = JSON.parse((await succeed('doctor --lab dev --json')).stdout);
  expect([ok, checks.map(({ status }) => status), sweeps.length]).toEqual([true, Array(7).fill('passed'), 2]);
  expect(speed.evaluationsPerSecond).toBeGreaterThan(0);
  const { LongWorker, Aggregator } = setup.lab.sources;
  // The test sweep has a start, three partitions and a join. The long worker's sweep is aggregated in one step.
  expect([LongWorker.figures.invocations, Aggregator.figures.invocations]).toEqual([2, 6]);

  const key = { pk: 'lab', sk: 'speed' };
  await setup.lab.administrator.table.update(key, { set: { evaluationsPerSecond: speed.evaluationsPerSecond / 1e4 } });
  expect(await slowdown()).toBeGreaterThan(100);
});

test.each(['sqs:SendMessage', 'sqs:GetQueueAttributes', 's3:ListBucket', 's3:PutObject', 'dynamodb:Query'])(
  'it names the missing permission %s',
  async (action) => {
    const found = await failure(setup.lab.variablesWithout(action));
    setup.lab.gateway.denied.clear();
    expect(found).toMatch(new RegExp(`^permissions: .*${action}.*SubmitterPolicy`));
  },
);

test('it names bad credentials, and a lab that does not exist', async () => {
  expect(await failure({ AWS_ACCESS_KEY_ID: 'stale' })).toMatch(/^credentials: AWS rejected your credentials/);
  const { code, stdout } = await command('doctor --lab other');
  expect([code, stdout]).toEqual([
    1,
    expect.stringMatching(/^FAILED +credentials .*no lab "other".*\nskipped +version/),
  ]);
});

test('it names an older lab, also one of this format that lacks a feature', async () => {
  const { description, gateway, publish } = setup.lab;
  publish({ formatVersion: 2 });
  const ofFormat = await failure();
  publish();
  const published = gateway.parameters.get(description.featuresParameter);
  gateway.parameters.set(
    description.featuresParameter,
    JSON.stringify(understoodFeatures().filter((each) => each !== 'solver=head')),
  );
  const ofFeature = await failure();
  gateway.parameters.set(description.featuresParameter, published);
  expect(ofFormat).toMatch(/^version: .*earlier release.*cdk deploy/);
  expect(ofFeature).toMatch(/^version: .*older build.*solver=head.*cdk deploy/);
});

test('it names a job queue that nobody reads', async () => {
  await setup.lab.sources.Worker.disable();
  expect(await failure({}, 12)).toMatch(/^sweep: Nobody reads the job queue.*function Worker is probably disabled/);
});

test('it names a worker that cannot start', async () => {
  setup.lab.sources.Worker.breakStart();
  const found = await failure({}, 12);
  setup.lab.sources.Worker.mendStart();
  expect(found).toMatch(/^sweep: The worker .*cannot start.*log group/);
});

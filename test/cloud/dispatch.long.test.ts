import { join } from 'node:path';
import { SendMessageCommand } from '@aws-sdk/client-sqs';
import { expect, test, vi } from 'vitest';
import { openSweep, originOf, readSweepItem } from '../../backends/aws/adapters/sweep-items.js';
import { ensureInstanceBatch } from '../../shared/sweep/instances.js';
import { TROUBLE } from './trouble.js';
import { useLab } from './use-lab.js';

const TIMEOUT_SECONDS = 4;
/** With waits this long, a failed message does not return during a test. */
const NO_REDELIVERY = 1000;

const { setup, writeSpec, succeed, statusOf, expectLocalFiles } = useLab({
  files: { 'trouble.ts': TROUBLE },
  context: (folder) => ({ plugins: join(folder, 'trouble.ts'), workerTimeout: String(TIMEOUT_SECONDS) }),
});

const ONE_INSTANCE = [{ model: 'E', variables: 8, domain: 4, p: 0.2, instances: 1 }];
const submit = async (name: string) => (await succeed(`run ${name}.json --lab dev --detach`)).stdout.trim();

async function waitForPending(id: string, count: number) {
  const { administrator } = setup.lab;
  const { results } = await openSweep(administrator, await readSweepItem(administrator, id));
  await vi.waitUntil(async () => (await results.completed.pending()).length === count, {
    timeout: 100_000,
    interval: 300,
  });
}

test('with a first job that hangs, the other 301 finish before its retry', async () => {
  const population = Array.from({ length: 301 }, (_, at) => 2 + at);
  const algorithms = [{ solver: 'spinner' }, { paper: 1, population }];
  writeSpec('hangs', { plugins: ['trouble.ts'], runs: 1, maxEvaluations: 400, problems: ONE_INSTANCE, algorithms });
  setup.lab.scaleWaits(NO_REDELIVERY);
  await waitForPending(await submit('hangs'), 1);
  await vi.waitUntil(() => setup.lab.sources.Worker.waits.length > 0, { timeout: 60_000 });
  expect(await statusOf('hangs')).toMatchObject({ state: 'running', missingJobs: [0], failures: [{ attempt: 1 }] });
  await succeed('cancel hangs --lab dev');
  setup.lab.sources.Worker.goCold();
});

test('a batch of the trial that crashes holds up only its own jobs', async () => {
  writeSpec('batch', { runs: 20, runsPerJob: 1 });
  setup.lab.scaleWaits(NO_REDELIVERY);
  setup.lab.gateway.interceptor = async (call, { invocation }, forward) => {
    if (!call.body.includes('batch#2')) return forward(call);
    setup.lab.gateway.interceptor = undefined;
    invocation.kill();
  };
  await waitForPending(await submit('batch'), 16);
  // The fan-out's timeout and half a minute, where its queue alone would wait six timeouts.
  expect(setup.lab.sources.FanOut.waits.at(-1).seconds).toBeLessThan(2 * 300);
  setup.lab.scaleWaits();
  await succeed('fetch batch --lab dev --wait --out batch');
  await expectLocalFiles('batch');
});

test('a job of format 2 that later batches wait for queues them after an upgrade', async () => {
  const { administrator, description, sources } = setup.lab;
  writeSpec('upgraded', { runs: 8, runsPerJob: 1 });
  await sources.FanOut.disable();
  const id = await submit('upgraded');
  // The first message is claimed by another, so nothing but the job below can queue the batches.
  await administrator.table.update({ pk: `claims#${id}#1`, sk: 'sweep' }, { set: { owner: 'another' } });
  await administrator.table.update({ pk: 'sweeps', sk: id }, { set: { formatVersion: 2 } });
  const item = await readSweepItem(administrator, id);
  const sweep = await openSweep(administrator, item);
  await ensureInstanceBatch(sweep, sweep.plan.instanceBatches[0]);
  const MessageBody = JSON.stringify({ type: 'job', job: 0, opens: 0, ...originOf(item) });
  await administrator.sqs.send(new SendMessageCommand({ QueueUrl: description.queues.job, MessageBody }));
  sources.FanOut.enable();
  await succeed('fetch upgraded --lab dev --wait --out upgraded');
  await expectLocalFiles('upgraded');
});

test('long runs pass the timeout of short jobs, which neither wait for them nor are retried later', async () => {
  const { sources, gateway } = setup.lab;
  const insoluble = [{ model: 'E', variables: 8, domain: 4, p: 0.95, instances: 1 }];
  writeSpec('long', {
    maxEvaluations: undefined,
    maxSeconds: 4.2,
    runs: 1,
    problems: insoluble,
    algorithms: [{ paper: 1 }],
  });
  writeSpec('short');
  let isShortDone = false;
  let hasCrashed = false;
  gateway.interceptor = async (call, { name, invocation }, forward) => {
    // The long job stays in its worker until the short sweep is complete.
    if (name === 'LongWorker' && call.operation === 'PutItem')
      await vi.waitUntil(() => isShortDone, { timeout: 100_000 });
    if (name !== 'Worker' || call.operation !== 'PutItem' || hasCrashed) return forward(call);
    hasCrashed = true;
    invocation.kill();
  };
  await submit('long');
  await succeed('run short.json --lab dev --out short');
  isShortDone = true;
  await succeed('fetch long --lab dev --wait --out long');
  await expectLocalFiles('short');
  expect(sources.Worker.waits.at(-1).seconds).toBe(6 * TIMEOUT_SECONDS);
  expect(sources.LongWorker.figures).toMatchObject({ invocations: 1, failed: 0 });
  expect(sources.LongWorker.figures.longestSeconds).toBeGreaterThan(TIMEOUT_SECONDS);
});

test('a job whose runs are slower on the lab than here moves to the long worker', async () => {
  const { Worker, LongWorker } = setup.lab.sources;
  const before = { failed: Worker.figures.failed, long: LongWorker.figures.invocations };
  writeSpec('slow', { plugins: ['trouble.ts'], runs: 45, problems: ONE_INSTANCE, algorithms: [{ solver: 'dawdler' }] });
  await succeed('run slow.json --lab dev --out slow');
  await expectLocalFiles('slow');
  expect([Worker.figures.failed, LongWorker.figures.invocations]).toEqual([before.failed, before.long + 1]);
});

import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { costOf, totalUsage } from '../../backends/aws/estimate/prices.js';
import { MOST_FAILED_ATTEMPTS } from '../../backends/aws/stop-rules.js';
import { errorReply } from './emulator/replies.js';
import { isWrite } from './emulator/write-limits.js';
import { TROUBLE } from './trouble.js';
import { useLab } from './use-lab.js';

const TIMEOUT_SECONDS = 4;

const { setup, writeSpec, succeed, command, statusOf, computedRuns, expectLocalFiles } = useLab({
  files: { 'trouble.ts': TROUBLE },
  context: (folder) => ({ plugins: join(folder, 'trouble.ts'), workerTimeout: String(TIMEOUT_SECONDS) }),
});

const billed = () => costOf(setup.lab.gateway.usage).total;
const invocations = () => Object.values(setup.lab.sources).reduce((sum, { figures }) => sum + figures.invocations, 0);
const oneRunJobs = (solver: string, runs: number) => ({
  plugins: ['trouble.ts'],
  runs,
  runsPerJob: 1,
  algorithms: [{ paper: 1 }, { solver }],
});

test.each([
  ['spinner', 25_000, /timed out after .* at instance \d, run \d+: the plug-in "spinner" hangs/],
  ['crasher', 25_000, /timed out, ran out of memory or crashed/],
  ['thrower', 25_000, /out of ideas/],
])('a sweep with the %s and %i runs of each instance stops by itself, and says why', async (solver, runs, cause) => {
  const name = `${solver}${runs}x`;
  writeSpec(name, { ...oneRunJobs(solver, runs), algorithms: [{ solver }] });
  const before = invocations();
  await succeed(`run ${name}.json --lab dev --detach`);
  await setup.lab.drained();
  // The trial has 48 jobs, and nothing else is ever queued.
  expect(invocations() - before).toBeLessThan(60 + 5 * MOST_FAILED_ATTEMPTS);

  const { code, stdout } = await command(`status ${name} --lab dev`);
  expect(code).toBe(1);
  expect(stdout).toMatch(/State +failed.*jobs keep failing/s);
  expect(stdout).toMatch(cause);
});

test('a sweep stops at its cost limit with no client, and a higher limit finishes it', async () => {
  writeSpec('dear', oneRunJobs('dawdler', 25));
  const limit = 0.0004;
  const before = billed();
  const runsBefore = computedRuns();
  const { stderr } = await succeed(`run dear.json --lab dev --detach --max-cost ${limit}`);
  expect(stderr).toMatch(/stops at \$0.0004, and can pass that by \$[\d.]+ at most.*stop unfinished/);
  await setup.lab.drained();

  const status = await statusOf('dear');
  expect(status).toMatchObject({ state: 'stopped', maxCost: limit, stopCause: expect.stringContaining('cost limit') });
  expect(status.doneRuns).toBeGreaterThan(0);
  expect(status.cost.total).toBeGreaterThanOrEqual(limit);
  console.log(`Limit ${limit}: billed ${billed() - before}, by the counters ${status.cost.total}`);
  // The stated margin allows for every function's timeout. This is a second's work and the next jobs' messages.
  expect(billed() - before).toBeLessThan(limit + 0.0007);

  expect(await command(`run dear.json --lab dev --max-cost ${limit}`)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('so far, which is above --max-cost'),
  });
  expect(await command(`run dear.json --lab dev --out dear --max-cost ${1.3 * status.cost.total}`)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/stopped with \d+ of 200 runs missing.*a higher --max-cost/s),
  });
  await setup.lab.drained();
  await succeed('run dear.json --lab dev --out dear --max-cost 1');
  await expectLocalFiles('dear');
  expect(computedRuns() - runsBefore).toBe(200);
});

test('submitting a running sweep again keeps its cost limit, unless another is given', async () => {
  writeSpec('kept');
  await setup.lab.sources.Worker.disable();
  await succeed('run kept.json --lab dev --detach --max-cost 0.5');
  expect((await succeed('run kept.json --lab dev --detach')).stderr).toContain('$0.5000 (its earlier limit)');
  expect(await statusOf('kept')).toMatchObject({ state: 'running', maxCost: 0.5 });
  await succeed('run kept.json --lab dev --detach --max-cost 2');
  expect(await statusOf('kept')).toMatchObject({ maxCost: 2 });
});

test("the wait between an environment's initialisation and its first invocation is not charged", async () => {
  const { Aggregator } = setup.lab.sources;
  const idleSeconds = 6;
  writeSpec('idle');
  await Aggregator.disable();
  await succeed('run idle.json --lab dev --detach');
  await vi.waitUntil(async () => (await statusOf('idle')).state === 'aggregating', { timeout: 60_000, interval: 1000 });
  const before = (await statusOf('idle')).cost.lambda;
  Aggregator.goCold();
  Aggregator.lambda.idleAfterInitSeconds = idleSeconds;
  const startedAt = performance.now();
  Aggregator.enable();
  await setup.lab.drained();
  Aggregator.lambda.idleAfterInitSeconds = 0;
  const busySeconds = (performance.now() - startedAt) / 1000 - idleSeconds;
  const costOfSeconds = (seconds: number) => costOf(totalUsage([{ gbSeconds: (seconds * 3008) / 1024 }])).lambda;
  expect((await statusOf('idle')).cost.lambda - before).toBeLessThan(costOfSeconds(busySeconds + idleSeconds / 2));
});

test('the time of invocations that are killed counts towards the limit', async () => {
  writeSpec('killed', { runsPerJob: 1 });
  let kills = 0;
  setup.lab.gateway.interceptor = async (call, { name }, forward) => {
    if (name !== 'Worker' || call.operation !== 'PutItem' || ++kills > 4) return forward(call);
    // No answer comes, so the function runs into its timeout.
    await new Promise((resolve) => setTimeout(resolve, 1000 * (TIMEOUT_SECONDS + 1)));
  };
  await succeed('run killed.json --lab dev --out killed');
  const timeouts = costOf({
    ...setup.lab.gateway.usage,
    invocations: 0,
    gbSeconds: (4 * TIMEOUT_SECONDS * 1769) / 1024,
  });
  expect((await statusOf('killed')).cost.lambda).toBeGreaterThan(timeouts.lambda);
});

test('a result that the table refuses until the timeout is not computed again', async () => {
  writeSpec('refused');
  const before = computedRuns();
  const refusedUntil = new Map<string, number>();
  setup.lab.gateway.interceptor = async (call, _, forward) => {
    const [key = ''] = call.leadingKeys;
    if (!isWrite(call) || !key.startsWith('result#')) return forward(call);
    if (!refusedUntil.has(key)) refusedUntil.set(key, Date.now() + 1000 * TIMEOUT_SECONDS);
    return Date.now() < refusedUntil.get(key)
      ? errorReply(call, 400, 'ThrottlingException', 'Slow down.')
      : forward(call);
  };
  const { failed } = setup.lab.sources.Worker.figures;
  await succeed('run refused.json --lab dev --out refused');
  await expectLocalFiles('refused');
  expect(setup.lab.sources.Worker.figures.failed - failed).toBeGreaterThanOrEqual(4);
  expect(computedRuns() - before).toBe(24);
});

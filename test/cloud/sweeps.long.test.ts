import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test, vi } from 'vitest';
import { SWEEP_ITEM_CACHE_SECONDS } from '../../backends/aws/settings.js';
import { requestsByService } from './emulator/report.js';
import { useLab } from './use-lab.js';

const { setup, folder, logs, writeSpec, succeed, start, read, statusOf, expectLocalFiles } = useLab();

const filesIn = (out: string) => readdirSync(join(folder, out), { recursive: true }).sort();

test('a lab gives the same folder as a local run, with as many requests as planned', async () => {
  writeSpec('same', { algorithms: [{ paper: 'all' }] });
  const { aws, jobs } = JSON.parse((await succeed('plan same.json --lab dev --json')).stdout);
  const { stdout } = await succeed('run same.json --lab dev --out same');
  await setup.lab.drained();

  const local = await expectLocalFiles('same');
  expect(filesIn('same')).toEqual(filesIn(local));
  expect(stdout).toBe(read(`${local}/tables.md`));
  const counted = requestsByService(setup.lab);
  for (const service of ['dynamodb', 's3', 'sqs']) {
    expect(Math.abs(aws.requests[service] / counted[service] - 1), service).toBeLessThan(0.2);
  }

  const status = await statusOf('same');
  expect(status).toMatchObject({ state: 'complete', runs: 672, doneRuns: 672, jobs, missingJobs: [], failures: [] });
  for (const service of ['lambda', 'sqs', 'dynamodb', 's3']) expect(status.cost[service], service).toBeGreaterThan(0);
  expect(status.cost.total).toBeLessThan(aws.costBound.total);

  const lines = logs.map((line) => JSON.parse(line));
  expect(lines).toContainEqual(
    expect.objectContaining({ level: 'INFO', service: 'dev', work: expect.objectContaining({ job: 0 }) }),
  );
  expect(lines.reduce((runs, line) => runs + (line.Runs ?? 0), 0)).toBe(672);
});

test('a complete sweep is not run again, and replay agrees with its solved and unsolved runs', async () => {
  writeSpec('again');
  await succeed('run again.json --lab dev --detach');
  await setup.lab.drained();
  const { invocations } = setup.lab.sources.FanOut.figures;
  expect((await succeed('run again.json --lab dev --detach')).stderr).toContain('24 are already stored');
  expect((await succeed('cancel again --lab dev')).stdout).toContain('already complete');
  expect(setup.lab.sources.FanOut.figures.invocations).toBe(invocations);

  await succeed('fetch again --lab dev --out again');
  const rows = read('again/runs.csv')
    .split('\n')
    .map((row) => row.split(','));
  for (const solved of ['0', '1'])
    await succeed(
      `replay again ${rows
        .find((row) => row[4] === solved)
        .slice(0, 4)
        .join(' ')}`,
    );
});

test('two sweeps at once, one of them with one run a job, both end right', async () => {
  writeSpec('first', { seed: 2 });
  writeSpec('second', { runsPerJob: 1 });
  await Promise.all(['first', 'second'].map((name) => succeed(`run ${name}.json --lab dev --out ${name}`)));
  await Promise.all(['first', 'second'].map((name) => expectLocalFiles(name)));
  expect((await succeed('list --lab dev')).stdout).toMatch(/^second-\w+ +complete +24 of 24 /m);
});

test('of two racing submissions that cut one sweep differently, one decides the jobs for both', async () => {
  writeSpec('race');
  writeSpec('race-fine', { name: 'race', runsPerJob: 1 });
  // Neither may register the sweep until both have found that it is new.
  let registering = 0;
  setup.lab.gateway.interceptor = async (call, { kind }, forward) => {
    if (kind === 'command' && call.operation === 'PutItem') {
      registering++;
      await vi.waitUntil(() => registering === 2, { timeout: 25_000 });
    }
    return forward(call);
  };
  await Promise.all(['race', 'race-fine'].map((name) => succeed(`run ${name}.json --lab dev --out ${name}`)));
  expect(read('race/manifest.json')).toBe(read('race-fine/manifest.json'));
  await expectLocalFiles('race');
  expect(read('race-fine/runs.csv')).toBe(read('race/runs.csv'));
});

test('Ctrl-C leaves a sweep running; cancel stops it; fetch gives a part; submitting again runs only the rest', async () => {
  writeSpec('resumed', { runsPerJob: 1 });
  const { sources, gateway } = setup.lab;
  let stored = 0;
  gateway.interceptor = async (call, { name }, forward) => {
    if (name === 'Worker' && call.operation === 'PutItem' && ++stored === 5) void sources.Worker.disable();
    return forward(call);
  };
  const following = start('run resumed.json --lab dev --out resumed');
  await vi.waitUntil(() => stored >= 5 && following.output.stderr.includes('%'), { timeout: 60_000 });
  following.child.kill('SIGINT');
  expect(await following.ended).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(
      /goes on in lab dev.*sawsweep fetch resumed-\w+ --lab dev --wait.*sawsweep cancel resumed-/s,
    ),
  });

  await sources.Worker.disable();
  expect(await statusOf('resumed')).toMatchObject({ state: 'running', doneRuns: stored });
  const beforeResuming = stored;
  await succeed('cancel resumed --lab dev');
  await sleep(1000 * SWEEP_ITEM_CACHE_SECONDS);
  sources.Worker.enable();
  await setup.lab.drained();
  expect(await statusOf('resumed')).toMatchObject({ state: 'cancelled', doneRuns: beforeResuming });

  expect((await succeed('fetch resumed --lab dev --out part')).stderr).toContain(
    `Fetched ${beforeResuming} of 24 runs`,
  );
  expect(read('part/tables.md')).toMatch(/partial/i);
  expect((await succeed('run resumed.json --out part')).stderr).toContain(`${beforeResuming} are already stored`);

  await succeed('run resumed.json --lab dev --detach');
  await succeed('fetch resumed --lab dev --wait --out resumed');
  expect(stored).toBe(24);
  await expectLocalFiles('resumed');
  expect(read('part/runs.csv')).toBe(read('resumed/runs.csv'));
});

test('a full group that a crash kept from the root is mended by submitting again', async () => {
  writeSpec('rootless');
  setup.lab.gateway.interceptor = async (call, { invocation }, forward) => {
    if (call.operation !== 'UpdateItem' || !call.leadingKeys[0].endsWith('#root')) return forward(call);
    invocation.kill();
  };
  await succeed('run rootless.json --lab dev --detach');
  await setup.lab.drained();
  expect(await setup.lab.messagesIn(setup.lab.description.deadLetterQueues)).toBeGreaterThan(0);

  setup.lab.gateway.interceptor = undefined;
  await succeed('run rootless.json --lab dev --out rootless');
  await expectLocalFiles('rootless');
});

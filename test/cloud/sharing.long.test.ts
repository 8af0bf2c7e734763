import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { S3Objects } from '../../backends/aws/adapters/s3-objects.js';
import { costOf } from '../../backends/aws/estimate/prices.js';
import { TROUBLE } from './trouble.js';
import { useLab } from './use-lab.js';

const { setup, folder, writeSpec, succeed, command, statusOf, computedRuns, expectLocalFiles } = useLab({
  files: { 'trouble.ts': TROUBLE },
  context: () => ({ uploadPlugins: 'true' }),
});

const dawdling = (runs: number) => ({
  plugins: ['trouble.ts'],
  runs,
  runsPerJob: 1,
  algorithms: [{ solver: 'dawdler' }],
});

test('a small sweep overtakes the backlog of a large one, whose messages then drain without any work', async () => {
  const { gateway, sources, description } = setup.lab;
  writeSpec('large', dawdling(100));
  writeSpec('small', { runsPerJob: 1 });
  const stored: string[] = [];
  gateway.interceptor = (call, { name }, forward) => {
    if (name === 'Worker' && call.operation === 'PutItem') stored.push(call.leadingKeys[0].split(/[#-]/)[1]);
    return forward(call);
  };
  await succeed('run large.json --lab dev --detach');
  await vi.waitUntil(async () => (await setup.lab.messagesIn([description.queues.job])) > 200, { timeout: 90_000 });
  await sources.Worker.disable();
  await succeed('run small.json --lab dev --detach');
  const [ahead, backlog] = [stored.length, await setup.lab.messagesIn([description.queues.job])];
  sources.Worker.enable();
  await succeed('fetch small --lab dev --wait --out small');
  const overtaken = stored.lastIndexOf('small') - ahead - 23;
  console.log(`Behind ${backlog} waiting jobs, the small sweep ended after ${overtaken} more of the large one's 400.`);
  expect(overtaken).toBeLessThan(backlog / 2);
  expect(ahead + overtaken).toBeLessThan(300);

  await succeed('cancel large --lab dev');
  await new Promise((resolve) => setTimeout(resolve, 6000));
  let calls = 0;
  await setup.lab.drained();
  const left = stored.length;
  await sources.Worker.disable();
  await succeed('run large.json --lab dev --detach');
  await vi.waitUntil(async () => (await setup.lab.messagesIn([description.queues.plan])) === 0, { timeout: 60_000 });
  await succeed('cancel large --lab dev');
  const waiting = await setup.lab.messagesIn([description.queues.job]);
  gateway.interceptor = (call, { name }, forward) => {
    if (name === 'Worker') calls++;
    return forward(call);
  };
  sources.Worker.enable();
  await setup.lab.drained();
  expect(waiting).toBeGreaterThan(15);
  expect(calls).toBeLessThan(waiting / 4);
  expect(await statusOf('large')).toMatchObject({ state: 'cancelled', doneRuns: left - 24 });
  await expectLocalFiles('small');
}, 300_000);

test('at a tenth of the writes that the workers offer, no job is computed twice and the plan holds', async () => {
  const { gateway, sources } = setup.lab;
  // 60 results, each large enough for the bucket.
  const spec = { runs: 10_000, maxEvaluations: 20, problems: [{ model: 'E', p: 0.3, instances: 3 }], runsPerJob: 1000 };
  async function submit(name: string) {
    writeSpec(name, spec);
    const { aws } = JSON.parse((await succeed(`plan ${name}.json --lab dev --json`)).stdout);
    await sources.FanOut.disable();
    await succeed(`run ${name}.json --lab dev --detach`);
    const [before, startedAt, runs] = [gateway.usage, performance.now(), computedRuns()];
    sources.FanOut.enable();
    await setup.lab.drained();
    const seconds = (performance.now() - startedAt) / 1000;
    const billed = costOf(gateway.usage).total - costOf(before).total;
    expect(computedRuns() - runs).toBe(60_000);
    expect(gateway.usage.s3Puts - before.s3Puts).toBeGreaterThan(60);
    return { aws, billed, writesPerSecond: (gateway.usage.writeUnits - before.writeUnits) / seconds };
  }
  await submit('warm');
  const free = await submit('free');
  setup.lab.scaleWrites(free.writesPerSecond / 10 / 4000);
  const { failed } = sources.Worker.figures;
  const slow = await submit('slow');
  console.log(
    `${free.writesPerSecond} writes a second: ${free.billed} of ${free.aws.cost.total} planned. ${slow.writesPerSecond}: ${slow.billed} of ${slow.aws.cost.total}.`,
  );
  expect(gateway.writeLimits.throttled).toBeGreaterThan(50);
  expect(sources.Worker.figures.failed).toBe(failed);
  expect(slow.billed).toBeLessThan(1.3 * slow.aws.cost.total);
  await succeed('fetch slow --lab dev --out slow');
  await expectLocalFiles('slow');
}, 900_000);

const zeros = (value: number) => `
import { defineSolver } from 'sawsweep/plugin';
export default defineSolver({ name: 'constant', representation: 'integer', solve({ csp, evaluate }) {
  evaluate(csp.domains.map(() => ${value}));
} });`;

test('an edited plug-in runs without a deployment, and code that does not match its hash does not', async () => {
  const spec = { plugins: ['constant.ts'], algorithms: [{ solver: 'constant' }] };
  for (const value of [0, 1]) {
    writeFileSync(join(folder, 'constant.ts'), zeros(value));
    writeSpec(`edit${value}`, { ...spec, seed: 1 + value });
    await succeed(`run edit${value}.json --lab dev --out edit${value}`);
    await expectLocalFiles(`edit${value}`);
  }

  writeSpec('swapped', spec);
  await setup.lab.sources.Worker.disable();
  const objects = new S3Objects(
    setup.lab.administrator,
    (await succeed('run swapped.json --lab dev --detach')).stdout.trim(),
  );
  const [key] = (await objects.list('store/uploads/')).keys();
  await objects.put(
    key,
    Buffer.from(await objects.get(key))
      .toString()
      .replace('=>1', '=>2'),
  );
  setup.lab.sources.Worker.enable();
  expect(await command('fetch swapped --lab dev --wait')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/12 of 12 runs missing.*constant\.ts .*does not match its hash/s),
  });
  await succeed('run swapped.json --lab dev --out swapped');
});

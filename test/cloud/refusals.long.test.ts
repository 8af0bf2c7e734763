import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { SqsQueue } from '../../backends/aws/adapters/sqs-queue.js';
import { beginSubmission, listSweepItems, originOf, registerSweep } from '../../backends/aws/adapters/sweep-items.js';
import { labParameter } from '../../backends/aws/settings.js';
import { loadSpec } from '../../shared/plan/load-spec.js';
import { sweepId } from '../../shared/plan/manifest.js';
import { Plan } from '../../shared/plan/plan.js';
import { errorReply } from './emulator/replies.js';
import { useLab } from './use-lab.js';

const solver = (name: string, body: string) => `
import { defineSolver } from 'sawsweep/plugin';
export default defineSolver({ name: '${name}', representation: 'integer', solve({ csp, evaluate }) {
  for (;;) { ${body}; evaluate(csp.domains.map(() => 0)); }
} });`;

const { setup, folder, writeSpec, command, succeed } = useLab({
  files: {
    'slow.ts': solver('slow', 'for (const until = performance.now() + 0.5; performance.now() < until; );'),
    'absent.ts': solver('absent', ''),
    ...Object.fromEntries(
      ['deployed', 'swapped'].flatMap((folder, at) => [
        [
          `${folder}/pair.ts`,
          `import a from './a.json'; import b from './b.json';${solver('pair', 'if (a > b) return')}`,
        ],
        [`${folder}/a.json`, String(at)],
        [`${folder}/b.json`, String(1 - at)],
      ]),
    ),
  },
  context: (folder) => ({ plugins: ['slow.ts', 'deployed/pair.ts'].map((file) => join(folder, file)).join() }),
});

beforeAll(() => {
  writeSpec('tiny');
  writeSpec('long', { maxEvaluations: 2e12, algorithms: [{ paper: 1 }] });
  writeSpec('wide', { maxEvaluations: 200_000_000, runs: 100, runsPerJob: 100, algorithms: [{ paper: 1 }] });
  writeSpec('slow', { maxEvaluations: 10_000_000, runs: 1, plugins: ['slow.ts'], algorithms: [{ solver: 'slow' }] });
  writeSpec('native', {
    maxSeconds: 1,
    maxEvaluations: undefined,
    algorithms: [{ name: 'mine', command: 'true {instance}' }],
  });
  writeSpec('steps', { maxSteps: 5 });
  writeSpec('swapped', { plugins: ['swapped/pair.ts'], algorithms: [{ solver: 'pair' }] });
  writeSpec('absent', { plugins: ['absent.ts'], algorithms: [{ solver: 'absent' }] });
});

async function expectRefusal(line: string, code: number, sentence: RegExp, env = {}) {
  const ended = await command(line, env);
  expect(ended).toMatchObject({ code, stdout: '', stderr: expect.stringMatching(sentence) });
  expect(ended.stderr).not.toMatch(/\n\s+at |bug/);
  expect(await listSweepItems(setup.lab.administrator)).toEqual([]);
  expect(existsSync(join(folder, 'results'))).toBe(false);
}

test.each([
  ['run long.json --lab dev', /--slurm/],
  ['run wide.json --lab dev', /runsPerJob: \d+ or less/],
  ['run slow.json --lab dev', /slow.*--slurm/],
  ['run absent.json --lab dev', /deployed without absent\.ts.*"plugins".*cdk\.json/],
  ['run swapped.json --lab dev', /deployed without swapped\/pair\.ts, or with another version/],
  ['run native.json --lab dev', /no native programs, and mine is one.*--slurm/],
  ['run tiny.json --lab nowhere', /no lab "nowhere".*sawsweep new lab nowhere/],
  ['run tiny.json --lab a/b', /"a\/b" cannot name a lab/],
  ['run tiny.json --detach', /--detach needs --lab/],
  ['run tiny.json --lab dev --workers 2', /--lab.* cannot be used with .*--workers/],
  ['status tiny --lab dev', /no sweep "tiny"/],
])('%s is refused before anything is written', (line, sentence) => expectRefusal(line, 2, sentence));

test.each([
  [{ AWS_ACCESS_KEY_ID: undefined, AWS_SECRET_ACCESS_KEY: undefined }, /^sawsweep: Found no AWS credentials: .*\.\n$/],
  [{ AWS_ACCESS_KEY_ID: 'unknown' }, /^sawsweep: AWS rejected your credentials .*\.\n$/],
  [{ AWS_REGION: undefined }, /^sawsweep: No AWS region is set: .*\.\n$/],
])('the environment %j gets one sentence', (env, sentence) => expectRefusal('list --lab dev', 1, sentence, env));

test('a dropped connection and a failing service get one sentence each', async () => {
  setup.lab.gateway.interceptor = async () => undefined;
  await expectRefusal('list --lab dev', 1, /^sawsweep: Cannot reach AWS .*\.\n$/);
  setup.lab.gateway.interceptor = async (call) => errorReply(call, 400, 'Broken', 'Out of order');
  await expectRefusal('list --lab dev', 1, /^sawsweep: AWS answered Broken \(Out of order\).*\.\n$/);
});

test('a lab with another engine version is refused', async () => {
  setup.lab.publish({ engineVersion: 0 });
  await expectRefusal('run tiny.json --lab dev', 2, /Lab dev has engine version 0 and this sweep has \d+/);
  setup.lab.publish();
});

test.each([1, 2])('a lab of format %i takes no new sweep, and is still planned for', async (formatVersion) => {
  const lacking = [
    'longWorker',
    'featuresParameter',
    ...(formatVersion === 1 ? ['fanOut', 'aggregator', 'pollers', 'tableWriteUnits'] : []),
  ];
  setup.lab.publish({ ...Object.fromEntries(lacking.map((key) => [key, undefined])), formatVersion });
  await expectRefusal('run tiny.json --lab dev', 2, /earlier release.*To upgrade the lab/);
  expect((await succeed('plan tiny.json --lab dev')).stdout).toMatch(/On AWS.*would refuse.*earlier release/s);
  setup.lab.publish();
});

test('a lab whose build lacks a key of the spec is refused', async () => {
  const { parameters } = setup.lab.gateway;
  const name = `${labParameter('dev')}/features`;
  const features = parameters.get(name);
  parameters.set(name, JSON.stringify(JSON.parse(features).filter((feature) => feature !== 'maxSteps')));
  await expectRefusal('run steps.json --lab dev', 2, /does not understand maxSteps.*To upgrade the lab/);
  parameters.set(name, features);
});

test('a folder with other jobs is refused, and a sweep within its --max-cost ends', async () => {
  writeSpec('fine', { name: 'tiny', runsPerJob: 1 });
  await succeed('run fine.json --out fine');
  expect(await command('run tiny.json --lab dev --out fine')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('other jobs'),
  });
  expect(setup.lab.sources.FanOut.figures.invocations).toBe(0);
  await succeed('run tiny.json --lab dev --out tiny --max-cost 0.05');
});

test('the functions refuse a manifest with a key that they do not know', async () => {
  const { administrator } = setup.lab;
  const { manifest } = await loadSpec(join(folder, 'tiny.json'));
  const spec = { ...manifest.spec, name: 'later', algorithms: [{ ...manifest.spec.algorithms[0], elitism: 2 }] };
  const id = sweepId(spec);
  await registerSweep(administrator, new Plan({ ...manifest, spec, id }), 1000);
  await new SqsQueue(administrator, originOf(await beginSubmission(administrator, id, {}))).send([{ type: 'sweep' }]);
  await setup.lab.drained();
  expect((await command('status later --lab dev')).stdout).toMatch(
    /failed.*0 of 12.*not understand algorithms\.elitism/s,
  );
});

import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { ScanCommand } from '@aws-sdk/client-dynamodb';
import { GetObjectCommand, ListObjectsV2Command } from '@aws-sdk/client-s3';
import { EXAMPLES, FIXTURES, observeExample, observeJson, observeLibrary, observeStack, runBuild } from './observe.js';
import {
  observeInstances,
  observeSecondJson,
  observeSecondLibrary,
  SECOND,
  SECOND_EXAMPLES,
  SECOND_PROPS,
} from './observe-second.js';

// Makes a release's fixtures from a built checkout of it: npx tsx test/released/make-fixtures.ts COMMIT CHECKOUT.

const checkout = resolve(process.argv[3]);
const dist = join(checkout, 'dist');
const cwd = mkdtempSync(join(tmpdir(), 'sawsweep-'));
const examples = (names: string[], folder: string) =>
  Object.fromEntries(names.map((name) => [name, observeExample(dist, join(folder, 'examples'), name)]));

const { fixtures, plugins, observe } = {
  '69f8f03': {
    fixtures: FIXTURES,
    plugins: ['own.ts', 'min-conflicts.ts'],
    observe: async () => ({
      examples: examples(EXAMPLES, cwd),
      json: observeJson(dist, cwd),
      library: await observeLibrary(dist),
      stack: await observeStack(dist, join(cwd, 'cdk.out')),
    }),
  },
  '99fab22': {
    fixtures: SECOND,
    plugins: ['parts.ts'],
    observe: async () => ({
      examples: examples(SECOND_EXAMPLES, cwd),
      instances: await observeInstances(dist),
      json: observeSecondJson(dist, cwd),
      library: await observeSecondLibrary(dist),
      stack: await observeStack(dist, join(cwd, 'cdk.out'), SECOND_PROPS),
    }),
  },
}[process.argv[2]];

const isOutput = (path: string) => /inputs\/(finished|half)(\/|$)/.test(path);
cpSync(join(fixtures, 'inputs'), cwd, { recursive: true, filter: (path) => !isOutput(path) });

function write(path: string, content: string | Uint8Array) {
  mkdirSync(dirname(join(fixtures, path)), { recursive: true });
  writeFileSync(join(fixtures, path), content);
}

function makeFolders() {
  for (const name of ['finished', 'half']) runBuild(dist, cwd, `run ${name}.yaml --out ${name}`);
  for (const file of ['runs.csv', 'summary.csv']) cpSync(join(cwd, 'half', file), join(fixtures, 'half-done', file));
  const results = join(cwd, 'half/store/results/0');
  const lost = readdirSync(results).filter((file) => [1, 3, 4, 6, 8, 11].includes(Number.parseInt(file, 10) % 12));
  for (const file of lost) rmSync(join(results, file));
  for (const file of readdirSync(join(cwd, 'half')))
    if (/\.(csv|md|tex|html)$/.test(file)) rmSync(join(cwd, 'half', file));
  runBuild(dist, cwd, 'report half');
  const filter = (path: string) => !path.endsWith('report.html');
  for (const name of ['finished', 'half']) {
    cpSync(join(cwd, name), join(fixtures, 'inputs', name), { recursive: true, filter });
  }
}

async function makeLab() {
  const emulator = (name: string) => import(join(checkout, `test/cloud/emulator/${name}.ts`));
  const [{ startLab }, { synthesize }, { commandEnvironment }] = await Promise.all(
    ['lab', 'synthesize', 'clients'].map(emulator),
  );
  const lab = await startLab(
    synthesize({ concurrency: '2', plugins: plugins.map((file) => join(cwd, file)).join() }, join(cwd, 'assembly')),
  );
  const env = { ...process.env, ...commandEnvironment(lab.variables) };
  const command = (line: string) =>
    promisify(execFile)(process.execPath, [join(dist, 'sawsweep.js'), ...line.split(' '), '--lab', 'dev'], {
      cwd,
      env,
    });

  await command('run finished.yaml --out from-lab');
  let results = 0;
  const halfDone = new Promise((done) => {
    lab.gateway.interceptor = (call, { name }, forward) => {
      if (name === 'Worker' && call.operation === 'PutItem' && ++results === 5) done(lab.sources.Worker.disable());
      return forward(call);
    };
  });
  await command('run half.yaml --detach');
  await halfDone;

  const { s3, dynamo, resources } = lab.administrator;
  const { Contents } = await s3.send(new ListObjectsV2Command({ Bucket: resources.bucket }));
  for (const { Key } of Contents.filter(({ Key }) => !Key.endsWith('report.html'))) {
    const { Body } = await s3.send(new GetObjectCommand({ Bucket: resources.bucket, Key }));
    write(`lab/bucket/${Key}`, await Body.transformToByteArray());
  }
  const { Items } = await dynamo.send(new ScanCommand({ TableName: resources.table }));
  const asText = (_: string, value) => (value?.B ? { B: Buffer.from(value.B).toString('base64') } : value);
  write('lab/items.json', `[\n${Items.map((item) => JSON.stringify(item, asText)).join(',\n')}\n]\n`);
  const answers = { list: await command('list --json'), status: await command('status half --json') };
  await lab.stop();
  return { list: JSON.parse(answers.list.stdout), status: JSON.parse(answers.status.stdout) };
}

makeFolders();
write('observed.json', `${JSON.stringify({ ...(await observe()), lab: await makeLab() }, null, 1)}\n`);
rmSync(cwd, { recursive: true });

import { expect, test } from 'vitest';
import { contentsOf } from './emulator/contents.js';
import { errorReply } from './emulator/replies.js';
import { useLab } from './use-lab.js';

// .ci/check-moto runs this file against moto too.

const { setup, writeSpec, succeed, expectLocalFiles } = useLab({ reuse: true });

test('a sweep with "+" in its name is retried, joined inside S3, reused, listed and deleted', async () => {
  const { gateway, readerVariables, deleterVariables } = setup.lab;
  // Each algorithm's rows of runs.csv are one partition of over 5 MiB, which S3 copies without a download.
  const problems = [{ model: 'E', variables: 200, domain: 2, p: 0, instances: 1, checkSolubility: false }];
  const spec = { runs: 13_000, maxEvaluations: 1, problems, runsPerJob: 500 };
  let hasFailed = false;
  gateway.interceptor = async (call, { name }, forward) => {
    if (name !== 'Worker' || call.operation !== 'PutItem' || hasFailed) return forward(call);
    hasFailed = true;
    return errorReply(call, 400, 'Broken', 'Broken.');
  };
  writeSpec('mu+lambda', spec);
  await succeed('run mu+lambda.json --lab dev --out mu+lambda', { SAWSWEEP_JOBS_PER_PIECE: '26' });
  await expectLocalFiles('mu+lambda');
  expect(gateway.requests.get('s3 UploadPartCopy')).toBe(2);
  expect(setup.lab.sources.Worker.figures).toMatchObject({ invocations: 53, failed: 1 });

  writeSpec('more', { ...spec, runs: 10, algorithms: [{ paper: [1, 36] }] });
  const { stderr } = await succeed('run more.json --lab dev --out more', { SAWSWEEP_USER: 'second\u001b[2J user' });
  expect(stderr).toMatch(/Reused 10 runs from mu\+lambda-\w+ in lab dev/);
  await expectLocalFiles('more');
  await setup.lab.drained();

  const sweeps = JSON.parse((await succeed('list --lab dev --json', readerVariables)).stdout);
  expect(sweeps).toMatchObject([{ state: 'complete', submittedBy: 'second[2J user' }, { state: 'complete' }]);
  expect(sweeps[1].cost.total).toBeGreaterThan(sweeps[0].cost.total);
  expect((await succeed('list --lab dev')).stdout).toMatch(/^more-.* second\[2J user +\$0\.\d+$/m);

  await Promise.all(sweeps.map(({ id }) => succeed(`delete ${id} --lab dev --yes`, deleterVariables)));
  expect(await contentsOf(setup.lab)).toEqual([]);
});

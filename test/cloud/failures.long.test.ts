import { join } from 'node:path';
import { PurgeQueueCommand, SendMessageCommand } from '@aws-sdk/client-sqs';
import { expect, test } from 'vitest';
import { originOf, readSweepItem } from '../../backends/aws/adapters/sweep-items.js';
import { errorReply } from './emulator/replies.js';
import { TROUBLE } from './trouble.js';
import { useLab } from './use-lab.js';

const { setup, logs, statusOf, read, writeSpec, succeed, command, expectLocalFiles } = useLab({
  files: { 'trouble.ts': TROUBLE },
  context: (folder) => ({ plugins: join(folder, 'trouble.ts'), workerTimeout: '4' }),
});

const ONE_PROBLEM = [{ model: 'E', variables: 8, domain: 4, p: 0.2, instances: 2 }];
const IMPATIENT = { SAWSWEEP_STALL_SECONDS: '0.5' };
const deadLetters = () => setup.lab.messagesIn(setup.lab.description.deadLetterQueues);
const withSolver = (solver: string) => ({
  plugins: ['trouble.ts'],
  problems: ONE_PROBLEM,
  algorithms: [{ paper: 1 }, { solver }],
});

test('a plug-in that throws is named with its run after one attempt, and stops no other job', async () => {
  writeSpec('throws', withSolver('thrower'));
  const { code, stderr } = await command('run throws.json --lab dev');
  expect(code).toBe(1);
  expect(stderr).toMatch(/failed with 6 of 12 runs missing/);
  expect(stderr).toMatch(/job 1 \(.*\) failed after 1 attempt: .*thrower.*out of ideas.*instance 1, run 1/);
  expect(await deadLetters()).toBe(0);

  const status = await command('status throws --lab dev');
  expect(status).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/State +failed.*Jobs +1 of 2.*out of ideas/s),
  });
});

test("a plug-in's output stays out of the log, and a failure has its tail, its place and its log", async () => {
  writeSpec('chatty', { ...withSolver('chatterer'), algorithms: [{ solver: ['chatterer', 'complainer'] }] });
  const { stderr } = await command('run chatty.json --lab dev');
  expect(stderr).toMatch(
    /output ended with:\n(.*chatter.*\n){4} +\| last words\n +Log group LabWorkerLogs\w+, request id/,
  );
  const [{ error, output, requestId }] = (await statusOf('chatty')).failures;
  expect(error).toContain(`trouble.ts:${TROUBLE.split('\n').findIndex((line) => line.includes('gave up')) + 1}`);
  expect(output).toHaveLength(999);
  expect(logs.filter((line) => line.includes(requestId)).join()).toContain('gave up');
  // Only the record of the error holds any of the output, and then only its tail.
  expect(logs.filter((line) => /^chatter|chatter 0\b/.test(line))).toEqual([]);
});

test('with --keep-going, algorithms that throw or hang fail alone, after one attempt', async () => {
  const algorithms = [{ paper: 1 }, { solver: ['thrower', 'quitter', 'spinner'] }];
  writeSpec('some', { ...withSolver('thrower'), runs: 12, runsPerJob: 1, algorithms });
  const { code, stderr } = await command('run some.json --lab dev --keep-going --out some');
  expect(code).toBe(1);
  expect(stderr).toMatch(/thrower.*out of ideas/);
  expect(stderr).toMatch(/quitter.*process\.exit/);
  expect(stderr).toMatch(/timed out.*"spinner" hangs/);
  expect(read('some/runs.csv').match(/^exp01,/gm)).toHaveLength(24);
  await setup.lab.drained();
  const { failures, stopCause } = await statusOf('some');
  expect(stopCause).toBeUndefined();
  // Workers skip the other jobs of an algorithm once they know that it has failed.
  expect(failures.length).toBeLessThan(24);
  expect(await deadLetters()).toBe(0);
});

test('a job that always times out is reported, though it never could say why', async () => {
  writeSpec('sleeps', withSolver('sleeper'));
  const { code, stderr } = await command('run sleeps.json --lab dev');
  expect(code).toBe(1);
  expect(stderr).toMatch(/6 of 12 runs missing.*job 1 .* failed after 5 attempts: The function timed out/s);
  await setup.lab.drained();
  expect(await deadLetters()).toBe(1);
});

test.each([
  ['Worker', /^result#.*#2$/, /6 of 24 runs missing.*job 2 \(exp01 on .*\) failed after 5 attempts: Broken/s],
  ['FanOut', /instances\/1\./, /12 of 24 runs missing.*making instances 1-2 of .* failed after 5 attempts: Broken/s],
  [
    'Aggregator',
    /summary\.csv/,
    /0 of 24 runs missing.*writing the tables and report failed after 5 attempts: Broken/s,
  ],
])('dead letters of the %s end the command, and do not fail the next submission', async (name, target, complaint) => {
  writeSpec(name);
  setup.lab.gateway.interceptor = async (call, caller, forward) =>
    caller.name === name && target.test(call.leadingKeys[0] ?? call.resource)
      ? errorReply(call, 400, 'Broken', 'Broken.')
      : forward(call);
  const failed = await command(`run ${name}.json --lab dev --out ${name}`);
  expect(failed).toMatchObject({ code: 1, stderr: expect.stringMatching(complaint) });
  expect(failed.stderr).toContain('run the same spec with --lab dev');
  await setup.lab.drained();

  setup.lab.gateway.interceptor = undefined;
  await succeed(`run ${name}.json --lab dev --out ${name}`);
  await expectLocalFiles(name);
});

test('messages that nobody takes, and then lost ones, end the command as a stall', async () => {
  writeSpec('stalls');
  await setup.lab.sources.Worker.disable();
  expect(await command('run stalls.json --lab dev --out stalls', IMPATIENT)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(
      /stalled with 24 of 24 runs missing.*No function takes the 4 messages.*job 3 .* is missing/s,
    ),
  });

  await setup.lab.administrator.sqs.send(new PurgeQueueCommand({ QueueUrl: setup.lab.description.queues.job }));
  setup.lab.sources.Worker.enable();
  expect(await command('status stalls --lab dev', IMPATIENT)).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(/State +stalled.*queues are empty/s),
  });
  await succeed('run stalls.json --lab dev --out stalls');
  await expectLocalFiles('stalls');
});

test('malformed messages become dead letters and harm no sweep', async () => {
  writeSpec('bystander');
  const { sources, administrator, description } = setup.lab;
  await setup.lab.sources.Aggregator.disable();
  const sweep = (await succeed('run bystander.json --lab dev --detach')).stdout.trim();
  const origin = originOf(await readSweepItem(administrator, sweep));
  const before = await deadLetters();
  const bodies = [
    'not JSON',
    'null',
    JSON.stringify({ type: 'job', sweep, job: -1, submission: 1 }),
    JSON.stringify({ type: 'job', job: 4, ...origin }),
    JSON.stringify({ type: 'job', job: 0, laterKey: true, ...origin }),
    JSON.stringify({ type: 'slice', slice: 9, ...origin }),
    JSON.stringify({ type: 'batch', batch: 9, ...origin }),
  ];
  for (const QueueUrl of [description.queues.plan, description.queues.job]) {
    for (const MessageBody of bodies) await administrator.sqs.send(new SendMessageCommand({ QueueUrl, MessageBody }));
  }
  await expect.poll(deadLetters, { timeout: 60_000 }).toBe(before + 2 * bodies.length);
  expect((await succeed('status bystander --lab dev')).stdout).not.toMatch(/failed/);

  sources.Aggregator.enable();
  await succeed('fetch bystander --lab dev --wait --out bystander');
  await expectLocalFiles('bystander');
});

test('each function reports just the failed messages of a batch, be they none, some or all', async () => {
  writeSpec('batches');
  const sweep = (await succeed('run batches.json --lab dev --detach')).stdout.trim();
  await setup.lab.drained();
  const messages = { FanOut: { type: 'sweep' }, Worker: { type: 'job', job: 0 }, Aggregator: { type: 'report' } };
  for (const [name, message] of Object.entries(messages)) {
    const good = JSON.stringify({ ...message, sweep, submission: 1 });
    const failedOf = (...bodies: string[]) =>
      setup.lab.sources[name].invoke(
        bodies.map((body, at) => ({
          messageId: `m${at}`,
          body,
          eventSourceARN: setup.lab.sources[name].lambda.source.arn,
          attributes: { ApproximateReceiveCount: '1' },
        })),
      );
    expect(await failedOf(good, good), name).toEqual([]);
    expect(await failedOf('{', good, '[]'), name).toEqual(['m0', 'm2']);
    expect(await failedOf('{', '', '[]'), name).toEqual(['m0', 'm1', 'm2']);
  }
});

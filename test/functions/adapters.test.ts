import { ListObjectsV2Command } from '@aws-sdk/client-s3';
import { describe, expect, test } from 'vitest';
import { inBatches } from '../../backends/aws/adapters/batches.js';
import { LabResults } from '../../backends/aws/adapters/lab-results.js';
import { S3Objects } from '../../backends/aws/adapters/s3-objects.js';
import { UsageCounters } from '../../backends/aws/adapters/usage-counters.js';
import { INLINE_RESULT_BYTES, LEAST_PART_BYTES, soleItemKey, UPLOAD_PART_BYTES } from '../../backends/aws/layout.js';
import { useLab } from '../cloud/use-lab.js';

const { setup } = useLab();
const upTo = (count: number) => Array.from({ length: count }, (_, index) => index);

describe('objects', () => {
  test.each([0, UPLOAD_PART_BYTES, 2 * UPLOAD_PART_BYTES + 7])(
    'a stream of %i bytes comes back whole',
    async (size) => {
      const objects = new S3Objects(setup.lab.administrator, 'sizes');
      const text = Buffer.alloc(size, 'abcdefg').toString();
      const chunks = upTo(Math.ceil(size / 3e6)).map((chunk) => text.slice(chunk * 3e6, (chunk + 1) * 3e6));
      await objects.putStream('file', chunks);
      expect(Buffer.from(text).equals(await objects.get('file'))).toBe(true);
    },
  );

  test('objects of any sizes are joined, and a large one by itself is not downloaded', async () => {
    const objects = new S3Objects(setup.lab.administrator, 'joined');
    const bodies = [5, 0.3, 0.2, 2, 0.9, 1.05, 0.01].map((size, at) =>
      Buffer.alloc(Math.round(size * LEAST_PART_BYTES), `${at}abcdef`),
    );
    for (const [at, body] of bodies.entries()) await objects.put(`piece-${at}`, body);
    const downloaded: string[] = [];
    const spy =
      (next, { commandName }) =>
      (call) => {
        if (commandName === 'GetObjectCommand') downloaded.push(call.input.Key.at(-1));
        return next(call);
      };
    setup.lab.administrator.s3.middlewareStack.add(spy, { name: 'spy' });
    await objects.concatenate(
      'whole',
      bodies.map(({ length }, at) => ({ key: `piece-${at}`, bytes: length })),
    );
    setup.lab.administrator.s3.middlewareStack.remove('spy');
    expect(downloaded.sort()).toEqual(['1', '2', '3', '4', '5']);
    expect(Buffer.concat(bodies).equals(await objects.get('whole'))).toBe(true);
  });

  test('a stream that throws after its first part stores nothing', async () => {
    const { administrator } = setup.lab;
    async function* broken() {
      yield 'x'.repeat(UPLOAD_PART_BYTES + 1);
      throw new Error('a run is missing');
    }
    await expect(new S3Objects(administrator, 'broken').putStream('file', broken())).rejects.toThrow(
      'a run is missing',
    );
    const listing = new ListObjectsV2Command({ Bucket: administrator.resources.bucket, Prefix: 'sweeps/broken/' });
    expect((await administrator.s3.send(listing)).Contents).toBeUndefined();
  });
});

describe('results', () => {
  test('the first result of a job stays, and large ones come back in the order asked for', async () => {
    const results = new LabResults(setup.lab.administrator, 'large', 9);
    for (const job of upTo(6)) await results.put(job, new Uint8Array(job % 2 ? 350_000 : 50).fill(job));
    await results.put(3, new Uint8Array([9]));
    expect((await results.get([5, 8, 3, 0, 1, 2, 4])).map((bytes) => bytes?.at(-1))).toEqual([
      5,
      undefined,
      3,
      0,
      1,
      2,
      4,
    ]);
  });

  test('a result goes to the bucket from the size at which that is cheaper', async () => {
    const { administrator } = setup.lab;
    const results = new LabResults(administrator, 'placed', 2);
    for (const job of [0, 1]) await results.put(job, new Uint8Array(INLINE_RESULT_BYTES.usual + job));
    expect([...(await new S3Objects(administrator, 'placed').list()).keys()]).toEqual(['store/results/0/1.bin.gz']);
    expect(await administrator.table.get(soleItemKey('result', 'placed', 1))).not.toHaveProperty('result');
  });

  test('only the last job finishes a sweep, however often the others are marked', async () => {
    const results = new LabResults(setup.lab.administrator, 'marks', 102);
    for (const job of [...upTo(102), 0, 101].filter((each) => each !== 50))
      expect(await results.markDone(job)).toBe(false);
    expect(await results.pending({ start: 0, end: 102 })).toEqual([50]);
    expect(await results.pending({ start: 51, end: 102 })).toEqual([]);
    expect([await results.markDone(50), await results.markDone(7)]).toEqual([true, true]);
    // A late duplicate from the other group asks for no second report.
    expect(await results.markDone(101)).toBe(false);
  });

  test('a full group that is not in the root leaves a job pending in each range that touches it', async () => {
    const { table } = setup.lab.administrator;
    await table.update(soleItemKey('done', 'crash', 0), { add: { marked: new Set(upTo(100)) } });
    const results = new LabResults(setup.lab.administrator, 'crash', 101);
    expect(await results.markDone(100)).toBe(false);
    expect(await results.pending({ start: 0, end: 101 })).toEqual([99]);
    expect(await results.pending({ start: 10, end: 20 })).toEqual([19]);
    expect(await results.markDone(19)).toBe(true);
  });
});

test('a batch call that gets one entry through at a time gets all through, each once', async () => {
  const through: number[] = [];
  await inBatches(upTo(25), 12, async ([first, ...rest]) => {
    through.push(first);
    return rest;
  });
  expect(through.sort((a, b) => a - b)).toEqual(upTo(25));
});

test('the usage counters charge an invocation that never reports, and add a repeated report once', async () => {
  const counters = new UsageCounters(setup.lab.administrator.table, { id: 'counters' });
  const attempt = { message: '0000000a', submission: 1, isJob: true, allowedMs: 3000, memoryMb: 2048 };
  await counters.enter({ ...attempt, startedAt: Date.now() - 10_000 });
  expect(await counters.read()).toMatchObject({ usage: { gbSeconds: 6 }, running: [], failed: [attempt] });

  const retry = await counters.enter({ ...attempt, startedAt: Date.now(), allowedMs: 600_000 });
  expect((await counters.read()).running).toHaveLength(1);
  for (const _ of [1, 2]) await retry.close({ usage: { gbSeconds: 1 }, outcome: 'success' });
  expect(await counters.read()).toMatchObject({ usage: { gbSeconds: 7 }, running: [], failed: [] });
});

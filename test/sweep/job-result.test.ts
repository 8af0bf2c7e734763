import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { worstResultBytes } from '../../shared/plan/cost-model.js';
import { loadSpec } from '../../shared/plan/load-spec.js';
import { Plan } from '../../shared/plan/plan.js';
import { decodeJobResult, encodeJobResult, isWholeJobResult } from '../../shared/sweep/job-result.js';

const plan = new Plan((await loadSpec({ runs: 1, problems: [{ p: 0.3, instances: 1 }], algorithms: [{}] })).manifest);
const job = plan.job(0);
const { id } = plan.manifest;
const record = (rest) => ({ algorithm: 0, problem: 0, instance: 0, run: 0, soluble: true, evaluations: 9, ...rest });
const sample = encodeJobResult(job, [record({ trace: [{ evaluation: 1, penalty: 0 }], values: [3, -4] })], id);

test('a run comes back as it was stored', () => {
  const ascending = fc
    .uniqueArray(fc.nat(2e9), { minLength: 5, maxLength: 5 })
    .map((list) => list.sort((a, b) => a - b));
  const values = fc.array(fc.option(fc.bigInt(-(10n ** 15n), 10n ** 15n).map(Number)), { minLength: 1 });
  fc.assert(
    fc.property(
      ascending,
      ascending,
      values,
      fc.option(fc.boolean(), { nil: undefined }),
      (times, penalties, list, soluble) => {
        const trace = times.map((evaluation, at) => ({ evaluation, penalty: penalties[4 - at] }));
        const records = [record({ trace, values: list, soluble })];
        expect(decodeJobResult(job, encodeJobResult(job, records, id), id)).toEqual(records);
      },
    ),
  );
});

test('a result cut anywhere, or stored for another job, is not whole', () => {
  expect(isWholeJobResult(job, sample, id)).toBe(true);
  expect(isWholeJobResult({ ...job, index: 1 }, sample, id)).toBe(false);
  for (let length = 0; length < sample.length; length++)
    expect(isWholeJobResult(job, sample.subarray(0, length), id)).toBe(false);
});

test('a result of a later format is refused, not taken for damaged and overwritten', () => {
  expect(() => isWholeJobResult(job, gzipSync(gunzipSync(sample).with(0, 4)), id)).toThrow('has format version 4');
});

test('the longest trace fits the bound that sizes jobs', () => {
  const trace = Array.from({ length: 106 }, (_, at) => ({ evaluation: 1 + 900 * at, penalty: 105 - at }));
  const longest = encodeJobResult(job, [record({ evaluations: 100_000, trace, values: Array(15).fill(14) })], id);
  expect(gunzipSync(longest).length).toBeLessThanOrEqual(worstResultBytes(plan, job));
});

test('a run keeps its steps, checks and time, and whether work went uncounted', () => {
  const run = record({
    trace: [{ evaluation: 1, penalty: 0 }],
    values: [1],
    steps: 0,
    checks: 2 ** 45,
    uncounted: true,
  });
  const [stored] = decodeJobResult(job, encodeJobResult(job, [{ ...run, cpuSeconds: 0.25 }], id), id);
  expect(stored).toEqual({ ...run, cpuSeconds: expect.closeTo(0.25, 9) });
});

test.each([
  { stop: 'steps', marksSteps: true, steps: 7, cpuSeconds: 0.5, timedFrom: 0 },
  { stop: 'gave-up', usedExternalInput: true },
  { stop: 'seconds', evaluations: 2 ** 53 - 1, steps: 2 ** 40 + 1, cpuSeconds: 86_400.000_001 },
  { stop: 'solved', evaluations: 0, cpuSeconds: 1.25 },
])('a run keeps %o', (members) => {
  const last = { evaluation: members.evaluations ?? 9, penalty: 0 };
  const run = record({ trace: [{ evaluation: 0, penalty: 3 }, last], values: [1], ...members });
  const [stored] = decodeJobResult(job, encodeJobResult(job, [run], id), id);
  expect(stored).toEqual({ ...run, ...(run.cpuSeconds && { cpuSeconds: expect.closeTo(run.cpuSeconds, 7) }) });
});

test("another sweep's result is refused, and so is one of this sweep cut into other jobs", () => {
  expect(() => isWholeJobResult(job, sample, 'other-0123')).toThrow(`belongs to the sweep ${id}`);
  expect(() => isWholeJobResult({ ...job, algorithm: 1 }, sample, id)).toThrow('holds other runs');
});

test('a run of format 3 has the numbers that docs/stored-formats.md lists', () => {
  const members = { steps: 5, checks: 6, stop: 'gave-up', cpuSeconds: 7e-6, marksSteps: true, failure: 'no' };
  const trace = [
    { evaluation: 1, penalty: 4 },
    { evaluation: 3, penalty: 1 },
  ];
  const bytes = gunzipSync(encodeJobResult(job, [record({ ...members, trace, values: [null, 2, -1] })], id));
  const flags = 1 + 4 + 8 + 64 + 256 + 512 + 2048;
  const run = [0, 128 + (flags % 128), flags >> 7, 9, 5, 6, 4, 7, 2, ...Buffer.from('no'), 2, 1, 4, 2, 3, 3, 0, 5, 2];
  expect([...bytes]).toEqual([3, 0, id.length, ...Buffer.from(id), 0, 0, 0, 1, 0, 1, 1, ...run]);
});

import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as library from '../../dist/index.js';
import { runRows } from '../cli/folders.js';
import { scratch } from '../support/scratch.js';

const { generateInstance, InputError, runAlgorithm, runSweep } = library;
const model = { model: 'E', variables: 12, domain: 9, p: 0.3 };

test('the library exports just this', () => {
  expect(Object.keys(library).sort()).toEqual([
    'InputError',
    'compareSweep',
    'exportSweep',
    'generateInstance',
    'inspectSweep',
    'planSweep',
    'rankSweep',
    'readInstance',
    'reportSweep',
    'runAlgorithm',
    'runSweep',
    'tuneSweep',
  ]);
});

test('one run through the library is that run of a sweep', async () => {
  const options = { seed: 5, maxEvaluations: 3000 };
  const spec = { ...options, runs: 2, problems: [{ ...model, instances: 2 }], algorithms: [{ paper: 23 }] };
  const progress = [];
  const { folder } = await runSweep(spec, {
    out: join(scratch(), 'out'),
    onProgress: (...each) => progress.push(each),
  });
  expect(progress).toEqual([
    [0, 4],
    [4, 4],
  ]);
  const rows = runRows(folder);
  expect(rows).toHaveLength(4);
  for (const [, , instance, run, ...stored] of rows) {
    const csp = generateInstance(model, { seed: 5, instance: Number(instance) });
    const { solved, evaluations, bestPenalty, solution } = runAlgorithm(
      csp,
      { paper: 23 },
      { ...options, run: Number(run) },
    );
    expect([Number(solved), evaluations, bestPenalty, solution?.join(' ') ?? ''].map(String)).toEqual(stored);
  }
});

test.each([
  [() => generateInstance({ ...model, p: 3 }), 'p: 3 is not allowed'],
  [() => generateInstance({ ...model, p: [0.1, 0.2] }), 'stands for 2 problems'],
  [() => generateInstance(model, { instance: 0 }), 'instance: 0 is not allowed'],
  [() => runAlgorithm(generateInstance(model), { paper: 'all' }), 'stands for 56 algorithms'],
  [() => runAlgorithm(generateInstance(model), { paper: 26 }, { maxEvaluations: 99 }), 'more than maxEvaluations'],
  [() => runAlgorithm(generateInstance({ ...model, variables: 3 }), { paper: 4 }), 'needs 4 variables'],
])('wrong arguments get an InputError (%#)', (call, complaint) => {
  expect(call).toThrow(InputError);
  expect(call).toThrow(complaint);
});

test('the JSON Schema describes the keys for editors', () => {
  const schema = JSON.parse(readFileSync('dist/spec.schema.json', 'utf8'));
  expect(schema).toMatchObject({ required: ['problems', 'algorithms'], additionalProperties: false });
  expect(schema.properties.algorithms.items.properties.penalty.anyOf[0].enum).toEqual(['constraint', 'variable']);
});

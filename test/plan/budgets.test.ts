import { expect, test } from 'vitest';
import { loadSpec } from '../../shared/plan/load-spec.js';
import { budgetOf, formatManifest, hasStopColumn, hasTimeLimit, parseManifest } from '../../shared/plan/manifest.js';
import { load } from './load.js';

const specWith = (top: string, problem = '', algorithm = '{paper: 1}') =>
  `${top}\nproblems: [{p: 0.3, ${problem}}, {p: 0.2}]\nalgorithms: [${algorithm}]`;

test.each([
  ['', '', [{ maxEvaluations: 1e5 }, { maxEvaluations: 1e5 }]],
  ['maxEvaluations: 9007199254740991', '', [{ maxEvaluations: 2 ** 53 - 1 }, { maxEvaluations: 2 ** 53 - 1 }]],
  ['maxSeconds: 0.5', '', Array(2).fill({ maxEvaluations: Infinity, maxSeconds: 0.5 })],
  ['maxSeconds: 2\nmaxEvaluations: 1e3', '', Array(2).fill({ maxEvaluations: 1000, maxSeconds: 2 })],
  ['', 'maxSeconds: 3', [{ maxEvaluations: Infinity, maxSeconds: 3 }, { maxEvaluations: 1e5 }]],
  ['maxEvaluations: 50', 'maxSeconds: 3', [{ maxEvaluations: 50, maxSeconds: 3 }, { maxEvaluations: 50 }]],
  ['maxEvaluations: None\nmaxSteps: 1e10', '', Array(2).fill({ maxEvaluations: Infinity, maxSteps: 1e10 })],
  ['', 'maxEvaluations: .inf, maxSteps: 7', [{ maxEvaluations: Infinity, maxSteps: 7 }, { maxEvaluations: 1e5 }]],
])('the budgets of %j with %j on a problem survive the manifest', async (top, problem, budgets) => {
  const { manifest } = await load(specWith(top, problem));
  const { spec } = parseManifest(Buffer.from(formatManifest(manifest)), 'manifest.json');
  expect(spec.problems.map((each) => budgetOf(spec, each))).toEqual(budgets);
  expect(hasTimeLimit(spec)).toBe('maxSeconds' in budgets[0]);
  expect(hasStopColumn(spec)).toBe('maxSeconds' in budgets[0] || budgets[0].maxEvaluations === Infinity);
});

test.each([
  ['maxEvaluations: none', 'maxSteps: 5', /:1: maxEvaluations: .*never end\. Set maxSteps or maxSeconds/],
  ['', 'maxEvaluations: none', /:2: maxEvaluations: .*never end/],
  ['maxEvaluations: 9007199254740992', '', /maxEvaluations: .*9007199254740991/],
  ['maxSeconds: 0', '', /maxSeconds: 0 is not allowed/],
  ['maxSeconds: 10s', '', /maxSeconds: "10s" is not allowed\. Allowed: a number of seconds/],
  ['maxSeconds: 0,5', '', /decimal comma/],
  ['timeout: 10', '', /Did you mean "maxSeconds"/],
])('%j with %j on a problem is refused', async (top, problem, message) => {
  await expect(load(specWith(top, problem))).rejects.toThrow(message);
});

test('a program writes Infinity for none', async () => {
  const idOf = async (maxEvaluations) =>
    (await loadSpec({ maxEvaluations, maxSteps: 9, problems: [{}], algorithms: [{ paper: 1 }] })).manifest.id;
  expect(await idOf(Infinity)).toBe(await idOf('none'));
});

test('a job of long runs holds one run, and a time limit bounds the runs of a job', async () => {
  const shapeOf = async (top: string) => (await load(specWith(top))).manifest.jobShapes[0];
  expect(await shapeOf('maxSeconds: 600')).toEqual({ instances: 1, runs: 1 });
  expect(await shapeOf('maxEvaluations: 1e12')).toEqual({ instances: 1, runs: 1 });
  expect(await shapeOf('maxEvaluations: 1e12\nmaxSeconds: 0.9')).toEqual({ instances: 1, runs: 5 });
});

test.each([
  '{population: {between: [2, 50]}}',
  '{solver: {name: tabu, factor: {between: [0.1, 1], log: true}}}',
  '{saw: {period: [10, {Between: [20, 500]}]}}',
])('%s is refused with a pointer to tune', async (algorithm) => {
  await expect(load(specWith('', '', algorithm))).rejects.toThrow(/:3: \w+: "between" .*sawsweep tune/);
});

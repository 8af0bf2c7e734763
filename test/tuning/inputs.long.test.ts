import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadSpec } from '../../shared/plan/load-spec.js';
import { sawsweep } from '../support/cli.js';
import { scratch } from '../support/scratch.js';
import { RANGES_FILES } from './specs.js';

async function tune(files, ...options) {
  const cwd = typeof files === 'string' ? files : scratch(files);
  const { code, stdout, stderr } = await sawsweep(['tune', 's.yaml', '--json', '--workers', '1', ...options], { cwd });
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

test('the test leaves out instances that a small model has drawn before', async () => {
  // There are only eight graphs on three vertices.
  const problems = '[{model: colouring, graph: random, variables: 3, p: 0.5, instances: 4}]';
  const { test: figures, notes } = await tune({ 's.yaml': `problems: ${problems}\nalgorithms: [{paper: [36, 50]}]` });
  const [, left] = /The test leaves out (\d) instance/.exec(notes.join(' '));
  expect(figures.instances).toBe(4 - Number(left));
});

const EASY_AND_HARD = `runs: 2
maxEvaluations: 1500
checkSolubility: false
problems:
  - {p: {from: 0.15, to: 0.25, step: 0.01}, instances: 3}
algorithms: [{paper: [36, 43]}, {solver: random-search, representation: integer}]`;

test('a race meets every problem before it ends, or names those that its budget leaves out', async () => {
  const whole = await tune({ 's.yaml': EASY_AND_HARD });
  expect(whole).toMatchObject({ best: 'exp36', instances: 11, notes: [] });
  expect(whole.dropped.map(({ instances }) => instances)).toEqual([11, 11]);
  const short = await tune({ 's.yaml': EASY_AND_HARD }, '--trials', '15');
  expect(short).toMatchObject({ instances: 5, trials: 15 });
  expect(short.notes.find((note) => note.includes('never ran on 6 problems')).match(/E-n15/g)).toHaveLength(6);
});

test('an algorithm that wins on most problems and never solves the others does not win the race', async () => {
  const spec = `runs: 2
maxEvaluations: 3000
checkSolubility: false
problems:
  - {p: {from: 0.18, to: 0.27, step: 0.01}, instances: 4}
  - {model: SAT, variables: [50, 55], ratio: 3.8, instances: 4}
algorithms: [{paper: 36}, {solver: [walksat, tabu]}]`;
  const { best, instances } = await tune({ 's.yaml': spec });
  expect([best === 'exp36', instances >= 12]).toEqual([false, true]);
});

test("the winner's spec is found by either path where results is a symbolic link", async () => {
  const graph = (at) => [`work/g/${at}.col`, `p edge ${at + 2} 1\ne 1 2\n`];
  const spec = 'plugins: picky.ts\nproblems: [{files: "g/*.col", colours: 2}]\nalgorithms: [{mutation: [picky, swap]}]';
  const files = { 'work/s.yaml': spec, 'work/picky.ts': RANGES_FILES['picky.ts'] };
  const root = scratch({ ...Object.fromEntries([1, 2, 3].map(graph)), ...files });
  mkdirSync(join(root, 'big/disk'), { recursive: true });
  symlinkSync(join(root, 'big/disk'), join(root, 'work/results'));
  await tune(join(root, 'work'), '--out', 'results/race');
  for (const path of ['work/results/race/best.yaml', 'big/disk/race/best.yaml']) {
    expect((await loadSpec(join(root, path))).manifest.spec.problems).toHaveLength(3);
  }
});

test('an algorithm of a grid that throws is dropped and named', async () => {
  const { failed, survivors, dropped } = await tune({ ...RANGES_FILES, 's.yaml': RANGES_FILES['picky-grid.yaml'] });
  expect(failed.map(({ name, error }) => `${name} ${error}`)).toEqual(
    [1, 10].map((size) => expect.stringMatching(`pop${size}-.*swaps4 .*too many swaps`)),
  );
  expect(survivors.length + dropped.length).toBe(4);
});

test('by penalty, a race tells apart algorithms that solve nothing, and reports the mean of a sweep', async () => {
  const spec = (instances) => `runs: 2
maxEvaluations: 400
problems: [{p: 0.5, instances: ${instances}}]
algorithms: [{representation: integer, solver: [random-search, ea]}]`;
  const cwd = scratch({ 's.yaml': spec(8), 'twice.yaml': spec(16) });
  const { best, measure, survivors, test: figures } = await tune(cwd, '--measure', 'penalty');
  expect([measure, survivors, figures.solved]).toEqual(['penalty', [expect.not.stringContaining('random-search')], 0]);
  await sawsweep(['run', 'twice.yaml', '--out', 'all'], { cwd });
  const [header, ...rows] = readFileSync(join(cwd, 'all/runs.csv'), 'utf8')
    .trim()
    .split('\n')
    .map((row) => row.split(','));
  const fresh = rows.filter((row) => row[0] === best && Number(row[header.indexOf('instance')]) > 8);
  expect(figures.score).toBe(fresh.reduce((sum, row) => sum + Number(row[header.indexOf('best_penalty')]), 0) / 16);
});

test.each(['evaluations', 'steps', 'seconds', 'penalty', 'area'])('no test in %s drops a copy', async (measure) => {
  const copy = (name) => RANGES_FILES['picky.ts'].replace('picky', name);
  const spec = `plugins: [a.ts, b.ts]\nruns: 2\nmaxEvaluations: 300\nmaxSteps: 300\nmaxSeconds: 60
problems: [{p: 0.24, instances: 12}]\nalgorithms: [{mutation: [a, b]}]`;
  const files = { 'a.ts': copy('a'), 'b.ts': copy('b'), 's.yaml': spec };
  expect(await tune(files, '--measure', measure)).toMatchObject({ instances: 12, dropped: [] });
});

import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { generateInstance } from '../../api/index.js';
import { withFolderLock } from '../../backends/local/folder/lock.js';
import { isSolution } from '../../shared/csp/constraints.js';
import { sawsweep } from '../support/cli.js';
import { scratch } from '../support/scratch.js';
import { contentsOf, csvFiles, runRows, SMALL, SMALL_FILES } from './folders.js';

const cwd = scratch({
  ...SMALL_FILES,
  'single.yaml': `${SMALL}runsPerJob: 1`,
  'more.yaml': SMALL.replace('runs: 3', 'runs: 4')
    .replace('[0.26, 0.4], instances: 3', '[0.4, 0.2, 0.26], instances: 4')
    .replace('[7, 22, 27, 36]', '[36, 1, 27, 22, 7]'),
  'wrong.yaml': SMALL.replace('runs', 'rnus'),
  'faulty.yaml': 'plugins: bad.ts\nproblems: [{p: 0.4}]\nalgorithms: [{mutation: bad}]',
  'bad.ts':
    "import { defineMutation } from 'sawsweep/plugin';\nexport default defineMutation({ name: 'bad', representation: 'order', mutate: () => [] });",
});
const run = (...args) => sawsweep(args, { cwd });
const first = join(cwd, 'first');
let printed: string;

beforeAll(async () => {
  const { code, stdout, stderr } = await run('run', 'small.yaml', '--out', 'first', '--workers', '1');
  expect(code, stderr).toBe(0);
  printed = stdout;
});

test('run writes the results folder and prints its tables', () => {
  expect(readdirSync(first).sort()).toEqual([
    'algorithms.csv',
    'manifest.json',
    'measures.csv',
    'overview.json',
    'problems.csv',
    'report.html',
    'runs.csv',
    'source',
    'store',
    'summary.csv',
    'tables.md',
    'tables.tex',
    'times.csv',
  ]);
  expect(printed).toBe(readFileSync(join(first, 'tables.md'), 'utf8'));
  expect(csvFiles(first)[0]).toMatch(
    /^algorithm,problem,instance,run,solved,evaluations,best_penalty,solution\nexp07,E-n15-d15-p0.26,1,1,/,
  );
  expect(runRows(first)).toHaveLength(4 * 7 * 3);
});

test('every reported solution satisfies its instance, in its own values', () => {
  const solved = runRows(first).filter((row) => row[4] === '1');
  expect(new Set(solved.map((row) => row[1]))).toEqual(new Set(['E-n15-d15-p0.26', 'graph-k3']));
  for (const [, problem, instance, , , , penalty, solution] of solved) {
    const values = solution.split(' ').map(Number);
    expect(penalty).toBe('0');
    if (problem === 'graph-k3') {
      expect(values.every((colour, at) => [1, 2, 3].includes(colour) && colour !== values[(at + 1) % 5])).toBe(true);
    } else {
      const csp = generateInstance({ model: 'E', variables: 15, domain: 15, p: 0.26 }, { instance: Number(instance) });
      expect(isSolution(csp, values)).toBe(true);
    }
  }
});

test.each([
  ['three workers', 'small.yaml', '--workers', '3'],
  ['one run a job', 'single.yaml'],
  ['the plain engine', 'small.yaml', '--engine', 'plain'],
  ['its manifest', 'first/manifest.json'],
])('the files are the same with %s', async (out, ...args) => {
  expect((await run('run', ...args, '--out', out)).code).toBe(0);
  expect(csvFiles(join(cwd, out))).toEqual(csvFiles(first));
});

test('adding to a sweep and reordering it changes no other run', async () => {
  await run('run', 'more.yaml', '--out', 'more');
  expect(runRows(join(cwd, 'more')).map(String)).toEqual(expect.arrayContaining(runRows(first).map(String)));
});

test('a folder continues under another runsPerJob', async () => {
  await run('run', 'small.yaml', '--out', 'again');
  rmSync(join(cwd, 'again/store/results/0/5.bin.gz'));
  expect((await run('run', 'single.yaml', '--out', 'again')).stderr).toContain(
    '84 runs, of which 75 are already stored',
  );
  expect(csvFiles(join(cwd, 'again'))).toEqual(csvFiles(first));
});

describe('run refuses with exit 2 and changes nothing', () => {
  async function expectRefusal(complaint, ...args) {
    const before = contentsOf(cwd);
    const { code, stdout, stderr } = await run('run', ...args);
    expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
    expect(stderr).toContain(complaint);
    expect(contentsOf(cwd)).toEqual(before);
    expect(existsSync(join(cwd, 'results'))).toBe(false);
  }

  test('a wrong spec', () =>
    expectRefusal('wrong.yaml:2: rnus: unknown key. Did you mean "runs"? Allowed:', 'wrong.yaml'));
  test('a missing spec', () => expectRefusal('there is no such file', 'nothing.yaml'));
  test('a wrong option', () => expectRefusal('whole number', 'small.yaml', '--workers', '0'));
  test("another sweep's folder", () => expectRefusal('holds another sweep', 'more.yaml', '--out', 'first'));
  test('a folder of other things', () => expectRefusal('is not empty', 'small.yaml', '--out', '.'));
  test('a file for a folder', () => expectRefusal('is a file', 'small.yaml', '--out', 'graph.col'));
  test('a folder in use', () =>
    withFolderLock(first, () => expectRefusal(`in use by process ${process.pid}`, 'small.yaml', '--out', 'first')));

  test.each([
    ['"seed": 1', '"seed": 2', 'was edited'],
    ['"formatVersion": 3', '"formatVersion": 4', 'has format version 4'],
    ['"engineVersion": 1', '"engineVersion": 2', 'engine version 2'],
    ['', '', 'needs the instance of graph.col'],
  ])('a manifest alone, with %s made %s', async (from, to, complaint) => {
    mkdirSync(join(cwd, 'copy'), { recursive: true });
    writeFileSync(
      join(cwd, 'copy/manifest.json'),
      readFileSync(join(first, 'manifest.json'), 'utf8').replace(from, to),
    );
    await expectRefusal(complaint, 'copy/manifest.json');
  });
});

test('a faulty plug-in is named with its run', async () => {
  const { code, stderr } = await run('run', 'faulty.yaml', '--out', 'faulty', '--workers', '1');
  expect(code).toBe(2);
  expect(stderr).toContain(
    'Plug-in "bad" gave a bad genome: it has 0 genes, not 15 (in order-constraint-pop1-bad on E-n15-d15-p0.40, instance 1, run 1).',
  );
});

test('--version gives the versions that decide whether results can be repeated', async () => {
  expect((await run('--version')).stdout).toMatch(/^\d+\.\d+\.\d+ \(engine 1, format 3\)\n$/);
});

test('each command has an example in its help', async () => {
  const commands = [...(await run('--help')).stdout.matchAll(/^ {2}([a-z]+) {2}/gm)].map((match) => match[1]);
  expect(commands.length).toBeGreaterThanOrEqual(12);
  for (const command of commands.filter((name) => name !== 'help')) {
    expect((await run(command, '--help')).stdout).toMatch(new RegExp(`Examples?:\\n  sawsweep ${command}`));
  }
});

import { join } from 'node:path';
import { expect, test } from 'vitest';
import { problemSettings, sourceDigests } from '../../shared/plan/problem.js';
import { makeInstance } from '../../shared/sweep/make-instance.js';
import { scratch } from '../support/scratch.js';
import { load, TRIANGLE, withProblem } from './load.js';

const formula = (variables) => `p cnf ${variables} 1\n1 -2 0\n`;
const problemsOf = async (entry, files?) => (await load(withProblem(entry), files)).manifest.spec.problems;
const namesOf = async (entry, files?) => (await problemsOf(entry, files)).map(({ name }) => name);

test.each([
  ['{model: SAT, variables: 50}', ['SAT-n50-k3-r4.26']],
  ['{model: SAT, ratio: [3.8, 9], arity: 4, forced: true}', ['SAT-n15-k4-r3.80-forced', 'SAT-n15-k4-r9.00-forced']],
  [
    '{model: colouring, variables: 30, degree: 4.5, graph: [flat, random]}',
    ['colouring-n30-k3-flat-deg4.5', 'colouring-n30-k3-random-deg4.5'],
  ],
  ['{model: colouring, p: 0.1, colours: 4}', ['colouring-n15-k4-equipartite-p0.10']],
  ['{p: 0.05, arity: [2, 3]}', ['E-n15-d15-p0.05', 'E-n15-d15-k3-p0.05']],
])('%s is called %j', async (entry, names) => {
  expect(await namesOf(entry)).toEqual(names);
});

test('keys at their defaults leave the id as it is', async () => {
  const [plain, explicit] = await Promise.all(
    ['{p: 0.3}', '{p: 0.3, arity: 2, checkSolubility: true}'].map((entry) => load(withProblem(entry))),
  );
  expect(explicit.manifest.id).toBe(plain.manifest.id);
});

test('a problem has its own label and budgets, and one with another budget is another problem', async () => {
  const entries =
    '{p: 0.3, label: Easy, maxSteps: 7}\n  - {p: 0.3, maxEvaluations: 50}\n  - {p: 0.3, maxSteps: 7, instances: 30}';
  const { manifest, notes } = await load(withProblem(entries));
  expect(manifest.spec.problems).toMatchObject([
    { name: 'E-n15-d15-p0.30', label: 'Easy', maxSteps: 7, instances: 30 },
    { name: 'E-n15-d15-p0.30-2', maxEvaluations: 50 },
  ]);
  expect(notes).toEqual([expect.stringContaining('is called E-n15-d15-p0.30-2')]);
});

test('a set makes its files, each once and sorted by name, the instances of one problem', async () => {
  const files = { 'z/a.cnf': formula(4), 'y/c.cnf': formula(2), 'y/b.cnf': formula(3) };
  const { manifest, sources } = await load(
    withProblem('{files: [y, "*/*.cnf"], set: uf, checkSolubility: false}'),
    files,
  );
  const [problem, ...others] = manifest.spec.problems;
  expect(others).toEqual([]);
  expect(problemSettings(problem)).toMatchObject({ instances: 3, variables: 4, constraints: 1 });
  expect(sourceDigests(problem)).toEqual([...sources.keys()]);
  const instances = [0, 1, 2].map((number) => makeInstance(manifest.spec, 0, number, sources));
  expect(instances.map(({ csp, soluble }) => [csp.domains.length, soluble])).toEqual([
    [4, undefined],
    [3, undefined],
    [2, undefined],
  ]);
});

test("a set's id depends on its files' contents, and not on their folder", async () => {
  const idOf = async (folder, last) =>
    (
      await load(withProblem(`{files: ${folder}, set: s}`), {
        [`${folder}/a.cnf`]: formula(2),
        [`${folder}/b.cnf`]: formula(last),
      })
    ).manifest.id;
  expect(await idOf('here', 3)).toBe(await idOf('there', 3));
  expect(await idOf('here', 3)).not.toBe(await idOf('here', 4));
});

test('a set of graphs is a problem for each number of colours', async () => {
  expect(await namesOf('{files: "*.col", set: g, colours: [3, 4]}', { 'a.col': TRIANGLE, 'b.col': TRIANGLE })).toEqual([
    'g-k3',
    'g-k4',
  ]);
});

test.each([
  ['set (1)/*.cnf', ['a']],
  ['./set (1)/../set (1)/*.CNF', ['a']],
  ['runs[2]/{x}/*.cnf', ['c']],
  ['*/old (2)/*.cnf', ['e']],
  ['set 1/[bz].cnf', ['b']],
  ['set 1/{b,z}.cnf', ['b']],
  ['set 1', ['b']],
  ['set 1/', ['b']],
])('%s finds %j', async (pattern, names) => {
  const paths = [
    'set (1)/a.cnf',
    'set 1/b.cnf',
    'runs[2]/{x}/c.cnf',
    'runs2/x/d.cnf',
    'set 1/old (2)/e.cnf',
    'set 1/old 2/f.cnf',
  ];
  const files = {
    ...Object.fromEntries(paths.map((path) => [path, formula(2)])),
    'set 1/README.md': '',
    'set 1/._b.cnf': '',
  };
  expect(await namesOf(`{files: "${pattern}"}`, files)).toEqual(names);
  expect(await namesOf(`{files: "${join(scratch(files), pattern)}"}`)).toEqual(names);
});

test('a note lists each file whose name is not its own, and what a reader ignored', async () => {
  const files = { 'a/net.col': TRIANGLE, 'b/net.col': 'e 1 2\ne 2 2\n' };
  const { manifest, notes } = await load(withProblem('{files: [a, b], colours: [2, 3]}'), files);
  expect(manifest.spec.problems.map(({ name }) => name)).toEqual(['net-k2', 'net-k3', 'net-k2-2', 'net-k3-2']);
  expect(notes).toEqual(
    [/b\/net.col is called net-k2-2/, /net.col:2: Ignored 1 self-loop/, /is called net-k3-2/].map((each) =>
      expect.stringMatching(each),
    ),
  );
});

test('a file that is renamed can take the name of the next', async () => {
  const files = Object.fromEntries(['a/net.cnf', 'b/net.cnf', 'b/net-2.cnf'].map((path) => [path, formula(2)]));
  const { notes } = await load(withProblem(`{files: [${Object.keys(files)}]}`), files);
  expect(notes).toEqual(
    [/b\/net.cnf is called net-2 /, /b\/net-2.cnf is called net-2-2 /].map((each) => expect.stringMatching(each)),
  );
});

test.each([
  ['{set: uf}', /set: names a set of files/],
  ['{files: docs}', /the folder "docs" has no instance files/],
  ['{model: SAT, domain: 3}', /domain: does not apply to Model SAT/],
  ['{model: B, arity: 3}', /arity: does not apply to Model B/],
  ['{model: colouring}', /needs the chance of an edge/],
])('refuses %s', async (entry, message) => {
  await expect(problemsOf(entry, { 'docs/a.txt': '' })).rejects.toThrow(message);
});

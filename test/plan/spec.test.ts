import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BUILT_IN } from '../../shared/engine/built-in.js';
import { loadSpec, readSpecSource } from '../../shared/plan/load-spec.js';
import { Plan } from '../../shared/plan/plan.js';
import { expectedOfSpec } from '../../shared/plan/spec/interpret/expected.js';
import { loadRanges } from '../../shared/tuning/ranges/load-ranges.js';
import { load, TRIANGLE, withAlgorithm, withProblem } from './load.js';

const namesOf = (list) => list.map((each) => each.name);
const algorithmNames = async (entry) => namesOf((await load(withAlgorithm(entry))).manifest.spec.algorithms);
const problemNames = async (entry, files) => namesOf((await load(withProblem(entry), files)).manifest.spec.problems);

test('paper is the 140,000 runs of the study', async () => {
  const { manifest } = await loadSpec('paper');
  expect(manifest.spec).toMatchObject({ name: 'paper', seed: 1, runs: 10, maxEvaluations: 100_000 });
  expect(manifest.spec.problems.map(({ p }) => p)).toEqual([0.2, 0.22, 0.24, 0.26, 0.28, 0.3, 0.32, 0.34, 0.36, 0.38]);
  expect(namesOf(manifest.spec.algorithms)).toEqual(
    Array.from({ length: 56 }, (_, at) => `exp${`${at + 1}`.padStart(2, '0')}`),
  );
  expect(new Plan(manifest).runCount).toBe(140_000);
});

test.each([
  ['{paper: [22, 36], rescore: [false, true]}', ['exp22', 'exp22-rescore', 'exp36']],
  ['{saw: true}', ['exp22-rescore']],
  ['{population: [1, 10], crossover: [order1, pmx]}', ['exp50', 'exp51', 'exp53']],
  ['{representation: [integer, order], population: 10, crossover: [pmx, diagonal]}', ['exp46', 'exp53']],
  ['{paper: 24, population: [1, 100]}', ['exp22', 'exp27']],
  ['{paper: 22, offspring: [1, 4], bias: 2}', ['exp22', 'order-constraint-saw-pop1-lambda4']],
  ['{saw: {period: [10, 250]}, rescore: false}', ['order-constraint-saw10x1-pop1', 'exp22']],
  ['{population: 5, crossover: none, bias: 1.8}', ['order-constraint-pop5-bias1.8']],
  ['{solver: random-search, penalty: variable}', ['random-search-order-variable']],
  ['{name: mine, population: 7}', ['mine']],
  ['{name: mine, population: [7, 8]}', ['mine-pop7', 'mine-pop8']],
])('%s stands for %j', async (entry, names) => expect(await algorithmNames(entry)).toEqual(names));

test('an algorithm that equals an earlier one runs once, and the spec’s writer is told', async () => {
  const { manifest, notes } = await load(withAlgorithm('paper: 50\n  - name: mine'));
  expect(namesOf(manifest.spec.algorithms)).toEqual(['exp50']);
  expect(notes).toEqual([expect.stringMatching(/spec.yaml:4: name: "mine" equals "exp50"/)]);
});

test.each([
  ['{p: [0.3, 0.305, 0.3], solubleOnly: true}', ['E-n15-d15-p0.30-soluble', 'E-n15-d15-p0.305-soluble']],
  ['{model: [A, D], p1: 0.5, p2: 0.1}', ['A-n15-d15-p1_0.50-p2_0.10', 'D-n15-d15-p1_0.50-p2_0.10']],
  ['{model: RB, variables: 30, forced: true}', ['RB-n30-a0.8-r2.78-p0.25-forced']],
  ['{files: "*/*.col", colours: [2, 3]}', ['1+1-e_b-k2', '1+1-e_b-k3', 'x-k2', 'x-k3', 'X-k2-2', 'X-k3-2']],
  ['{files: "a\\\\x.col", colours: 3}', ['x-k3']],
])('%s stands for %j', async (entry, names) => {
  const files = { 'a/=1+1 "é_b".col': TRIANGLE, 'a/x.col': TRIANGLE, 'b/X.COL': TRIANGLE };
  expect(await problemNames(entry, files)).toEqual(names);
});

describe('the id', () => {
  const base = 'name: x\nproblems: [{files: g.col, colours: 3}]\nalgorithms: [{paper: 1}]\n';
  const idOf = async (spec, files = { 'g.col': TRIANGLE }) => (await load(spec, files)).manifest.id;

  test('ignores what has no effect on results', async () => {
    const id = await idOf(base);
    expect(await idOf(`${base}runsPerJob: 1\nseed: 1`)).toBe(id);
    expect(await idOf(base.replace('g.col', 'd/g.col'), { 'd/g.col': `c note\n${TRIANGLE}` })).toBe(id);
  });

  test('follows everything else', async () => {
    const changed = ['seed: 2', 'runs: 3', 'maxEvaluations: 5'].map((line) => base + line);
    const ids = await Promise.all([base, ...changed, base.replace('paper: 1', 'paper: 2')].map((spec) => idOf(spec)));
    ids.push(await idOf(base, { 'g.col': TRIANGLE.replace('e 1 3', 'e 1 4') }));
    expect(new Set(ids).size).toBe(6);
  });
});

describe('a spec reads the same as people save it', () => {
  const clean =
    '# café\nname: x\nproblems:\n  - model: E\n    p: [0.3, 0.32]\nalgorithms:\n  - saw: true\n    population: 10\n    crossover: pmx\n';
  const utf16 = Buffer.from(`\ufeff${clean}`, 'utf16le');

  test.each([
    ['a BOM', `\ufeff${clean}`],
    ['UTF-16', utf16],
    ['big-endian UTF-16', Buffer.from(utf16).swap16()],
    ['UTF-16 without a BOM', utf16.subarray(2)],
    ['a Latin-1 comment', Buffer.from(clean, 'latin1')],
    ['CRLF', clean.replaceAll('\n', '\r\n')],
    ['blank lines', clean.replaceAll('\n', '\n \t\n\n')],
    ['a tab for two spaces', clean.replaceAll('  ', '\t')],
    ['a tab for four spaces', clean.replaceAll('    ', '\t')],
    ['tabs after colons', clean.replaceAll(': ', ':\t')],
    ['capitals', clean.toUpperCase().replace('NAME: X', 'Name: x')],
    ['lower case and yes', clean.toLowerCase().replace('true', 'yes')],
    ['no-break spaces', clean.replaceAll(' ', '\u00a0')],
    ['a number in quotes', clean.replace('10', '"10"')],
    ['no space in a list', clean.replace('0.3, ', '0.3,')],
    [
      'JSON',
      JSON.stringify(
        { name: 'x', problems: [{ p: [0.3, 0.32] }], algorithms: [{ paper: 25, rescore: true }] },
        null,
        '\t',
      ),
    ],
  ])('with %s', async (_, saved) => {
    expect((await load(saved, {}, 'mes études/Été 1.YAML')).manifest).toEqual((await load(clean)).manifest);
  });
});

test.each(readdirSync('examples').filter((name) => name.endsWith('.yaml')))('examples/%s loads', async (name) => {
  const path = `examples/${name}`;
  const { manifest } = (await loadRanges(await readSpecSource(path)))?.loaded ?? (await loadSpec(path));
  expect(`${manifest.spec.name}.yaml`).toBe(name);
});

describe('docs/spec.md', () => {
  const manual = readFileSync('docs/spec.md', 'utf8');

  test('names every key, keyword and built-in part', () => {
    const wordsOf = ({ keys = [], words = [] }) => [
      ...words,
      ...[...keys].flatMap(([key, inner]) => [key, ...wordsOf(inner)]),
    ];
    const quoted = new Set(manual.match(/`[^`\n]+`/g).flatMap((code) => code.match(/[\w$-]+/g)));
    const all = [...wordsOf(expectedOfSpec()), ...Object.values(BUILT_IN).flatMap(Object.keys)];
    expect(all.length).toBeGreaterThan(80);
    expect(all.filter((word) => !quoted.has(word))).toEqual([]);
  });

  test('has examples that load', async () => {
    const specs = [...manual.matchAll(/```yaml\n([^`]+)```/g)].map(([, spec]) => load(spec));
    expect((await Promise.all(specs)).map(({ manifest }) => manifest.spec.algorithms.length)).toEqual([8, 2]);
  });
});

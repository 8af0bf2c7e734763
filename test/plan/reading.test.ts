import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { loadSpec } from '../../shared/plan/load-spec.js';
import { editorSchema } from '../../shared/plan/spec/editor-schema.js';
import { rangeValues } from '../../shared/plan/spec/interpret/range.js';
import { InputError } from '../../shared/support/errors.js';
import { load, withAlgorithm, withProblem } from './load.js';

const fine = withAlgorithm('paper: 1');
const top = (line) => `${fine}${line}\n`;
const FILES = {
  'm.ts': `import { defineMutation } from 'sawsweep/plugin';
export default defineMutation({
  name: 'mine',
  representation: 'order',
  parameters: {
    moves: { type: 'integer', default: 1 },
    heat: { type: 'number', default: 1 },
    label: { type: 'number', default: 1 },
    greedy: { type: 'boolean', default: false },
    penalty: { type: 'choice', default: 'f2', choices: ['f1', 'f2', '10', 'no'] },
  },
  mutate: (genome) => genome,
});`,
};
const withParameters = (given) => `${withAlgorithm(`mutation: {name: mine, ${given}}`)}plugins: m.ts\n`;
const specOf = async (text, file?) => (await load(text, FILES, file)).manifest.spec;

describe('another way to write a spec gives the same sweep', () => {
  test.each([
    [`---\n${fine}...\n`, fine],
    [`# notes\n---\n---\n${fine}---\n# nothing more\n`, fine],
    ...['100_000', '1e5', '"100_000"', '100000.0', '~'].map((number) => [top(`maxEvaluations: ${number}`), fine]),
    ...['~', 'null', 'NULL', ''].map((nothing) => [top(`seed: ${nothing}`), fine]),
    [top('max_evaluations: 50'), top('maxEvaluations: 50')],
    [withAlgorithm('{paper: 1, population: ~, saw: null, name: ~, crossover: ~}'), fine],
    [withAlgorithm('{population: 5, bias: 1.500}'), withAlgorithm('{population: 5, bias: 1.5}')],
    [
      withAlgorithm('&base {population: 10, saw: true}\n  - {Population: 5, <<: *base}\n  - {<<: *base, saw: ~}'),
      withAlgorithm('{population: [10, 5], saw: true}\n  - population: 10'),
    ],
    [
      `defaults: &a {population: 7}\nx-more: &b {population: 9, saw: yes}\n${withAlgorithm('<<: [*a, *b]')}`,
      withAlgorithm('{population: 7, saw: true}'),
    ],
    [`%YAML 1.1\n---\nbase: &a {population: 7}\n${withAlgorithm('<<: *a')}`, withAlgorithm('population: 7')],
    [`easy: &easy [0.1, 0.2]\n${withProblem('p: [*easy, 0.3]')}`, withProblem('p: [0.1, 0.2, 0.3]')],
    [withProblem('p: {from: 0.2, to: 0.3, step: 0.05}'), withProblem('p: [0.2, 0.25, 0.3]')],
    [withProblem('p: {From: 0.2, To: 0.38, Step: 0.02}'), withProblem('model: E')],
    [withProblem('variables: [5, {from: 30, to: 9, step: -10}]'), withProblem('variables: [5, 30, 20, 10]')],
    [withProblem('{model: Model RB, r: [1,2,3]}'), withProblem('{model: RB, r: [1, 2, 3]}')],
    [withAlgorithm('paper: {from: 8, to: 10}'), withAlgorithm('paper: [8, 9, 10]')],
    [withAlgorithm('paper: {from: exp08, to: exp10}'), withAlgorithm('paper: [8, 9, 10]')],
    [withAlgorithm('saw: {period: {from: 1_000, to: 2_000, step: 1e3}}'), withAlgorithm('saw: {period: [1000,2000]}')],
    [withAlgorithm('paper: [exp26, EXP08, Exp. 3]'), withAlgorithm('paper: [26, 8, 3]')],
    [withAlgorithm('paper: [exp22, exp22-rescore, 1]'), withAlgorithm('{paper: 22, rescore: [no, yes]}\n  - paper: 1')],
    [withAlgorithm('exp26'), withAlgorithm('paper: 26')],
    [
      withAlgorithm('{penalty: [f1, F2], representation: Permutation}'),
      withAlgorithm('penalty: [constraint, variable]'),
    ],
    [
      withAlgorithm('{paper: 2, crossover: [1 point, Uniform, 4 parent diagonal], mutation: random_value}'),
      withAlgorithm('paper: [2, 3, 4]'),
    ],
    [withAlgorithm('solver: [Random Search, MinConflicts]'), withAlgorithm('solver: [random-search, min-conflicts]')],
    [
      withAlgorithm('solver: {name: WalkSAT, noise: {from: 0.1, to: 0.3, step: 0.1}}'),
      withAlgorithm('solver: {name: walksat, noise: [0.1, 0.2, 0.3]}'),
    ],
    [`\`\`\`yaml\n${fine}\`\`\`\n`, fine],
    [withAlgorithm('label: " Cafe\u0301"'), withAlgorithm('label: Café')],
    [withAlgorithm('label: 2.50'), withAlgorithm('label: "2.50"')],
    [withAlgorithm('label: 1,000 runs'), withAlgorithm('label: "1,000 runs"')],
    [withProblem('{model: coloring, degree: [3,4,5]}'), withProblem('{model: colouring, degree: {from: 3, to: 5}}')],
    [withProblem('{model: sat, ratio: 4.260}'), withProblem('model: SAT')],
    [
      `${withProblem('p: 0.3\n  - {p: 0.4, checkSolubility: yes}')}checkSolubility: no`,
      withProblem('{p: 0.3, checkSolubility: false}\n  - p: 0.4'),
    ],
    [top('maxSteps: ~\ncountChecks: false\ncheckSolubility: true'), fine],
    [withParameters('moves: {from: 1, to: 3}, heat: "0.5"'), withParameters('moves: [1, 2, 3], heat: 0.5')],
    [withParameters('Moves: 1_000, greedy: yes, heat: ~'), withParameters('moves: 1000, greedy: true')],
    [withParameters('moves: [0,2], heat: 2.500'), withParameters('moves: [0, 2], heat: 2.5')],
    [withParameters('penalty: [F1, 10, no], label: 2'), withParameters('penalty: ["f1", "10", "no"], label: 2.0')],
  ])('%j', async (written, plain) => expect(await specOf(written)).toEqual(await specOf(plain)));

  test.each([
    '// mine\n{"$schema": "http://a/*b*/", /* one,\n two */ "problems": [{"p": [0,1,],},], // "x\n\t"algorithms": [{"paper": 1/**/}],}',
    '{\n  // without quotes\n  problems: [{p: [0, 1]}], /* too */ algorithms: [{paper: 1}],\n}',
  ])('JSON as editors write it: %j', async (json) =>
    expect(await specOf(json, 'spec.json')).toEqual(await specOf(withProblem('p: [0, 1]'))),
  );

  test('a program may use the same forms', async () => {
    const written = { seed: null, problems: [{ p: { from: 0.1, to: 0.3, step: 0.1 } }], algorithms: ['exp26'] };
    const plain = { problems: [{ p: [0.1, 0.2, 0.3] }], algorithms: [{ paper: 26 }] };
    expect((await loadSpec(written)).manifest).toEqual((await loadSpec(plain)).manifest);
  });
});

test('a range has the very numbers of the list that it stands for', () => {
  const [digits, count] = [fc.integer({ min: -999, max: 999 }), fc.integer({ min: 1, max: 50 })];
  const property = fc.property(digits, digits.filter(Boolean), count, fc.nat(9), (from, step, length, places) => {
    const at = (index) => Number(`${from + index * step}e-${places}`);
    const range = { from: at(0), to: at(length - 1), step: Number(`${step}e-${places}`) };
    expect(rangeValues(range, [], [])).toEqual(Array.from({ length }, (_, index) => at(index)));
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  [withProblem('p: {from: 0.2, to: 0.3}'), ':3: p: from 0.2 to 0.3 in steps of 1 is only 0.2.'],
  [Buffer.from(withAlgorithm('label: (1+\xeb)'), 'latin1'), 'is not UTF-8, and as Latin-1 it has the label "(1+ë)"'],
  [top('runs:'), ':4: runs: is empty, so it takes its default.'],
  [withParameters('heat: [1,5]'), ':3: heat: 1,5 is read as 2 values.'],
])('%j runs, with a notice', async (spec, notice) =>
  expect((await load(spec, FILES)).notes).toEqual([expect.stringContaining(notice)]),
);

const doubling = Array.from({ length: 30 }, (_, at) => `x-${at + 1}: &a${at + 1} [*a${at}, *a${at}]`).join('\n');

test.each([
  [top('---\nruns: 5'), ':4: a second YAML document starts here'],
  [top('...\nruns: 5'), ':5: a second YAML document starts here'],
  [top('maxEvaluations: 100.000'), ':4: maxEvaluations: does 100.000 have a thousands separator or a fraction?'],
  [top('runs: "1.000"'), 'Write 1000 or 1.'],
  [withAlgorithm('saw: {period: [10, 2.500]}'), ':3: period: does 2.500 have a thousands separator or a fraction?'],
  [withAlgorithm('population: {from: 1, to: 1.000}'), ':3: to: does 1.000 have'],
  [`x-budget: &b 5.000\n${top('maxEvaluations: *b')}`, ':5: maxEvaluations: does 5.000 have'],
  ['{"problems": [{}], "algorithms": [{}], "runs": 1.000}', ':1: runs: does 1.000 have'],
  [withParameters('moves: 1.000'), ':3: moves: does 1.000 have'],
  [withParameters('heat: [0,5]'), ':3: heat: 0,5 has a decimal comma.'],
  ...['1.500.000', '1,500,000', '1 500 000', "1'500'000"].map((number) => [
    top(`maxEvaluations: ${number}`),
    'has a thousands separator. Write 1500000.',
  ]),
  [withAlgorithm('{population: 1,500}'), ':3: population: 1,500 has a thousands separator.'],
  [withAlgorithm('population: [10,1,000]'), ':3: population: 10,1,000 has a thousands separator.'],
  [withProblem('p: {from: 0,2, to: 0.3}'), ':3: from: 0,2 has a decimal comma.'],
  [withProblem('{model: SAT, ratio: [4,26]}'), ':3: ratio: 4,26 has a decimal comma.'],
  [withParameters('heat: .inf'), ':3: heat: Infinity is not allowed. Allowed: a number.'],
  [withParameters('heat: '), ':3: heat: needs a value. Allowed: a number.'],
  [withAlgorithm('{solver: walksat, noise: 0.3}'), ':3: noise: unknown key. A parameter goes with its part'],
  [withProblem('p: [0.3, ~]'), ':3: p: needs a value.'],
  [withProblem('files:'), ':3: files: needs a value.'],
  [top('sede: ~'), ':4: sede: unknown key. Did you mean "seed"?'],
  [withAlgorithm('paper: {from: 14, to: 8}'), ':3: paper: from 14 to 8 in steps of 1 never arrives.'],
  [withAlgorithm('paper: {from: 1, to: 8, step: 0}'), 'never arrives. Give a step above 0.'],
  [withAlgorithm('paper: {from: 1}'), ':3: to: needs a value. Allowed: a number.'],
  [withAlgorithm('paper: {from: 1, to: 3, by: 2}'), ':3: by: unknown key in a range. Allowed: from, to, step.'],
  [withProblem('p: {from: 0, to: 1, step: 1e-300}'), 'is past the limit of 20,000 values.'],
  [withAlgorithm('paper:\n    - {from: 1, to: 5}\n    - 57\n    - 2'), ':5: paper: 57 is not allowed.'],
  [withAlgorithm('paper: [exp22-rescore, 1]\n  - bias: 3\n  - paper: 2'), ':4: bias: 3 is not allowed.'],
  [withAlgorithm('paper: 8-14'), 'A range is written {from: 8, to: 14}'],
  [withAlgorithm('paper: 8, 14'), 'A list is written [8, 14].'],
  [withAlgorithm('{paper: exp22-rescore, rescore: false}'), ':3: rescore: contradicts "exp22-rescore".'],
  [top('runs: {from: 1, to: 3}'), ':4: runs: {"from":1,"to":3} is not allowed. Allowed: a whole number'],
  [`base: &base\n  bias: 3\n${withAlgorithm('<<: *base')}`, ':2: bias: 3 is not allowed.'],
  [`base: &base {bias: 2}\n${fine}`, ':1: base: unknown key.'],
  [withAlgorithm('<<: 5'), ':3: <<: takes a mapping'],
  [withAlgorithm('<<: *bsae'), ':3: *bsae has no &bsae above it.'],
  [withAlgorithm('&a {<<: *a}'), ':3: this contains itself'],
  [withAlgorithm('paper: &a [*a]'), ':3: this contains itself'],
  [`x-0: &a0 1\n${doubling}\n${fine}`, 'aliases repeat this too often.'],
  [withAlgorithm('paper: !range [1, 5]'), ':3: !range is a YAML tag'],
  [withParameters('moves: 1, Moves: 2'), ':3: Moves: stands twice.'],
  [withProblem('files: "a\\graphs"'), ':3: this is not valid YAML or JSON: a backslash between double quotes'],
  [withProblem('n: 5'), ':3: n: unknown key. Did you mean "variables"?'],
  [withProblem('D: 5'), 'Did you mean "domain"?'],
  ...['mu', 'pop', 'pop_size'].map((key) => [withAlgorithm(`${key}: 5`), 'Did you mean "population"?']),
  [withAlgorithm('lambda: 5'), 'Did you mean "offspring"?'],
  [top('budget: 5'), ':4: budget: unknown key. Did you mean "maxEvaluations"?'],
  [withAlgorithm('budget: 5'), 'Did you mean "maxEvaluations"? It belongs at the top level'],
  [top('instances: 5'), ':4: instances: unknown key. It belongs under "problems".'],
  [withAlgorithm('{selection: tournament, size: 3}'), 'as in selection: {name: tournament, size: …}'],
  [withAlgorithm('population: {min: 1, max: 3}'), 'A range has the keys from, to and step.'],
  [withProblem('q: 5'), ':3: q: unknown key. Allowed: '],
  [withAlgorithm('{name: (4,20)}'), 'text with a comma needs quotes'],
  [withAlgorithm('__proto__: {population: 5}'), ':3: __proto__: unknown key.'],
])('%j is refused', async (spec, complaint) => {
  const error = await load(spec, FILES).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(complaint);
});

test("an editor's schema allows a range where a list of numbers may stand", () => {
  const { runs, problems } = editorSchema().properties;
  const hasRange = (schema) => JSON.stringify(schema).includes('"from"');
  const { p, variables, model, instances } = problems.items.properties;
  expect([p, variables, model, instances, runs].map(hasRange)).toEqual([true, true, false, false, false]);
});

import { expect, test } from 'vitest';
import { InputError } from '../../shared/support/errors.js';
import { load, TRIANGLE, withAlgorithm, withProblem } from './load.js';

const fine = withAlgorithm('paper: all');
const upTo = (count) => `[${Array.from({ length: count }, (_, at) => at + 2).join(', ')}]`;
const FILES = {
  'g.col': TRIANGLE,
  'cut.col': 'p edge 3 3\ne 1 2\n',
  'empty.xml':
    '<instance format="XCSP3" type="CSP"><variables><var id="x">0</var></variables><constraints><extension><list>x</list><supports/></extension></constraints></instance>',
};

test.each([
  [`${fine}run: 5`, ':4: run: unknown key. Did you mean "runs"? Allowed: name, seed, runs,'],
  [withAlgorithm('saw: true\n    popluation: 3'), ':4: popluation: unknown key. Did you mean "population"?'],
  [
    withAlgorithm('saw: [false, {perod: 3}]'),
    ':3: perod: unknown key. Did you mean "period"? Allowed: period, increment, decay.',
  ],
  [withAlgorithm('saw: {period: 0}'), ':3: period: 0 is not allowed. Allowed: a whole number from 1 to'],
  [withAlgorithm('saw: 5'), ':3: saw: 5 is not allowed. Allowed: true or false; or the keys period, increment, decay.'],
  [
    withAlgorithm('penalty:\n    - variable\n    - constraints'),
    ':5: penalty: "constraints" is not allowed. Did you mean "constraint"?',
  ],
  [withAlgorithm('paper: 57'), ':3: paper: 57 is not allowed. Allowed: a whole number from 1 to 56'],
  [withAlgorithm('population: 2.5'), ':3: population: 2.5 is not allowed. Allowed: a whole number from 1 to 10000.'],
  [withAlgorithm('population: []'), ':3: population: [] is not allowed. Allowed: a list of at least one entry.'],
  [withAlgorithm('population:'), ':3: population: needs a value.'],
  [withAlgorithm('crossover: pxm'), ':3: crossover: "pxm" is not allowed. Did you mean "pmx"? Allowed: one-point,'],
  [withAlgorithm('crossover: constructor'), ':3: crossover: "constructor" is not allowed.'],
  [
    withAlgorithm('crossover: uniform'),
    ':3: crossover: "uniform" needs representation integer. Allowed with order: order1, cycle, pmx, none.',
  ],
  [withAlgorithm('{paper: all, crossover: pmx}'), ':3: crossover: none of these fits representation integer.'],
  [withAlgorithm('mutation: {name: swap, moves: 2}'), ':3: moves: "swap" takes no parameters.'],
  [
    withAlgorithm('{solver: random-search, population: 5}'),
    ':3: population: does not apply to solver "random-search".',
  ],
  [
    withAlgorithm('name: a_b & 50% <b>|"é"'),
    'is not allowed. Allowed: up to 64 of A-Z, a-z, 0-9 and . _ + -, starting with a letter.',
  ],
  [withAlgorithm('name: =1+1'), ':3: name: "=1+1" is not allowed.'],
  [withAlgorithm('name: exp01'), ':3: name: "exp01" is kept for'],
  [withAlgorithm('name: a\n  - {name: A, population: 2}'), ':4: name: "A" already names a different algorithm.'],
  [`${fine}name: ../up`, ':4: name: "../up" is not allowed.'],
  [`${withAlgorithm('population: 100')}maxEvaluations: 99`, ':3: population: 100 is more than maxEvaluations'],
  [`${fine}maxEvaluations: 100,000`, ':4: maxEvaluations: 100,000 has a thousands separator. Write 100000.'],
  [`${fine}runs: 1\nRuns: 2`, ':5: Runs: stands twice.'],
  [`${fine}seed: [1, 2]`, ':4: seed: [1,2] is not allowed. Allowed: a whole number'],
  ...['p: 0,3', 'p: [0,3]', 'p: [0,1]', '{p: 0,3}', 'p: "0,3"', 'p: [0.2, 0,30]', 'p: [0,30,0,34]'].map((entry) => [
    withProblem(entry),
    /:3: p: 0,[\d,]+ has a decimal comma\. Write 0\.\d+, with a point/,
  ]),
  [withProblem('p: 30'), ':3: p: 30 is not allowed. Allowed: a number from 0 to 1.'],
  [withProblem('p: .nan'), ':3: p: NaN is not allowed.'],
  [withProblem('model: F'), ':3: model: "F" is not allowed.'],
  [withProblem('model: B\n    p: 0.3'), ':4: p: does not apply to Model B. Allowed: model, variables, domain, p1, p2,'],
  [withProblem('{variables: 4000, domain: 500}'), ':3: problems: '],
  [
    'problems: [{variables: 3}]\nalgorithms: [{paper: 4}]',
    ':2: algorithms: exp04 uses diagonal crossover, which needs 4 variables',
  ],
  [withProblem('files: nothing/*.col'), ':3: files: no file matches "nothing/*.col"'],
  [withProblem('files: *.col'), 'A pattern that starts with * needs quotes'],
  [withProblem('{files: g.col, colours: 3, instances: 5}'), ':3: instances: does not apply to files.'],
  [withProblem('files: g.col'), /:3: files: .*g\.col.*colours/],
  [withProblem('{files: cut.col, colours: 3}'), /:3: files: .*cut\.col/],
  [withProblem('files: empty.xml'), ':3: files: empty.xml leaves a variable no value'],
  ['algorithms: [{paper: 1}]', ':1: problems: needs a value. Allowed: a list of at least one entry.'],
  ['', ':1: this is not a spec'],
  ['problems:\n  - p: [0.3\nalgorithms: []', ':3: this is not valid YAML or JSON'],
  [`${fine}# ${'x'.repeat(2 ** 20)}`, 'is past the limit of 1 MB'],
  [
    withAlgorithm(`{population: ${upTo(900)}, offspring: ${upTo(900)}, saw: {period: ${upTo(900)}}}`),
    ':3: algorithms: these lists multiply to 729,000,000',
  ],
  [withAlgorithm(`population: ${upTo(2001)}`), '2,001 algorithms are past the limit of 2,000'],
  [`${fine}runs: 1000000`, ':4: runs: 1,400,000,000 runs are past the limit of'],
  [`${fine}runs: 1000\nrunsPerJob: 1`, ':5: runsPerJob: 1,400,000 jobs are past the limit of 500,000'],
])('wrong spec %# is refused with its place and the way out', async (spec, complaint) => {
  const error = await load(spec, FILES).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(/^\S+spec\.yaml/);
  expect(error.message).toMatch(complaint);
});

test('several faults are reported at once', async () => {
  await expect(load(`${withAlgorithm('bias: 3')}runs: 0`)).rejects.toThrow(/:4: runs: .*\n.*:3: bias: /);
});

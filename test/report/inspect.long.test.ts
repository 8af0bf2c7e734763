import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { LOCAL_SEARCHES } from '../../shared/local-search/index.js';
import { sawsweep } from '../support/cli.js';
import { scratch } from '../support/scratch.js';

/** The solvers that take only some kinds of problem. */
const KINDS = { head: 'colouring' };
const solversFor = (kind: string) =>
  LOCAL_SEARCHES.filter(({ name }) => (KINDS[name] ?? 'SAT') === kind).map(({ name }) => ({ solver: name }));
const budget = { runs: 2, maxEvaluations: 400 };

const PLUGINS = `
import { defineInitialisation, defineSolver } from 'sawsweep/plugin';
const GENOMES = [[0, 0, 0, 1], [0, 0, 1, 1], [1, 1, 1, 1]];
const fixed = defineInitialisation({
  name: 'fixed',
  state: () => ({ made: 0 }),
  create: ({ state }) => [...GENOMES[state.made++]],
});
const counter = defineSolver({
  name: 'counter',
  representation: 'integer',
  parameters: { throwAt: { type: 'number', default: 0 } },
  solve(context) {
    for (let count = 1; count <= 5000; count++) {
      context.evaluate([0, 0, 0, 0]);
      context.record('count, so far', count);
      if (count === context.parameters.throwAt) throw new Error('broken on purpose');
    }
  },
});
export default [fixed, counter];`;

const onCycle = (...settings) =>
  JSON.stringify({
    plugins: ['parts.ts'],
    runs: 1,
    problems: [{ files: 'cycle.col', colours: 2 }],
    ...Object.assign({}, ...settings),
  });
const frozen = { representation: 'integer', penalty: 'constraint', initialisation: 'fixed', mutation: 'none' };

const cwd = scratch({
  'cycle.col': 'p edge 4 4\ne 1 2\ne 2 3\ne 3 4\ne 1 4\n',
  'parts.ts': PLUGINS,
  'paper.json': JSON.stringify({
    ...budget,
    problems: [{ p: [0.24, 0.36], instances: 1 }],
    algorithms: [{ paper: 'all' }],
  }),
  'SAT.json': JSON.stringify({
    ...budget,
    problems: [{ model: 'SAT', variables: 20, ratio: [2, 6], instances: 2 }],
    algorithms: solversFor('SAT'),
  }),
  'colouring.json': JSON.stringify({
    ...budget,
    maxEvaluations: 5000,
    problems: [{ model: 'colouring', variables: 20, p: 0.5, colours: [3, 8], planted: 5, instances: 1 }],
    algorithms: [
      ...solversFor('colouring'),
      { representation: 'integer', population: 4, crossover: 'gpx', localSearch: 'tabu', localSteps: 5 },
    ],
  }),
  'weights.json': onCycle(
    { maxEvaluations: 35 },
    { algorithms: [{ ...frozen, name: 'saw', saw: { period: 10, increment: 3 } }] },
  ),
  'diversity.json': onCycle({ maxEvaluations: 3 }, { algorithms: [{ ...frozen, name: 'three', population: 3 }] }),
  'counter.json': onCycle({ algorithms: [{ solver: 'counter' }] }),
  'broken.json': onCycle({ algorithms: [{ solver: { name: 'counter', throwAt: 7 } }] }),
  'mine/series.csv': 'my own data\n',
});

const read = (...path: string[]) => readFileSync(join(cwd, ...path), 'utf8');
function rowsOf(...path: string[]) {
  const [header, ...rows] = read(...path)
    .trimEnd()
    .split('\n')
    .map((line) => line.match(/(?<=^|,)("[^"]*"|[^,]*)/g));
  return rows.map((row) => Object.fromEntries(header.map((key, column) => [key, row[column]])));
}
async function inspect(name: string, ...options: string[]) {
  const { code, stderr } = await sawsweep(
    ['inspect', `${name}.json`, '--out', `inside/${name}`, '--workers', '1', ...options],
    { cwd },
  );
  expect(code, stderr).toBe(0);
  return rowsOf('inside', name, 'series.csv');
}
const pointsOf = (rows, series: string) =>
  rows.filter(({ name }) => name === series).map(({ evaluations, value }) => [Number(evaluations), Number(value)]);

it.each(['paper', 'SAT', 'colouring'])(
  "ends best_penalty where the sweep's run ends, for the built-in algorithms of %s.json",
  async (name) => {
    const keyOf = ({ algorithm, problem, instance, run }) => [algorithm, problem, instance, run].join();
    const recorded = (await inspect(name, '--workers', '2')).filter((row) => row.name === 'best_penalty');
    await sawsweep(['run', `${name}.json`, '--out', `results/${name}`, '--workers', '1'], { cwd });
    const runs = rowsOf('results', name, 'runs.csv');
    expect(new Set(runs.map((run) => run.best_penalty === '0')).size).toBe(2);
    expect([...new Map(recorded.map((row) => [keyOf(row), [row.evaluations, row.value]]))]).toEqual(
      runs.map((run) => [keyOf(run), [run.evaluations, run.best_penalty]]),
    );
  },
);

describe('on a cycle of four vertices with two colours', () => {
  it('gives the weights that are worked out by hand', async () => {
    // The colouring 0 0 0 1 never changes, and violates two of the four edges. Each gains 3 at 10, 20 and 30 evaluations.
    const rows = await inspect('weights');
    const at = (series: string) =>
      [9, 10, 19, 20, 35].map((evaluations) => pointsOf(rows, series).findLast(([x]) => x <= evaluations)[1]);
    expect(at('max_weight')).toEqual([1, 4, 4, 7, 10]);
    expect(at('mean_weight')).toEqual([1, 2.5, 2.5, 4, 5.5]);
    expect(pointsOf(rows, 'diversity')).toEqual([]);
  });

  it('gives the diversity that is worked out by hand', async () => {
    // The three pairs differ in 1, 3 and 2 of the four genes, and the genomes violate 2, 2 and 4 edges.
    const rows = await inspect('diversity');
    expect(pointsOf(rows, 'diversity')).toEqual([[3, 0.5]]);
    expect(pointsOf(rows, 'mean_penalty')).toEqual([[3, 8 / 3]]);
    expect(pointsOf(rows, 'max_weight')).toEqual([]);
  });

  it("thins a plug-in's own series, and keeps the files when a later inspection fails", async () => {
    const points = pointsOf(await inspect('counter'), '"count, so far"');
    expect([points[0], points.at(-1)]).toEqual([
      [1, 1],
      [5000, 5000],
    ]);
    expect(points.length).toBeLessThan(700);
    const before = read('inside/counter/series.csv');
    expect(before).toMatch(/^algorithm,problem,instance,run,evaluations,name,value\n/);
    const { code, stderr } = await sawsweep(['inspect', 'broken.json', '--out', 'inside/counter'], { cwd });
    expect([code, stderr]).toEqual([2, expect.stringContaining('broken on purpose')]);
    expect(readdirSync(join(cwd, 'inside/counter')).sort()).toEqual(['series.csv', 'series.html']);
    expect(read('inside/counter/series.csv')).toBe(before);
  });
});

it.each([
  [['paper.json', '--out', 'mine'], 'was not written by inspect'],
  [['paper', '--out', 'none', '--runs', '10', '--instances', '25'], 'at most 100,000 runs'],
])('refuses %j', async (options, message) => {
  const { code, stderr } = await sawsweep(['inspect', ...options], { cwd });
  expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
  expect([read('mine/series.csv'), existsSync(join(cwd, 'none'))]).toEqual(['my own data\n', false]);
});

import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { exportSweep } from '../../api/export.js';
import { iohprofilerChunks } from '../../shared/analysis/export/iohprofiler.js';
import { scripted } from '../analysis/sweeps.js';
import { sawsweep } from '../support/cli.js';
import { scratch } from '../support/scratch.js';

const SPEC = `
runs: 4
maxEvaluations: 301
problems:
  - {model: E, variables: 8, domain: 4, p: [0, 0.3], instances: 3}
  - {model: SAT, variables: 12, ratio: 4, instances: 2}
  - {model: colouring, variables: 12, p: 0.5, instances: 2}
algorithms:
  - paper: [29, 40]
  - {population: 1, offspring: 7}
  - solver: tabu
`;

const cwd = scratch({ 'spec.yaml': SPEC });
const read = (...path: string[]) => readFileSync(join(cwd, ...path), 'utf8');
const runsOf = (data: string) =>
  data
    .split('evaluations raw_y\n')
    .slice(1)
    .map((block) => block.match(/.+/g).map((row) => row.split(' ').map(Number)));

beforeAll(async () => {
  expect(await sawsweep(['run', 'spec.yaml', '--out', 'out', '--workers', '1'], { cwd })).toMatchObject({ code: 0 });
});

it('writes formulas and graphs as DIMACS, and names the problems that it leaves out', async () => {
  const notices = [];
  const onNotice = (text) => notices.push(text);
  const { files } = await exportSweep(join(cwd, 'out'), { to: 'dimacs', out: join(cwd, 'dimacs'), onNotice });
  const [formulas, graphs] = readdirSync(join(cwd, 'dimacs')).sort();
  expect(files).toBe(4);
  expect(read('dimacs', formulas, '2.cnf')).toMatch(/^p cnf 12 48$/m);
  expect(read('dimacs', graphs, '2.col')).toMatch(/^p edge 12 \d+$/m);
  expect(notices).toEqual([expect.stringMatching(/^Left out 2 problems.*: E-n8-d4-p0.00, E-n8-d4-p0.30\.$/)]);
});

describe('the rows for IOHanalyzer', () => {
  it('give the ERT of summary.csv in every cell', async () => {
    await exportSweep(join(cwd, 'out'), { to: 'iohprofiler', out: join(cwd, 'traces') });
    const cells = read('out', 'summary.csv').match(/.+/g).slice(1);
    expect(cells).toHaveLength(16);
    for (const [index, cell] of cells.entries()) {
      const [algorithm, problem, ...figures] = cell.split(',');
      const { scenarios } = JSON.parse(read('traces', algorithm, `IOHprofiler_f${(index % 4) + 1}_${problem}.json`));
      const runs = runsOf(read('traces', algorithm, scenarios[0].path));
      const hits = runs.map((rows) => rows.find(([, y]) => y === 0));
      const spent = runs.reduce((total, rows, run) => total + (hits[run] ?? rows.at(-1))[0], 0);
      expect(hits.some(Boolean) ? (spent / hits.filter(Boolean).length).toFixed(3) : '').toBe(figures.at(-1));
      expect(runs.every((rows) => rows.some(([evaluation]) => evaluation === 1))).toBe(true);
      // Its reader turns a cell into a matrix with a row for each count of evaluations, and fails on a single row.
      expect(new Set(runs.flat().map(([evaluation]) => evaluation)).size).toBeGreaterThan(1);
    }
  });

  async function exported(...jobs) {
    const { manifest, records } = scripted({}, () => 5);
    const texts = { json: '', dat: '' };
    async function* stream() {
      for (const job of jobs) yield [{ ...records[0], ...job }];
    }
    for await (const { path, content } of iohprofilerChunks(manifest.spec, stream()))
      texts[path.split('.').at(-1)] += content;
    return { entries: JSON.parse(texts.json).scenarios[0].runs, rows: runsOf(texts.dat).map((rows) => rows.join(' ')) };
  }
  const run = (evaluations: number, ...trace: number[][]) => ({
    evaluations,
    trace: trace.map(([evaluation, penalty]) => ({ evaluation, penalty })),
  });

  it('start at evaluation 1, and reach the target at the last', async () => {
    const { rows } = await exported(run(1, [1, 0]), run(100, [1, 0]), run(100, [1, 4], [3, 0]), run(9, [2, 3], [9, 2]));
    expect(rows).toEqual(['1,0', '1,1 100,0', '1,4 100,0', '1,3 2,3 9,2']);
  });

  it('have a row before the first only where a whole cell ends there', async () => {
    expect((await exported(run(1, [1, 0]), run(1, [1, 0]))).rows).toEqual(['0,1 1,0', '0,1 1,0']);
  });

  it('number instances within 16 bits', async () => {
    const { entries } = await exported({ instance: 65_534 }, { instance: 65_535 });
    expect(entries.map(({ instance }) => instance)).toEqual([65_535, 1]);
  });
});

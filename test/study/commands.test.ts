import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { rankSweep } from '../../api/rank.js';
import { sum } from '../../shared/analysis/statistics/intervals.js';
import { loadSpec } from '../../shared/plan/load-spec.js';
import type { Tuning } from '../../shared/tuning/result.js';
import { sawsweep, startSawsweep } from '../support/cli.js';
import { scratch } from '../support/scratch.js';

const spec = (instances) => `runs: 3
maxEvaluations: 500
problems:
  - {p: 0.26, instances: ${instances}}
  - {p: 0.28, instances: ${instances}, maxEvaluations: 900}
algorithms:
  - paper: [43, 44, 50]
  - {name: mine, label: (1+λ), penalty: [constraint, variable], offspring: 2}
`;
const BUDGETS = { 'E-n15-d15-p0.26': 500, 'E-n15-d15-p0.28': 900 };
const par10Of = (runs) => sum(runs.map((run) => (run.solved === '1' ? +run.evaluations : 10 * BUDGETS[run.problem])));

const cwd = scratch({ 'grid.yaml': spec(12), 'twice.yaml': spec(24) });
const read = (path) => readFileSync(join(cwd, path), 'utf8');
let tuning: Tuning;
let reuse: { stderr: string };
let runs: Record<string, string>[];

beforeAll(async () => {
  tuning = JSON.parse(
    (await sawsweep(['tune', 'grid.yaml', '--out', 'race', '--json', '--workers', '1'], { cwd })).stdout,
  );
  reuse = await sawsweep(['run', 'twice.yaml', '--out', 'all', '--reuse', 'race'], { cwd });
  const [header, ...rows] = read('all/runs.csv')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  runs = rows.map((row) => Object.fromEntries(header.map((column, at) => [column, row[at]])));
});

describe('tune', () => {
  test('drops the hopeless at its first test, and reports the winner on further instances', () => {
    for (const name of ['exp43', 'exp44']) expect(tuning.dropped).toContainEqual({ name, instances: 5, by: 'test' });
    const fresh = runs.filter((run) => run.algorithm === tuning.best && run.instance > 12);
    const solved = fresh.filter((run) => run.solved === '1').length;
    expect(tuning.test).toMatchObject({ instances: 24, runs: 72, solved, par10: par10Of(fresh) / 72 });
    expect(JSON.parse(read('race/tuning.json'))).toEqual(tuning);
  });

  test('counts what its stored runs spent, and a sweep reuses them all', async () => {
    await sawsweep(['report', 'race'], { cwd });
    const stored = read('race/runs.csv').trim().split('\n').slice(1);
    expect(sum(stored.map((line) => Number(line.split(',')[5])))).toBe(tuning.evaluations + tuning.test.evaluations);
    expect(reuse.stderr).toContain(`Reused ${stored.length} runs from race`);
  });

  test('gives the same answer after a kill, and on more workers', async () => {
    const args = ['tune', 'grid.yaml', '--out', 'killed', '--json', '--workers', '3'];
    const { child, output, ended } = startSawsweep(args, { cwd });
    child.stderr.on('data', () => output.stderr.includes('Instance 5 of 24') && child.kill('SIGKILL'));
    expect((await ended).stderr).toContain('Instance 5 of 24: 2 algorithms left');
    expect(JSON.parse((await sawsweep(args, { cwd })).stdout)).toEqual(tuning);
    expect(read('killed/best.yaml')).toBe(read('race/best.yaml'));
  });

  test('extends the folder of a sweep, whose runs change nothing in its answer', async () => {
    cpSync(join(cwd, 'all'), join(cwd, 'copy'), { recursive: true });
    const { stdout, stderr } = await sawsweep(['tune', 'grid.yaml', '--out', 'copy', '--extend', '--json'], { cwd });
    expect(stderr).toContain('Reused');
    expect(JSON.parse(stdout)).toEqual(tuning);
  });

  test('writes a spec of just the winner', async () => {
    const [best, grid] = await Promise.all(['race/best.yaml', 'grid.yaml'].map((path) => loadSpec(join(cwd, path))));
    const algorithms = grid.manifest.spec.algorithms.filter(({ name }) => name === tuning.best);
    expect(best.manifest.spec).toEqual({ ...grid.manifest.spec, name: 'grid-best', algorithms });
  });

  test('holds back files, and its spec finds them and the plug-ins from its own folder', async () => {
    const graph = (at) => [`my (1)/g/${at}.col`, `p edge ${at + 2} 1\ne 1 2\n`];
    const folder = scratch({
      ...Object.fromEntries([1, 2, 3].map(graph)),
      'my (1)/m.ts': readFileSync('examples/plugins/insertion.ts'),
      'my (1)/s.yaml': `plugins: m.ts\nproblems: [{files: "g/*.col", colours: 2}]\nalgorithms: [{mutation: [insertion, swap]}]`,
    });
    const { stdout } = await sawsweep(['tune', 'my (1)/s.yaml'], { cwd: folder });
    expect(stdout).toMatch(/took 2 instances[\s\S]*Too few instances[\s\S]*tied[\s\S]*On 1 instance that/);
    const [out] = readdirSync(join(folder, 'results'));
    const { problems, algorithms } = (await loadSpec(join(folder, 'results', out, 'best.yaml'))).manifest.spec;
    expect(problems.map(({ name }) => name)).toEqual(['1-k2', '2-k2', '3-k2']);
    expect(algorithms).toMatchObject([{ mutation: { name: 'insertion' } }]);
  });
});

describe('rank', () => {
  test("scores by each problem's own budget", async () => {
    const ranking = JSON.parse((await sawsweep(['rank', 'all', '--json'], { cwd })).stdout);
    expect(ranking).toMatchObject({ instances: 48, outcome: 'differences', notes: [] });
    expect(ranking.pairs).toHaveLength(10);
    for (const { name, par10 } of ranking.algorithms) {
      expect(par10).toBe(par10Of(runs.filter((run) => run.algorithm === name)) / 144);
    }
    expect((await rankSweep(join(cwd, 'all'), { problems: ['E-n15-d15-p0.28'] })).instances).toBe(24);
  });

  test('says when a sweep is unfinished, and ranks only what all have run', async () => {
    const { stdout } = await sawsweep(['rank', 'race'], { cwd });
    expect(stdout).toMatch(/over 5 instances[\s\S]*\(1\+λ\)[\s\S]*unfinished, with 43 instances of 48[\s\S]*Too few/);
    rmSync(join(cwd, 'killed/store/results'), { recursive: true });
    await expect(rankSweep(join(cwd, 'killed'))).rejects.toThrow('is unfinished: no instance has all runs');
  });
});

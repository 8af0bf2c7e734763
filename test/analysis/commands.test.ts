import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { pathPart } from '../../shared/analysis/export/file-chunk.js';
import { OUTPUT_FILES } from '../../shared/analysis/outputs.js';
import { sawsweep } from '../support/cli.js';
import { scratch } from '../support/scratch.js';
import { repeatable } from './repeatable.js';

const SPEC = `
name: small
runs: 3
maxEvaluations: 300
problems:
  - {model: E, variables: 8, domain: 4, p: [0.15, 0.45], instances: 12}
algorithms:
  - paper: [29, 37]
`;

const cwd = scratch({ 'whole.yaml': SPEC, 'split.yaml': `${SPEC}runsPerJob: 2\n` });
const run = (...args: string[]) => sawsweep(args, { cwd });
const read = (...path: string[]) => readFileSync(join(cwd, ...path), 'utf8');
const filesIn = (folder: string) =>
  readdirSync(join(cwd, folder), { recursive: true, encoding: 'utf8' })
    .filter((path) => /\.[a-z]+$/.test(path))
    .sort();
const rowsOf = (file: string) =>
  read('whole', file)
    .trimEnd()
    .split('\n')
    .slice(1)
    .map((line) => line.split(','));

beforeAll(async () => {
  for (const name of ['whole', 'split']) {
    expect(await run('run', `${name}.yaml`, '--out', name, '--workers', '1')).toMatchObject({ code: 0 });
  }
});

describe('report', () => {
  it('writes the same files again, whatever the size of the jobs', async () => {
    const files = OUTPUT_FILES.filter((file) => file !== 'colours.csv');
    for (const file of files) rmSync(join(cwd, 'split', file));
    expect(await run('report', 'split')).toMatchObject({ code: 0, stdout: read('whole', 'tables.md') });
    for (const file of files) expect(repeatable(file, read('split', file))).toBe(repeatable(file, read('whole', file)));
  });

  it('fits the width of a terminal', async () => {
    for (const command of ['report whole', 'compare whole exp29 exp37']) {
      const { stdout } = await sawsweep(command.split(' '), { cwd, env: { COLUMNS: '60' } });
      expect(stdout).toContain('E-n8-d4-p0.45');
      expect(stdout.split('\n').filter((line) => line.length > 60)).toEqual([]);
    }
  });
});

describe('compare', () => {
  it("agrees with summary.csv, and takes a name's letters in any case", async () => {
    const { a, problems, verdict } = JSON.parse((await run('compare', 'whole', 'EXP37', 'exp29', '--json')).stdout);
    expect(a).toBe('exp37');
    const rates = ['b', 'a'].flatMap((side) => problems.map(({ sr }) => sr[side].toFixed(6)));
    expect(rates).toEqual(rowsOf('summary.csv').map((row) => row[7]));
    expect((await run('compare', 'whole', 'exp37', 'exp29')).stdout.replaceAll('\n', ' ')).toContain(verdict);
  });
});

describe('export', () => {
  it("gives IOHanalyzer every run of runs.csv, in a cell's two files", async () => {
    expect(await run('export', 'split', '--to', 'iohprofiler', '--out', 'traces')).toMatchObject({ code: 0 });
    const indexes = filesIn('traces').filter((path) => path.endsWith('.json'));
    expect(indexes[0]).toBe(join('exp29', 'IOHprofiler_f1_E-n8-d4-p0.15.json'));
    const exported = indexes.flatMap((file) => {
      const { scenarios, algorithm, function_name, ...rest } = JSON.parse(read('traces', file));
      expect(rest).toMatchObject({
        version: '0.3.5',
        suite: 'small',
        maximization: false,
        attributes: ['evaluations', 'raw_y'],
      });
      const [{ dimension, path, runs }] = scenarios;
      const blocks = read('traces', file, '..', path).split('evaluations raw_y\n').slice(1);
      expect([dimension, blocks.length]).toEqual([8, runs.length]);
      return runs.map(({ instance, evals, best }, index) => {
        const rows = blocks[index].trimEnd().split('\n');
        expect(rows).toContain(`${best.evals} ${best.y}`);
        expect(rows.at(-1)).toBe(`${evals} ${best.y}`);
        return [algorithm.name, function_name, instance, evals, best.y, best.y === 0 ? best.x.join(' ') : ''].join();
      });
    });
    expect(exported).toEqual(rowsOf('runs.csv').map((row) => row.toSpliced(3, 2).join()));
    expect(new Set(rowsOf('runs.csv').map((row) => row[4]))).toEqual(new Set(['0', '1']));
  });

  it('writes instances on which the same runs come out', async () => {
    expect(await run('export', 'whole', '--to', 'xcsp3', '--out', 'instances')).toMatchObject({ code: 0 });
    expect(filesIn('instances')).toHaveLength(24);
    const file = JSON.stringify(join(cwd, 'instances/E-n8-d4-p0.15/12.xml'));
    const again = scratch({ 'spec.yaml': SPEC.replace(/\{model.*/, `files: [${file}]`) });
    await run('run', join(again, 'spec.yaml'), '--out', 'again', '--workers', '1');
    const original = rowsOf('runs.csv').filter((row) => row[1].endsWith('0.15') && row[2] === '12');
    expect(rowsOf('../again/runs.csv').map((row) => row.slice(3))).toEqual(original.map((row) => row.slice(3)));
  });

  it('leaves nothing behind when it fails half-way', async () => {
    cpSync(join(cwd, 'whole'), join(cwd, 'damaged'), { recursive: true });
    rmSync(join(cwd, 'damaged/store/instances/1.json.gz'));
    expect(await run('export', 'damaged', '--to', 'xcsp3', '--out', 'half')).toMatchObject({ code: 2 });
    expect(readdirSync(cwd)).not.toContain('half');
  });

  it('keeps any name within one part of a path', () => {
    expect(['../up', 'a\\b', 'E-p0.20+x_y'].map(pathPart)).toEqual(['%2e.%2fup', 'a%5cb', 'E-p0.20+x_y']);
  });
});

it.each([
  ['report nowhere', 'nowhere is no results folder'],
  ['compare whole exp29 exp38', 'Did you mean "exp37"?'],
  ['compare whole exp29 Exp29', 'two different algorithms'],
  ['compare whole exp29 exp37 --measure checks', 'countChecks: true'],
  ['export whole --to dimacs --out x', 'only CNF formulas and graph colourings'],
  ['export whole --to csv --out x', 'xcsp3, dimacs, iohprofiler'],
  ['export whole --to xcsp3 --out whole', 'is not empty'],
  ['export whole --to xcsp3 --out whole.yaml', 'cannot be a folder'],
])('refuses %s', async (command, message) => {
  expect(await run(...command.split(' '))).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining(message) });
});

import { randomUUID } from 'node:crypto';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runSweep } from '../../dist/index.js';
import { scratch } from '../support/scratch.js';
import { GRAPHS } from './plugin-sources.js';

const root = scratch();
export const newPath = () => join(root, randomUUID());

export const study = (changes = {}) => ({
  name: 'study',
  runs: 2,
  maxEvaluations: 700,
  problems: [{ variables: 10, domain: 6, p: [0.2, 0.34], instances: 3 }],
  algorithms: [{ paper: [15, 36] }],
  ...changes,
});

/** Runs a sweep through the library, and says how many of its runs were not there when computing began. */
export async function sweep(spec, options = {}) {
  const notices: string[] = [];
  let computed: number | undefined;
  const { folder } = await runSweep(spec, {
    out: newPath(),
    workers: 1,
    onNotice: (text) => notices.push(text),
    onProgress(done, total) {
      computed ??= total - done;
    },
    ...options,
  });
  return { folder, computed, notices };
}

export function copyOf(folder: string) {
  const copy = newPath();
  cpSync(folder, copy, { recursive: true });
  return copy;
}

export const textOf = (folder: string, file: string) => readFileSync(join(folder, file), 'utf8');

/** A sweep of six runs of one algorithm, whose plug-in is m.ts in `cwd`. */
export const studyOf = (cwd: string, algorithm: object) =>
  study({
    plugins: [join(cwd, 'm.ts')],
    maxEvaluations: 1500,
    problems: [GRAPHS],
    algorithms: [{ representation: 'integer', ...algorithm }],
  });

export const solvedRuns = (folder: string) => rowsOf(folder).filter(({ solved }) => solved === '1').length;

/** The rows of a CSV file without quoted fields, by column name. */
export function rowsOf(folder: string, file = 'runs.csv') {
  const [header, ...rows] = textOf(folder, file)
    .trimEnd()
    .split('\n')
    .map((line) => line.split(','));
  return rows.map((row) => Object.fromEntries(header.map((name, at) => [name, row[at]])));
}

// What .ci/check-search.ts and .ci/check-colouring.ts share: they run the built command, and compare with a table here.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CLI = fileURLToPath(new URL('../../dist/sawsweep.js', import.meta.url));
/** In standard errors. Chance alone takes one of 50 comparisons past it in 0.3% of seeds. */
const TOLERANCE = 4;

export type Row = Record<string, string>;

export interface Comparison {
  name: string;
  ours: number;
  /** The figure as it is written, since its last digit says how it was rounded. */
  expected: string;
  /** The standard deviation of one run's contribution to the figure. */
  deviation: number;
  scale?: (value: number) => number;
}

function readRows(path: string | URL): Row[] {
  const [header, ...lines] = readFileSync(path, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return lines.map((cells) => Object.fromEntries(header.map((name, at) => [name, cells[at]])));
}

export const expectedRows = (name: string): Row[] => readRows(new URL(name, import.meta.url));

export const mean = (values: number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

export function deviationOf(values: number[]): number {
  const centre = mean(values);
  return Math.sqrt(mean(values.map((value) => (value - centre) ** 2)));
}

const sweeps = new Map<string, Row[]>();

/** The rows of runs.csv for a sweep that only `maxSteps` bounds. */
export function runsOf(spec: object): Row[] {
  const text = JSON.stringify({ maxEvaluations: 'none', checkSolubility: false, ...spec });
  if (sweeps.has(text)) return sweeps.get(text) as Row[];
  const folder = mkdtempSync(join(tmpdir(), 'sawsweep-check-'));
  try {
    const [file, out] = [join(folder, 'spec.json'), join(folder, 'out')];
    writeFileSync(file, text);
    const { status, stderr } = spawnSync(process.execPath, [CLI, 'run', file, '--out', out], { encoding: 'utf8' });
    assert.equal(status, 0, stderr);
    sweeps.set(text, readRows(join(out, 'runs.csv')));
    return sweeps.get(text) as Row[];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The SR, the geometric mean of the steps, and the standard deviation of ln(steps) within an instance. */
export function stepComparisons(row: Row, runs: Row[]): Comparison[] {
  const sr = runs.filter((run) => run.solved === '1').length / runs.length;
  // The chance of a failure is that of both samples, and at least that of one run, so that an SR of 1 has an error.
  const failures = (1 - sr) * runs.length + (1 - Number(row.sr)) * Number(row.runs);
  const failing = Math.max(1, failures) / (runs.length + Number(row.runs));

  // The expected figures count an unsolved run as the cutoff.
  const logOf = (run: Row): number => Math.log(Math.max(1, Number(run.steps)));
  const byInstance = new Map<string, number[]>();
  for (const run of runs) byInstance.set(run.instance, [...(byInstance.get(run.instance) ?? []), logOf(run)]);
  const squares = [...byInstance.values()].flatMap((logs) => {
    const centre = mean(logs);
    return logs.map((log) => ((log - centre) ** 2 * logs.length) / (logs.length - 1));
  });
  const sd = Math.sqrt(mean(squares));
  return [
    { name: 'SR', ours: sr, expected: row.sr, deviation: Math.sqrt(failing * (1 - failing)) },
    {
      name: 'steps',
      ours: Math.exp(mean(runs.map(logOf))),
      expected: row.geometric_mean_steps,
      deviation: Number(row.log_steps_sd),
      scale: Math.log,
    },
    { name: 'sd', ours: sd, expected: row.log_steps_sd, deviation: deviationOf(squares) / (2 * sd) },
  ];
}

/** Prints one line, and makes the process fail if a figure is further from the expected one than sampling explains. */
export function report(label: string, row: Row, runs: Row[], comparisons: Comparison[]): void {
  const cells = comparisons.map(({ name, ours, expected, deviation, scale = Number }) => {
    const decimals = expected.split('.')[1]?.length ?? 0;
    const rounding = scale(Number(expected) + 0.5 / 10 ** decimals) - scale(Number(expected));
    const error = deviation * Math.sqrt(1 / runs.length + 1 / Number(row.runs));
    const agrees = Math.abs(scale(ours) - scale(Number(expected))) <= rounding + TOLERANCE * error;
    if (!agrees) process.exitCode = 1;
    return `${name} ${ours.toFixed(decimals)} (expected ${expected})${agrees ? '' : ' DISAGREES'}`;
  });
  console.log(`${label}, ${runs.length} runs: ${cells.join(', ')}`);
}

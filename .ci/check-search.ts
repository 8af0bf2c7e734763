// Compares the built command's local searches with the figures of other solvers in test/figures/search.csv:
// tsx .ci/check-search.ts INSTANCES_FOLDER [SHARE of the figures' runs, default 0.25]
import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { globSync } from 'tinyglobby';
import {
  type Comparison,
  deviationOf,
  expectedRows,
  mean,
  type Row,
  report,
  runsOf,
  stepComparisons,
} from '../test/figures/compare.js';

const CUTOFF = 1_000_000;

const [instances, share = '0.25'] = process.argv.slice(2);
assert(instances, 'Give the folder of public instances.');

function evaluationsPerStep(row: Row, runs: Row[]): Comparison[] {
  if (!row.evaluations_per_step) return [];
  const meanSteps = mean(runs.map((run) => Number(run.steps)));
  const ours = mean(runs.map((run) => Number(run.evaluations))) / meanSteps;
  const residuals = runs.map((run) => Number(run.evaluations) - ours * Number(run.steps));
  const deviation = deviationOf(residuals) / meanSteps;
  return [{ name: 'evaluations a step', ours, expected: row.evaluations_per_step, deviation }];
}

for (const row of expectedRows('search.csv')) {
  const files = globSync(row.files, { cwd: resolve(instances), absolute: true }).sort();
  assert(files.length > 0, `No file matches ${row.files}.`);
  const runs = runsOf({
    runs: Math.ceil((Number(row.runs) * Number(share)) / files.length),
    maxSteps: CUTOFF,
    problems: [{ files, set: 'all', colours: row.colours ? Number(row.colours) : undefined }],
    algorithms: [{ solver: row.solver }],
  });
  const comparisons = [...stepComparisons(row, runs), ...evaluationsPerStep(row, runs)];
  report(`${row.solver} on ${row.files} against ${row.source}`, row, runs, comparisons);
}

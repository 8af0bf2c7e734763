// Compares the built command's tabu and head with the steps of the HEAD authors' program in test/figures/colouring.csv:
// tsx .ci/check-colouring.ts INSTANCES_FOLDER [all]
// Without `all` it checks only the cheaper rows, which take about a minute of CPU time. All rows take about four.
import assert from 'node:assert/strict';
import { resolve } from 'node:path';
import { expectedRows, report, runsOf, stepComparisons } from '../test/figures/compare.js';

/** The most steps, over all its runs, of a row that is checked by default. */
const CHEAP_STEPS = 30_000_000;
/** Every run of the authors' program was solved. This cutoff, in typical runs, only keeps a broken solver from hanging. */
const CUTOFF = 100;

const [instances, all] = process.argv.slice(2);
assert(instances, 'Give the folder of public instances.');

for (const row of expectedRows('colouring.csv')) {
  const label = `${row.solver}${row.length && ` of length ${row.length}`} on ${row.file} with ${row.colours} colours`;
  const steps = Number(row.geometric_mean_steps);
  if (all !== 'all' && steps * Number(row.runs) > CHEAP_STEPS) {
    console.log(`${label}: skipped. Add the argument "all" to check it.`);
    continue;
  }
  const runs = runsOf({
    runs: Number(row.runs),
    maxSteps: CUTOFF * steps,
    problems: [{ files: resolve(instances, row.file), colours: Number(row.colours) }],
    algorithms: [{ solver: row.length ? { name: row.solver, length: Number(row.length) } : row.solver }],
  });
  report(label, row, runs, stepComparisons({ ...row, sr: '1.000' }, runs));
}

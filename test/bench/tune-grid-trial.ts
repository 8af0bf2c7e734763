import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sum } from '../../shared/analysis/statistics/intervals.js';
import { signedRankTest } from '../../shared/analysis/statistics/wilcoxon.js';
import { CLI } from '../support/cli.js';

export const INSTANCES = 100;
const BUDGET = 10_000;

/** Each is a full factorial design. `entry` makes a spec's entry from one level of each factor. */
export const GRIDS = {
  mixed: {
    factors: {
      representation: ['integer', 'order'],
      penalty: ['constraint', 'variable'],
      period: [0, 25, 250],
      population: [1, 5, 20, 100],
    },
    entry: ({ period, ...others }) => ({ ...others, saw: period > 0 && { period } }),
  },
  close: {
    factors: { period: [5, 10, 25, 50, 100, 250, 500, 1000], increment: [1, 2, 5, 10, 30] },
    entry: (saw) => ({ saw }),
  },
};

export const settingsOf = ({ factors }) =>
  Object.entries(factors).reduce(
    (rows, [key, levels]) => rows.flatMap((row) => levels.map((level) => ({ ...row, [key]: level }))),
    [{}],
  );

/** From runs.csv alone: by setting, then by instance. */
function tablesOf(csv, settings) {
  const [header, ...rows] = csv.split('\n').map((line) => line.split(','));
  const [par10, evaluations] = [0, 1].map(() => settings.map(() => new Array(INSTANCES).fill(0)));
  for (const row of rows.slice(0, -1)) {
    const run = Object.fromEntries(header.map((column, at) => [column, row[at]]));
    const [setting, instance] = [Number(run.algorithm.slice(1)), run.instance - 1];
    par10[setting][instance] += run.solved === '1' ? Number(run.evaluations) : 10 * BUDGET;
    evaluations[setting][instance] += Number(run.evaluations);
  }
  return { par10, evaluations };
}

/** Holds a tuner's winner, and what it spent, against the full grid. */
export function judged({ par10, evaluations }, winner, spent) {
  const totals = par10.map(sum);
  const best = totals.indexOf(Math.min(...totals));
  const { p } = signedRankTest(par10[winner].map((score, instance) => score - par10[best][instance]));
  const ratio = totals[winner] / totals[best];
  return { share: spent / sum(evaluations.flat()), ratio, isGood: ratio <= 1.1 || p > 0.05 };
}

/** Tunes a grid with the built command, and then runs all of it. */
export function tuneTrial(grid, seed, runs, folder) {
  const settings = settingsOf(grid);
  const algorithms = settings.map((setting, at) => ({ name: `s${at}`, ...grid.entry(setting) }));
  const problems = [{ p: 0.3, instances: INSTANCES }];
  writeFileSync(
    join(folder, 'grid.json'),
    JSON.stringify({ seed, runs, maxEvaluations: BUDGET, problems, algorithms }),
  );
  const sawsweep = (...args) => execFileSync(process.execPath, [CLI, ...args], { cwd: folder, stdio: 'pipe' });
  const tuning = JSON.parse(sawsweep('tune', 'grid.json', '--out', 'race', '--json').toString());
  sawsweep('run', 'grid.json', '--out', 'grid', '--reuse', 'race');
  const tables = tablesOf(readFileSync(join(folder, 'grid/runs.csv'), 'utf8'), settings);
  const trials = tuning.survivors.length * tuning.instances + sum(tuning.dropped.map(({ instances }) => instances));
  return { tables, trials, ...judged(tables, Number(tuning.best.slice(1)), tuning.evaluations) };
}

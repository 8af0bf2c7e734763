// npx tsx test/bench/tune-grid.ts: `tune` beside irace on the same grids. It needs a build, and R with irace.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { mean } from '../../shared/analysis/statistics/intervals.js';
import { GRIDS, judged, settingsOf, tuneTrial } from './tune-grid-trial.js';

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const RUNS = 2;
const SCRIPT = fileURLToPath(new URL('tune-grid.R', import.meta.url));

function trialsOf(grid, seed) {
  const folder = mkdtempSync(join(tmpdir(), 'sawsweep-tune-'));
  try {
    const own = tuneTrial(grid, seed, RUNS, folder);
    const settings = [Object.keys(grid.factors), ...settingsOf(grid).map(Object.values)];
    for (const [name, rows] of Object.entries({ ...own.tables, settings })) {
      writeFileSync(join(folder, `${name}.csv`), `${rows.join('\n')}\n`);
    }
    const irace = (mode) => {
      const printed = execFileSync('Rscript', [SCRIPT, folder, seed, own.trials, mode].map(String)).toString();
      return judged(own.tables, ...printed.split(' ').map(Number));
    };
    return { tune: own, 'irace, as many trials': irace('iterated'), 'irace, one full race': irace('race') };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

for (const [name, grid] of Object.entries(GRIDS)) {
  const trials = SEEDS.map((seed) => {
    console.error(`${name}, seed ${seed}`);
    return trialsOf(grid, seed);
  });
  const rows = Object.keys(trials[0]).map((tuner) => {
    const column = (key) => trials.map((trial) => trial[tuner][key]);
    return {
      grid: `${name}, ${settingsOf(grid).length} settings`,
      tuner,
      'mean share': mean(column('share')).toFixed(3),
      'largest share': Math.max(...column('share')).toFixed(3),
      'good winners': column('isGood').filter(Boolean).length,
      'mean PAR10 / best': mean(column('ratio')).toFixed(2),
    };
  });
  console.table(rows);
}

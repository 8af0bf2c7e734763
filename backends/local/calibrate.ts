import { isNative, usesPlugin } from '../../shared/ea/algorithm.js';
import { worstSearchSeconds } from '../../shared/plan/cost-model.js';
import type { LoadedSpec } from '../../shared/plan/load-spec.js';
import { InputError } from '../../shared/support/errors.js';
import { describePluginRun } from './threads/describe-run.js';
import type { RunPosition } from './threads/protocol.js';
import type { CellRatios } from './threads/roles/calibrate.js';
import type { Cell } from './threads/roles/trials.js';
import { Thread } from './threads/thread.js';
import { spreadOver, trialSetup } from './threads/trial-setup.js';

const CALIBRATION_SECONDS = 2.5;
/** The cost model can be far too cautious for long runs, so cells whose bound is this long are timed beyond that. */
const LONG_CELLS = { runSeconds: 20, calibrationSeconds: 12 };
/** A trial's budget grows only while its runs are quick, so one that takes this long is stuck. */
const STUCK_SECONDS = 15;
/** The kernel is only at its full speed with this many runs at once. */
const RUNS_PER_SAMPLE = 8;

/** How this machine compares with the cost model's bounds, for each cell that was timed. */
export type Calibration = readonly (Cell & CellRatios)[];

/** Every pair of an algorithm and a problem, in an order whose beginning is spread over both. Plug-ins come first. */
function* cells({ manifest: { spec } }: LoadedSpec): Generator<Cell> {
  const isPlugin = (algorithm: number): number => Number(usesPlugin(spec.algorithms[algorithm]));
  const algorithms = spreadOver(spec.algorithms.length).sort((a, b) => isPlugin(b) - isPlugin(a));
  const problems = spreadOver(spec.problems.length);
  for (let round = 0; round < problems.length; round++) {
    for (const [place, algorithm] of algorithms.entries())
      yield { algorithm, problem: problems[(place + round) % problems.length] };
  }
}

/** Times real runs of the sweep for a few seconds. With `keepGoing`, a plug-in that fails is merely left untimed. */
export async function calibrate(
  loaded: LoadedSpec,
  { keepGoing = false }: { keepGoing?: boolean } = {},
): Promise<Calibration> {
  const { spec, jobShapes } = loaded.manifest;
  const found: (Cell & CellRatios)[] = [];

  function onTimeout(place: RunPosition | undefined): void {
    const run = describePluginRun(spec, place);
    if (run) throw new InputError(`${run} did not end a short trial within ${STUCK_SECONDS} s. Does it loop for ever?`);
  }
  const pluginFiles = spec.plugins.map(({ file }) => file);
  const watchdog = { seconds: STUCK_SECONDS, onTimeout };
  const start = (): Thread<'calibrate'> =>
    new Thread('calibrate', trialSetup(loaded, { timeSolubility: true }), { pluginFiles, watchdog });
  let thread = start();
  const failed = new Set<number>();

  const startedAt = performance.now();
  try {
    for (const cell of cells(loaded)) {
      const algorithm = spec.algorithms[cell.algorithm];
      const bound = worstSearchSeconds(spec, algorithm, spec.problems[cell.problem]);
      const isLong = Number.isFinite(bound) && bound > LONG_CELLS.runSeconds;
      const allowed = isLong ? LONG_CELLS.calibrationSeconds : CALIBRATION_SECONDS;
      // A plan starts no native program.
      if (isNative(algorithm) || failed.has(cell.algorithm)) continue;
      if (found.length + failed.size > 0 && performance.now() - startedAt > 1000 * allowed) continue;
      const shape = jobShapes[cell.problem];
      const [runs, runsInJob] = [Math.min(RUNS_PER_SAMPLE, shape.runs), shape.instances * shape.runs];
      try {
        found.push({ ...cell, ...(await thread.ask({ ...cell, runs, runsInJob })) });
      } catch (error) {
        if (!keepGoing || !usesPlugin(algorithm)) throw error;
        failed.add(cell.algorithm);
        if (thread.hasFailed) thread = await thread.end().then(start);
      }
    }
  } finally {
    await thread.end();
  }
  return found;
}

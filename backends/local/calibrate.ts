import { usesPlugin } from '../../shared/ea/algorithm.js';
import type { LoadedSpec } from '../../shared/plan/load-spec.js';
import { InputError } from '../../shared/support/errors.js';
import { describePluginRun } from './threads/describe-run.js';
import type { RunPosition } from './threads/protocol.js';
import type { Quantity } from './threads/roles/calibrate.js';
import type { Cell } from './threads/roles/trials.js';
import { Thread } from './threads/thread.js';
import { spreadOver, trialSetup } from './threads/trial-setup.js';

const CALIBRATION_SECONDS = 2.5;
/** A trial's budget grows only while its runs are quick, so one that takes this long is stuck. */
const STUCK_SECONDS = 15;
/** The kernel is only at its full speed with this many runs at once. */
const RUNS_PER_SAMPLE = 8;

/** Measured over modelled, by algorithm or by problem. One that was not measured gets the ratio of all the others. */
class Ratios {
  private readonly sums = new Map<number | 'all', { measured: number; modelled: number }>();

  add(key: number, measured: number, modelled: number): void {
    for (const each of [key, 'all'] as const) {
      const sum = this.sums.get(each) ?? { measured: 0, modelled: 0 };
      this.sums.set(each, { measured: sum.measured + measured, modelled: sum.modelled + modelled });
    }
  }

  of(key: number): number {
    const sum = this.sums.get(key) ?? this.sums.get('all');
    return sum ? sum.measured / sum.modelled : 1;
  }
}

/** How this machine compares with the cost model's bounds. `runTime` is by algorithm, and the others by problem. */
export type Calibration = Record<Quantity, Ratios>;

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

/** Times real runs of the sweep for a few seconds. */
export async function calibrate(loaded: LoadedSpec): Promise<Calibration> {
  const { spec, jobShapes } = loaded.manifest;
  const found: Calibration = {
    runTime: new Ratios(),
    budgetUsed: new Ratios(),
    resultSize: new Ratios(),
    instanceTime: new Ratios(),
  };

  function onTimeout(place: RunPosition | undefined): void {
    const run = describePluginRun(spec, place);
    if (run) throw new InputError(`${run} did not end a short trial within ${STUCK_SECONDS} s. Does it loop for ever?`);
  }
  const pluginFiles = spec.plugins.map(({ file }) => file);
  const watchdog = { seconds: STUCK_SECONDS, onTimeout };
  const thread = new Thread('calibrate', trialSetup(loaded, { timeSolubility: true }), { pluginFiles, watchdog });

  const deadline = performance.now() + 1000 * CALIBRATION_SECONDS;
  try {
    for (const cell of cells(loaded)) {
      const runs = Math.min(RUNS_PER_SAMPLE, spec.runs, jobShapes[cell.problem].runs);
      for (const [quantity, ...reading] of await thread.ask({ ...cell, runs })) found[quantity].add(...reading);
      if (performance.now() > deadline) break;
    }
  } finally {
    await thread.end();
  }
  return found;
}

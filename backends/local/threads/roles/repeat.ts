import { budgetOf } from '../../../../shared/plan/manifest.js';
import { importPlugins } from '../../../../shared/plan/plugins/load.js';
import { digest } from '../../../../shared/support/digest.js';
import { divertOutput } from '../confine.js';
import type { Heartbeat } from '../protocol.js';
import { type Cell, type TrialSetup, Trials, trialJob, warmUpEvaluations } from './trials.js';

const RUNS = [0, 1, 2];
/** Odd, and longer than any time limit that a plug-in would set itself. */
const LEAP_MS = 36_000_007;

/** Every reading lies hours after the last, so a run that goes by the clock goes another way. */
function raceClocks(): void {
  let ms = Date.now();
  const now = (): number => {
    ms += LEAP_MS;
    return ms;
  };
  globalThis.Date = new Proxy(Date, {
    construct: (Real, given) => Reflect.construct(Real, given.length > 0 ? given : [now()]),
  });
  Date.now = now;
  performance.now = now;
  process.uptime = () => now() / 1000;
  const hrtime = ([since]: number[] = [0]): [number, number] => [Math.floor(now() / 1000) - since, ms % 1000];
  process.hrtime = Object.assign(hrtime, { bigint: () => BigInt(now()) * 1_000_000n });
}

/** Even where it has not changed a short run, a call of Math.random is there to change one. */
function countMathRandom(): () => number {
  const real = Math.random;
  let calls = 0;
  Math.random = () => {
    calls++;
    return real();
  };
  return () => calls;
}

/**
 * Gives a hash of a few runs of a cell, or undefined if they call Math.random. A `contrary` thread makes them in the
 * opposite order, under another clock.
 */
export default async function repeatRuns(
  setup: TrialSetup & { contrary: boolean },
  heartbeat: Heartbeat,
): Promise<(task: Cell & { evaluations: number }) => string | undefined> {
  const { spec, contrary, pluginCode } = setup;
  divertOutput(() => {});
  if (contrary) raceClocks();
  const randomCalls = countMathRandom();
  const trials = new Trials(setup, await importPlugins(pluginCode), heartbeat);

  return (task) => {
    const whole = budgetOf(spec, spec.problems[task.problem]).maxEvaluations;
    const budget = Math.min(whole, warmUpEvaluations(spec, task) + task.evaluations);
    const callsBefore = randomCalls();
    const outcomes: unknown[] = [];
    for (const run of contrary ? RUNS.toReversed() : RUNS) {
      const [{ evaluations, trace, values }] = trials.run(trialJob(task, { start: run, end: run + 1 }), budget);
      outcomes[run] = [evaluations, trace, values];
    }
    return randomCalls() > callsBefore ? undefined : digest(outcomes);
  };
}

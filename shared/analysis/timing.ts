import { hasTimeLimit, type ResolvedSpec } from '../plan/manifest.js';
import type { RunRecord } from '../plan/run-record.js';
import type { Budget } from '../search/effort.js';
import { MEASURES, type Measure } from './measures.js';

// The same runs can take longer in one job than in another, because of the machine's load, its caches and compilation.
// All instances of a job share that bias, so a test over instances would take it for a difference between algorithms.
// Each test that time can affect is therefore repeated with the leader's runs slowed down.

const [BIAS_SHARE, BIAS_SECONDS] = [0.5, 0.001];

/** How much longer a measured time might have been in another job. */
const timingSlack = (seconds: number): number => BIAS_SHARE * seconds + BIAS_SECONDS;

/** A time limit makes every measure depend on the machine's speed. */
export const dependsOnSpeed = (measure: Measure, { maxSeconds }: Budget): boolean =>
  maxSeconds !== undefined || !MEASURES[measure].repeats;

/** The run as it would have been in a slower job, where the time limit may have ended it earlier. */
export function slowedRun(record: RunRecord, { maxSeconds = Number.POSITIVE_INFINITY }: Budget): RunRecord {
  const { cpuSeconds, evaluations, trace, run, timedFrom = run } = record;
  if (cpuSeconds === undefined) return record;
  const seconds = cpuSeconds + (timedFrom === run ? timingSlack(cpuSeconds) : BIAS_SHARE * cpuSeconds);
  if (seconds <= maxSeconds) return { ...record, cpuSeconds: seconds };
  const reached = trace.filter(({ evaluation }) => evaluation < (evaluations * maxSeconds) / seconds);
  // A native program's trace has only its last penalty. A run that is cut short has at least one violation.
  const first = { ...trace[0], penalty: Math.max(1, trace[0].penalty) };
  return { ...record, cpuSeconds: Math.max(cpuSeconds, maxSeconds), trace: reached.length > 0 ? reached : [first] };
}

export const TIME_LIMIT_NOTE =
  'maxSeconds limits CPU time, so where a run stops depends on the machine and its load. Another machine will give other success rates, penalties and times.';

export const TIMING_NOTE =
  "The machine's speed varies between jobs, so a lead counts only if it is still significant after the leader's runs are slowed by 50% and 1 ms.";

/** Whether the machine's speed can affect a test of this measure, or of SR if none is given. */
export const isTimed = (spec: ResolvedSpec, measure?: Measure): boolean =>
  hasTimeLimit(spec) || (measure !== undefined && !MEASURES[measure].repeats);

/** The cautions that belong to a test in this measure on this sweep. */
export function timingNotes(spec: ResolvedSpec, measure: Measure): string[] {
  return [...(hasTimeLimit(spec) ? [TIME_LIMIT_NOTE] : []), ...(isTimed(spec, measure) ? [TIMING_NOTE] : [])];
}

import { hasTimeLimit, type ResolvedSpec } from '../plan/manifest.js';
import { MEASURES, type Measure } from './measures.js';

export const TIME_LIMIT_NOTE =
  'maxSeconds limits CPU time, so where a run stops depends on the machine and its load. Another machine will give other success rates, penalties and times.';

export const TIMING_NOTE =
  "CPU time depends on the machine and its load, and the same runs can take half as long again in another job. So a lead in time counts only if it is still significant after the leader's times are raised by 50% and 1 ms.";

/** The cautions that belong to any test in this measure on this sweep. */
export function machineNotes(spec: ResolvedSpec, measure: Measure): string[] {
  return [...(hasTimeLimit(spec) ? [TIME_LIMIT_NOTE] : []), ...(MEASURES[measure].repeats ? [] : [TIMING_NOTE])];
}

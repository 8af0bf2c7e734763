import { type Algorithm, isMemetic, isNative, usesPlugin } from '../../ea/algorithm.js';
import type { RunRecord } from '../../plan/run-record.js';
import { isSolved } from '../../search/outcome.js';
import type { Measure } from '../measures.js';

/** Whether a plug-in did work in this run that the measure leaves out. */
export function missesWork(measure: Measure, algorithm: Algorithm, record: RunRecord): boolean {
  if (measure !== 'evaluations' && measure !== 'steps' && measure !== 'area') return false;
  if (record.uncounted) return true;
  if (measure !== 'steps' || algorithm.solver !== 'ea' || record.steps === undefined) return false;
  // An EA's steps are its generations, however many moves a plug-in tries within one.
  const inGenerations = algorithm.population + record.steps * algorithm.offspring;
  return record.evaluations > inGenerations && usesPlugin(algorithm) && !isMemetic(algorithm);
}

/** A native program that is stopped at its time limit prints no count of steps. Its run still counts as a failure. */
export const mayLackEffort = (algorithm: Algorithm, record: RunRecord): boolean =>
  isNative(algorithm) && !isSolved(record);

import { type Algorithm, isLocalSearch, isMemetic, isNative } from '../../ea/algorithm.js';
import type { ResolvedSpec } from '../../plan/manifest.js';
import { MEASURE_KEYS, MEASURES, type Measure } from '../measures.js';

export type Count = 'evaluations' | 'steps' | 'checks';

const countsSteps = (algorithm: Algorithm): boolean =>
  isNative(algorithm) ? algorithm.steps !== undefined : isLocalSearch(algorithm) || isMemetic(algorithm);

/** The counts of effort that runs.csv has as columns. They depend on the spec alone. */
export function countedMeasures(spec: ResolvedSpec): Count[] {
  const limitsSteps = [spec, ...spec.problems].some(({ maxSteps }) => maxSteps !== undefined);
  const measures: Count[] = ['evaluations'];
  if (limitsSteps || spec.algorithms.some(countsSteps)) measures.push('steps');
  if (spec.countChecks) measures.push('checks');
  return measures;
}

/** The measures that a sweep may turn out to have. Only its runs show whether a solver plug-in marks its steps. */
export function possibleMeasures(spec: ResolvedSpec): Measure[] {
  const counts = countedMeasures(spec);
  const isPossible: Partial<Record<Measure, boolean>> = {
    steps: counts.includes('steps') || spec.algorithms.some(({ solver }) => typeof solver === 'object'),
    checks: counts.includes('checks'),
  };
  return MEASURE_KEYS.filter((measure) => isPossible[measure] ?? true);
}

/** A native program has steps only if it has a pattern for them, and none of the engine's other counts. */
export function canMeasure(algorithm: Algorithm, measure: Measure): boolean {
  if (!isNative(algorithm)) return true;
  return measure === 'steps' ? countsSteps(algorithm) : !MEASURES[measure].needsEngine;
}

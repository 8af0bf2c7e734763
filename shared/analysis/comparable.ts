import type { Algorithm } from '../ea/algorithm.js';
import type { ResolvedSpec } from '../plan/manifest.js';
import { InputError } from '../support/errors.js';
import { canMeasure } from './design/counted-measures.js';
import { groupedBy } from './design/settings.js';
import { isEffort, MEASURE_KEYS, MEASURES, type Measure } from './measures.js';

/** Two algorithms' penalties count the same thing only if this description is the same for both. */
export const penaltyKind = ({ representation, penalty }: Algorithm): string =>
  `${representation} representation, ${penalty} penalty`;

/** The algorithms that have the measure, in groups that may share a table, an axis or a test. */
export function comparableGroups({ algorithms }: ResolvedSpec, measure: Measure): number[][] {
  const measured = [...algorithms.keys()].filter((index) => canMeasure(algorithms[index], measure));
  return groupedBy(measured, (index) => isEffort(measure) || penaltyKind(algorithms[index])).map((group) =>
    group.map((place) => measured[place]),
  );
}

/** Checks a measure's name that may come from a JavaScript caller. */
export function checkMeasureName(measure: Measure): void {
  if (MEASURE_KEYS.includes(measure)) return;
  throw new InputError(`There is no measure "${measure}". The measures are ${MEASURE_KEYS.join(', ')}.`);
}

/** Throws unless all these algorithms have the measure, and their values mean the same. */
export function checkComparable(spec: ResolvedSpec, measure: Measure, indexes: readonly number[]): void {
  checkMeasureName(measure);
  const algorithms = indexes.map((index) => spec.algorithms[index]);
  const native = algorithms.find((each) => !canMeasure(each, measure));
  if (native) {
    const others = MEASURE_KEYS.filter((each) => canMeasure(native, each)).join(' or ');
    throw new InputError(
      `${native.name} is a native program, and has no ${MEASURES[measure].name}. Use --measure ${others}.`,
    );
  }
  const [first] = algorithms;
  const other = isEffort(measure) ? undefined : algorithms.find((each) => penaltyKind(each) !== penaltyKind(first));
  if (!other) return;
  throw new InputError(
    `The penalties of ${first.name} (${penaltyKind(first)}) and ${other.name} (${penaltyKind(other)}) count different things, so they are not comparable. Choose algorithms with the same representation and penalty, or a measure of effort.`,
  );
}

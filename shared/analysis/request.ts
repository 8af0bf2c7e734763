import type { ResolvedSpec } from '../plan/manifest.js';
import { InputError } from '../support/errors.js';
import { indexNamed } from '../support/index-named.js';
import { countedMeasures, possibleMeasures } from './design/counted-measures.js';
import { algorithmLabels } from './design/labels.js';
import { MEASURES, type Measure } from './measures.js';
import type { UnitTally } from './tally/unit-tally.js';

// These functions check what a user asks `compare` and `rank` for.

/** Finds an algorithm by its name, or else by its label. */
export function algorithmCalled(spec: ResolvedSpec, text: string): number {
  const isName = spec.algorithms.some(({ name }) => name.toLowerCase() === text.toLowerCase());
  const labelled = isName ? -1 : algorithmLabels(spec).indexOf(text);
  return labelled >= 0 ? labelled : indexNamed(spec.algorithms, text, 'algorithm');
}

function missingMeasureError(measure: Measure): InputError {
  const { name, howToGet = '' } = MEASURES[measure];
  return new InputError(`The sweep has no ${name} for these algorithms. ${howToGet}`.trim());
}

/** Refuses, before any run is read, a measure that the spec rules out. */
export function checkPossible(spec: ResolvedSpec, measure: Measure): void {
  if (!possibleMeasures(spec).includes(measure)) throw missingMeasureError(measure);
}

/** Refuses a measure that the stored runs turn out not to have. */
export function checkRecorded(spec: ResolvedSpec, measure: Measure, counts: readonly UnitTally['runs'][]): void {
  const some = (key: keyof UnitTally['runs']): boolean => counts.some((each) => each[key] > 0);
  const lacksSteps = measure === 'steps' && !countedMeasures(spec).includes('steps') && !some('markingSteps');
  if (some('stored') && (lacksSteps || !some('measured'))) throw missingMeasureError(measure);
}

import { readFailures } from '../backends/local/failures.js';
import { openResults } from '../backends/local/folder/results-folder.js';
import type { Comparison } from '../shared/analysis/compare/comparison.js';
import type { Measure } from '../shared/analysis/measures.js';
import { InputError } from '../shared/support/errors.js';
import { compareStored } from '../shared/sweep/aggregate-comparisons.js';

export type { Comparison, Measure };

export interface CompareOptions<M extends Measure = Measure> {
  /** Default: `evaluations`, or `seconds` if either algorithm is a native program. */
  measure?: M;
}

/** Tests two algorithms of a results folder, given by name or label, and returns what `sawsweep compare --json` prints. */
export async function compareSweep<M extends Measure = 'evaluations'>(
  folder: string,
  a: string,
  b: string,
  options: CompareOptions<M> = {},
): Promise<Comparison<M>> {
  if (typeof a !== 'string' || typeof b !== 'string') throw new InputError('Give the names of two algorithms.');
  const results = await openResults(folder);
  const comparison = await compareStored(results, [a, b], options.measure, readFailures(results));
  return { ...comparison, measure: comparison.measure as M };
}

import { readFailures } from '../backends/local/failures.js';
import { openResults } from '../backends/local/folder/results-folder.js';
import type { RankOptions, SweepRanking } from '../shared/analysis/rank/sweep-ranking.js';
import { InputError } from '../shared/support/errors.js';
import { rankStored } from '../shared/sweep/aggregate-comparisons.js';

export type { RankOptions, SweepRanking };

/** Ranks the algorithms of a results folder, and returns what `sawsweep rank --json` prints. */
export async function rankSweep(folder: string, options: RankOptions = {}): Promise<SweepRanking> {
  for (const key of ['problems', 'algorithms'] as const) {
    const names = options[key] ?? [];
    if (Array.isArray(names) && names.every((name) => typeof name === 'string')) continue;
    throw new InputError(`${key}: give a list of names.`);
  }
  const results = await openResults(folder);
  return rankStored(results, options, readFailures(results));
}

import { openResults } from '../backends/local/folder/results-folder.js';
import type { SweepRanking } from '../shared/analysis/rank/sweep-ranking.js';
import { rankStored } from '../shared/sweep/rank-stored.js';

export type { SweepRanking };

/** What `sawsweep rank --json` prints for a results folder. `problems` narrows it to those names. */
export async function rankSweep(folder: string, options: { problems?: string[] } = {}): Promise<SweepRanking> {
  return rankStored(await openResults(folder), options.problems);
}

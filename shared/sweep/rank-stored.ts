import { InstanceScores } from '../analysis/rank/instance-scores.js';
import { type SweepRanking, sweepRankingOf } from '../analysis/rank/sweep-ranking.js';
import { InputError } from '../support/errors.js';
import { indexNamed } from '../support/index-named.js';
import { storedRuns } from './stored-runs.js';
import type { StoredSweep } from './sweep.js';

/** Ranks a sweep's algorithms over the instances of the named problems, or of all. */
export async function rankStored(sweep: StoredSweep, problemNames: readonly string[] = []): Promise<SweepRanking> {
  const { id, spec } = sweep.plan.manifest;
  if (spec.algorithms.length < 2) {
    throw new InputError(
      `Sweep ${id} has only one algorithm, ${spec.algorithms[0].name}. A ranking takes two or more.`,
    );
  }
  const named = problemNames.map((name) => indexNamed(spec.problems, name, 'problem'));
  const problems = new Set(named.length > 0 ? named : spec.problems.keys());
  const tally = new InstanceScores(spec, problems);
  for await (const records of storedRuns(sweep, ({ slice }) => problems.has(slice.problem))) {
    for (const record of records) tally.add(record);
  }
  if (tally.complete()[0].length === 0) {
    throw new InputError(
      `Sweep ${id} is unfinished: no instance has all runs of all algorithms, so there is nothing to rank. Run it again to finish it.`,
    );
  }
  return sweepRankingOf(spec, tally);
}

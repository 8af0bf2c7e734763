import { type Comparison, compareRequest, comparisonOf } from '../analysis/compare/comparison.js';
import type { Measure } from '../analysis/measures.js';
import { Ranker, type RankOptions, type SweepRanking } from '../analysis/rank/sweep-ranking.js';
import type { AlgorithmFailure } from '../analysis/summary/summary.js';
import { contentIdOf, type InstanceContents } from '../analysis/tally/distinct.js';
import { UnitTally } from '../analysis/tally/unit-tally.js';
import type { InstanceBatch } from '../plan/plan.js';
import { InputError } from '../support/errors.js';
import { addInstanceDigests } from './aggregate-digests.js';
import { storedRuns } from './stored-runs.js';
import type { StoredSweep } from './sweep.js';

// These functions run the tests of `compare` and `rank` on a sweep's stored runs.

interface Selection {
  algorithms: readonly number[];
  problems: readonly number[];
  measure: Measure;
}

/** Hands over the tally of each selected cell that has runs, one at a time, and returns the instances' contents. */
async function tallyCells(
  sweep: StoredSweep,
  selection: Selection,
  onCell: (tally: UnitTally) => void,
): Promise<InstanceContents> {
  const { manifest } = sweep.plan;
  const [algorithms, problems, batches] = [
    new Set(selection.algorithms),
    new Set(selection.problems),
    new Set<InstanceBatch>(),
  ];
  let tally: UnitTally | undefined;
  for await (const records of storedRuns(
    sweep,
    (job) => algorithms.has(job.algorithm) && problems.has(job.instanceBatch.problem),
  )) {
    const [{ algorithm, problem, instance }] = records;
    if (tally?.algorithm !== algorithm || tally.problem !== problem) {
      if (tally) onCell(tally);
      tally = new UnitTally(manifest.spec, algorithm, problem, selection.measure);
    }
    for (const record of records) tally.add(record);
    batches.add(sweep.plan.instanceBatchWith(problem, instance));
  }
  if (tally) onCell(tally);
  const contentIds = manifest.spec.problems.map(({ instances }) => new Float64Array(instances));
  const addInstances = ({ problem, instances }: InstanceBatch, digests: readonly string[]): void =>
    contentIds[problem].set(digests.map(contentIdOf), instances.start);
  await addInstanceDigests({ addInstances }, sweep, batches);
  return { manifest, contentIds };
}

/** Failed algorithms are left out, as they are in the tables. */
export async function rankStored(
  sweep: StoredSweep,
  options: RankOptions,
  failures: readonly AlgorithmFailure[] = [],
): Promise<SweepRanking> {
  const { spec } = sweep.plan.manifest;
  const ranker = new Ranker(spec, options);
  const algorithms = ranker.algorithms.filter(
    (at) => !failures.some(({ algorithm }) => algorithm === spec.algorithms[at].name),
  );
  const { problems, measure } = ranker;
  return ranker.ranking(await tallyCells(sweep, { algorithms, problems, measure }, (tally) => ranker.add(tally)));
}

export async function compareStored(
  sweep: StoredSweep,
  names: readonly [string, string],
  measure: Measure | undefined,
  failures: readonly AlgorithmFailure[] = [],
): Promise<Comparison> {
  const { spec } = sweep.plan.manifest;
  const request = compareRequest(spec, names, measure);
  const [algorithms, problems] = [[request.a, request.b], [...spec.problems.keys()]];
  const failure = failures.find(({ algorithm }) => algorithms.some((at) => spec.algorithms[at].name === algorithm));
  if (failure) throw new InputError(`${failure.algorithm} failed, so it has no runs to compare: ${failure.error}`);
  const tallies = problems.map((problem) => ({
    a: new UnitTally(spec, request.a, problem, request.measure),
    b: new UnitTally(spec, request.b, problem, request.measure),
  }));
  const contents = await tallyCells(sweep, { algorithms, problems, measure: request.measure }, (tally) => {
    tallies[tally.problem][tally.algorithm === request.a ? 'a' : 'b'] = tally;
  });
  return comparisonOf(contents, request, tallies);
}

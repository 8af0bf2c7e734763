import { problemSize } from '../../shared/plan/cost-model.js';
import { type Plan, runsIn } from '../../shared/plan/plan.js';

export const JOBS_PER_PARTITION = 1000;

/** A run's fixed cost of reading and writing equals that of about this many variables. */
const RUN_WEIGHT = 50;
/** This weight is that of half a million runs of 15 variables, which take a few seconds to aggregate. */
const PARTITION_WEIGHT = 32_000_000;

/** Jobs that follow each other in runs.csv, and are aggregated together. */
export interface Partition {
  index: number;
  jobs: number[];
  runs: number;
  /** The sum, over the partition's runs, of the number of variables plus RUN_WEIGHT. */
  weight: number;
}

export const PARTITIONS_PREFIX = 'store/pieces/';
export const rowsKey = (partition: number): string => `${PARTITIONS_PREFIX}${partition}.csv`;
export const tallyKey = (partition: number): string => `${PARTITIONS_PREFIX}${partition}.tally`;

/** Cuts a sweep into partitions of bounded size. The cut numbers stored objects, so it is part of the format. */
export function cutIntoPartitions(plan: Plan, mostJobs = JOBS_PER_PARTITION): Partition[] {
  const runWeights = plan.manifest.spec.problems.map((problem) => RUN_WEIGHT + problemSize(problem).variables);
  const partitions: Partition[] = [];
  let partition: Partition | undefined;
  for (const job of plan.jobsInOutputOrder()) {
    const weight = runsIn(job) * runWeights[job.instanceBatch.problem];
    if (!partition || partition.jobs.length === mostJobs || partition.weight + weight > PARTITION_WEIGHT) {
      partition = { index: partitions.length, jobs: [], runs: 0, weight: 0 };
      partitions.push(partition);
    }
    partition.jobs.push(job.index);
    partition.runs += runsIn(job);
    partition.weight += weight;
  }
  return partitions;
}

import { problemSize } from '../../shared/plan/cost-model.js';
import { type Plan, runsIn } from '../../shared/plan/plan.js';

export const JOBS_PER_PARTITION = 1000;

/** Reading and writing a run takes about as long as this many more variables would. */
const RUN_WEIGHT = 50;
/** Half a million runs of 15 variables, which take a few seconds. */
const PARTITION_WEIGHT = 32_000_000;

/** Jobs that follow each other in runs.csv, and are aggregated together. */
export interface Partition {
  index: number;
  jobs: number[];
  runs: number;
  /** The sum over its runs of their variables, and something for each run. */
  weight: number;
}

export const PARTITIONS_PREFIX = 'store/pieces/';
export const rowsKey = (partition: number): string => `${PARTITIONS_PREFIX}${partition}.csv`;
export const tallyKey = (partition: number): string => `${PARTITIONS_PREFIX}${partition}.tally`;

/** No partition grows with the sweep. The cut numbers stored objects, so it is part of the format. */
export function cutIntoPartitions(plan: Plan, mostJobs = JOBS_PER_PARTITION): Partition[] {
  const runWeights = plan.manifest.spec.problems.map((problem) => RUN_WEIGHT + problemSize(problem).variables);
  const partitions: Partition[] = [];
  let partition: Partition | undefined;
  for (const job of plan.jobsInOutputOrder()) {
    const weight = runsIn(job) * runWeights[job.slice.problem];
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

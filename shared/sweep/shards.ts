import { evenPart } from '../plan/job-shapes.js';
import { LIMITS } from '../plan/limits.js';
import type { JobShape, Manifest } from '../plan/manifest.js';
import { type Job, Plan, runsIn } from '../plan/plan.js';
import { InputError } from '../support/errors.js';
import { seedFrom, Xoshiro } from '../support/random.js';

/** A shard is part `index` of `count` equal parts of a sweep's jobs. The index counts from 1. */
export interface Shard {
  index: number;
  count: number;
}

const MOST_SHARDS = 10_000;
const JOBS_PER_SHARD = 32;
/** Each job is a file, so jobs are not split further once there are this many. */
const MOST_JOBS = 100_000;

export function checkShard({ index, count }: Shard): void {
  if (Number.isInteger(index) && Number.isInteger(count) && index >= 1 && index <= count && count <= MOST_SHARDS)
    return;
  throw new InputError(
    `There is no shard ${index}/${count}. Allowed: I/N, with I from 1 to N, and N up to ${MOST_SHARDS}.`,
  );
}

/** Cuts jobs finely enough that every shard gets a part of every cell. The sweep's id does not change. */
export function cutForShards(manifest: Manifest, count: number): Manifest {
  const { problems, algorithms, runs } = manifest.spec;
  const evenShare = new Plan(manifest).runCount / (count * JOBS_PER_SHARD);
  for (let coarseness = 1; ; coarseness *= 2) {
    const jobShapes = problems.map(({ instances }, problem): JobShape => {
      const most = coarseness * Math.max(1, Math.floor(Math.min(evenShare, (instances * runs) / count)));
      const usual = manifest.jobShapes[problem];
      return {
        instances: evenPart(instances, Math.min(usual.instances, Math.max(1, Math.floor(most / runs)))),
        runs: evenPart(runs, Math.min(usual.runs, most)),
      };
    });
    const batches = problems.map(({ instances }, problem) => Math.ceil(instances / jobShapes[problem].instances));
    const sum = (counts: number[]): number => counts.reduce((total, each) => total + each, 0);
    const jobs =
      algorithms.length * sum(batches.map((each, problem) => each * Math.ceil(runs / jobShapes[problem].runs)));
    if (jobs <= MOST_JOBS && sum(batches) <= LIMITS.instanceBatches) return { ...manifest, jobShapes };
    if (coarseness > LIMITS.runs) return manifest;
  }
}

/**
 * Assigns all jobs, or those in `among`, to the shards round-robin: the largest first and otherwise cell by cell, so
 * that a round's jobs take about equally long. Each round starts at a random shard, which spreads the hard instances.
 */
export function jobsOfShard(plan: Plan, { index, count }: Shard, among?: readonly number[]): number[] {
  const wanted = among && new Set(among);
  const jobs = [...plan.jobsInOutputOrder()]
    .filter((job) => wanted?.has(job.index) ?? true)
    .sort((a, b) => runsIn(b) - runsIn(a));
  const random = new Xoshiro(seedFrom('shards', count));
  const assigned: number[] = [];
  for (let start = 0; start < jobs.length; start += count) {
    const job: Job | undefined = jobs[start + ((index + random.below(count)) % count)];
    if (job) assigned.push(job.index);
  }
  return assigned.sort((a, b) => a - b);
}

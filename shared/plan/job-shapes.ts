import { instanceBytes, worstInstanceSeconds, worstRunBytes, worstRunSeconds } from './cost-model.js';
import type { JobShape, ResolvedSpec } from './manifest.js';
import type { Problem } from './problem.js';

const JOB_SECONDS = 5;
/** A DynamoDB item holds 400 KB. */
const RESULT_BYTES = 340_000;
const INSTANCE_BATCH_SECONDS = 100;
const INSTANCE_BATCH_BYTES = 4_000_000;

const wholeAndPositive = (...bounds: number[]): number => Math.max(1, Math.floor(Math.min(...bounds)));

/** Splits `total` into as few parts of at most `most` as possible, and gives the size that makes them even. */
export const evenPart = (total: number, most: number): number => Math.ceil(total / Math.ceil(total / most));

/**
 * Makes jobs as large as their bounds allow, since a message and an item cost more than a short run. A long run gets
 * its own.
 */
export function shapeJobs(spec: ResolvedSpec, problem: Problem, runsPerJob?: number): JobShape {
  const slowest = Math.max(...spec.algorithms.map((algorithm) => worstRunSeconds(spec, algorithm, problem)));
  const runs = wholeAndPositive(runsPerJob ?? JOB_SECONDS / slowest, RESULT_BYTES / worstRunBytes(spec, problem));
  const instances = wholeAndPositive(
    runs / spec.runs,
    INSTANCE_BATCH_SECONDS / worstInstanceSeconds(problem),
    INSTANCE_BATCH_BYTES / instanceBytes(problem),
  );
  return { instances: evenPart(problem.instances, instances), runs: evenPart(spec.runs, runs) };
}

import type { Job, Plan } from '../../shared/plan/plan.js';

// The client decides which cells' jobs go to the long worker, since only it has timed the plug-ins. The sweep's item
// holds the decision, as one bit for each cell.

const cellOf = (plan: Plan, { algorithm, instanceBatch }: Job): number =>
  algorithm * plan.manifest.spec.problems.length + instanceBatch.problem;

/** Returns a bit set of the cells (algorithm and problem) that have a long job, or undefined if none has. */
export function encodeLongCells(plan: Plan, longJobs: readonly Job[]): Uint8Array | undefined {
  if (longJobs.length === 0) return undefined;
  const { algorithms, problems } = plan.manifest.spec;
  const bits = new Uint8Array(Math.ceil((algorithms.length * problems.length) / 8));
  for (const cell of longJobs.map((job) => cellOf(plan, job))) bits[cell >> 3] |= 1 << (cell & 7);
  return bits;
}

export function isInLongCell(plan: Plan, longCells: Uint8Array | undefined, job: number): boolean {
  if (!longCells) return false;
  const cell = cellOf(plan, plan.job(job));
  return (longCells[cell >> 3] & (1 << (cell & 7))) !== 0;
}

/** The first job of each cell, which no other job of the cell exceeds in size. */
export function largestJobs(plan: Plan): Job[] {
  const { algorithms, problems } = plan.manifest.spec;
  return algorithms.flatMap((_, algorithm) => problems.map((_, problem) => plan.jobWith(algorithm, problem, 0, 0)));
}

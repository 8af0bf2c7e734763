import { worstJobSeconds, worstResultBytes, worstSliceSeconds } from '../../../shared/plan/cost-model.js';
import { type Job, type Plan, runsIn, type Slice } from '../../../shared/plan/plan.js';
import type { Calibration } from '../../local/calibrate.js';
import type { Partition } from '../partitions.js';
import { FULL_CPU_MEMORY_MB } from '../settings.js';

/** How long things take on one core here, and what is assumed of AWS. None of the latter was measured there. */
export interface Pace {
  jobSeconds(job: Job): number;
  resultBytes(job: Job): number;
  sliceSeconds(slice: Slice): number;
  pieceSeconds(piece: Partition): number;
  /** Of the statistics, tables and report, which grow with the cells and not with the runs. */
  tablesSeconds: number;
  /** A whole vCPU of Lambda against a core here. */
  lambdaSlowdown: number;
  callSeconds: number;
  coldStartSeconds: number;
  /** Between a function and S3. */
  bytesPerSecond: number;
}

export const cellsOf = ({ manifest: { spec } }: Plan): number => spec.algorithms.length * spec.problems.length;

export const onLambda = (pace: Pace, memoryMb: number, seconds: number): number =>
  seconds * pace.lambdaSlowdown * Math.max(1, FULL_CPU_MEMORY_MB / memoryMb);

/** Jobs of one cell and size are alike, and a sweep can have half a million. */
function byKind(plan: Plan, figure: (job: Job) => number): (job: Job) => number {
  const known = new Map<number, number>();
  const [cells, problems] = [cellsOf(plan), plan.manifest.spec.problems.length];
  return (job) => {
    const kind = runsIn(job) * cells + job.algorithm * problems + job.slice.problem;
    const found = known.get(kind) ?? figure(job);
    known.set(kind, found);
    return found;
  };
}

export function expectedPace(plan: Plan, { runTime, budgetUsed, resultSize, instanceTime }: Calibration): Pace {
  return {
    jobSeconds: byKind(
      plan,
      (job) => worstJobSeconds(plan, job) * runTime.of(job.algorithm) * budgetUsed.of(job.slice.problem),
    ),
    resultBytes: byKind(plan, (job) => worstResultBytes(plan, job) * Math.min(1, resultSize.of(job.slice.problem))),
    sliceSeconds: (slice) => worstSliceSeconds(plan, slice) * Math.min(1, instanceTime.of(slice.problem)),
    pieceSeconds: ({ weight }) => weight * 60e-9,
    tablesSeconds: cellsOf(plan) * 1e-3,
    lambdaSlowdown: 1.5,
    callSeconds: 0.01,
    coldStartSeconds: 0.5,
    bytesPerSecond: 80e6,
  };
}

/** Every run uses its whole budget at the slower of its modelled and measured speeds, and every result has its largest size. */
export function worstPace(plan: Plan, calibration?: Calibration): Pace {
  return {
    jobSeconds: byKind(
      plan,
      (job) => worstJobSeconds(plan, job) * Math.max(1, calibration?.runTime.of(job.algorithm) ?? 1),
    ),
    resultBytes: byKind(plan, (job) => worstResultBytes(plan, job)),
    sliceSeconds: (slice) => worstSliceSeconds(plan, slice),
    pieceSeconds: ({ weight, jobs }) => weight * 300e-9 + Math.min(jobs.length, cellsOf(plan)) * 20e-3,
    tablesSeconds: 10 + cellsOf(plan) * 3e-3,
    lambdaSlowdown: 2,
    callSeconds: 0.05,
    coldStartSeconds: 2,
    bytesPerSecond: 40e6,
  };
}

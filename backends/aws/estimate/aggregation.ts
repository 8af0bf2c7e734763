import { OUTPUT_FILES } from '../../../shared/analysis/outputs.js';
import { JOBS_PER_READ } from '../../../shared/sweep/stored-runs.js';
import { PARALLEL_CALLS } from '../adapters/batches.js';
import { LEAST_PART_BYTES, MESSAGES_PER_BATCH, PARTS_AT_ONCE, UPLOAD_PART_BYTES } from '../layout.js';
import type { Partition } from '../partitions.js';
import type { FunctionLimits } from '../settings.js';
import { callsFor, sum, type TimedCalls, timed } from './calls.js';
import type { Pace } from './pace.js';

/** How a job's result is kept, and so what reading it takes. */
export type Keeping = (job: number) => { isInBucket: boolean; readUnits: number };

/** A row takes about a byte for each unit of weight. */
const rowBytesOf = ({ weight }: Partition): number => weight;

function withTransfer(calls: TimedCalls, bytes: number, pace: Pace): TimedCalls {
  return { ...calls, seconds: calls.seconds + bytes / pace.bytesPerSecond };
}

export function pieceCalls(piece: Partition, keeping: Keeping, { memoryMb }: FunctionLimits, pace: Pace): TimedCalls {
  const inBucket = sum(piece.jobs, (job) => Number(keeping(job).isInBucket));
  const parts = callsFor(rowBytesOf(piece), UPLOAD_PART_BYTES);
  const calls = {
    invocations: 1,
    memoryMb,
    itemReads: 2 + callsFor(piece.jobs.length, JOBS_PER_READ),
    itemWrites: 3,
    extraReadUnits: sum(piece.jobs, (job) => keeping(job).readUnits),
    s3Puts: parts > 1 ? parts + 3 : 2,
    s3Gets: inBucket,
  };
  const sideBySide = inBucket * (1 - 1 / PARALLEL_CALLS);
  const work = { cpuSeconds: pace.pieceSeconds(piece), coldStarts: 0, sideBySide };
  return withTransfer(timed(calls, pace, work), rowBytesOf(piece), pace);
}

/** Of all but the pieces. A sweep of one piece is aggregated in one invocation, which the piece stands for. */
export function joinCalls(pieces: readonly Partition[], limits: FunctionLimits, pace: Pace): TimedCalls {
  const joined = pieces.length > 1 ? pieces : [];
  const invocations = joined.length > 0 ? 2 : 0;
  // Rows can be half as long as assumed. Small pieces are downloaded, and so is some of the piece that follows one.
  const mayBeSmall = joined.filter((piece) => rowBytesOf(piece) < 3 * LEAST_PART_BYTES);
  const downloaded = sum(mayBeSmall, (piece) => Math.min(rowBytesOf(piece), 2 * LEAST_PART_BYTES));
  const calls = {
    invocations,
    memoryMb: limits.memoryMb,
    sends: callsFor(joined.length, MESSAGES_PER_BATCH) + invocations / 2,
    itemReads: 2 * invocations,
    itemWrites: 1 + 3 * invocations,
    s3Puts: OUTPUT_FILES.length - 1 + joined.length + 3 * invocations,
    s3Gets: 1 + joined.length + mayBeSmall.length,
  };
  const work = {
    cpuSeconds: pace.tablesSeconds,
    coldStarts: Math.min(pieces.length, limits.concurrency),
    sideBySide: (2 * joined.length + mayBeSmall.length) * (1 - 1 / PARTS_AT_ONCE),
  };
  const copied = sum(joined, rowBytesOf) / PARTS_AT_ONCE;
  return withTransfer(timed(calls, pace, work), 2 * downloaded + copied, pace);
}

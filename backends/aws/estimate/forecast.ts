import { OUTPUT_FILES } from '../../../shared/analysis/outputs.js';
import { type Job, type Plan, runsIn } from '../../../shared/plan/plan.js';
import { sourceDigests } from '../../../shared/plan/problem.js';
import { pollSeconds } from '../client/poll-schedule.js';
import { Dispatch } from '../dispatch.js';
import { INLINE_RESULT_BYTES, KEYS_PER_BATCH, MESSAGES_PER_BATCH, TASKS_PER_GROUP } from '../layout.js';
import { cutIntoPartitions } from '../partitions.js';
import { type Capacity, SWEEP_ITEM_CACHE_SECONDS, WORKERS_PER_POLLER } from '../settings.js';
import { joinCalls, type Keeping, pieceCalls } from './aggregation.js';
import { type Calls, callsFor, sum, type TimedCalls, timed, usageOf, writeUnitsOf } from './calls.js';
import { onLambda, type Pace } from './pace.js';
import { type Cost, costOf } from './prices.js';
import { secondsToWork, workWithin } from './ramp.js';

/** What a submission has to do. */
export interface Workload {
  plan: Plan;
  /** Those without a result. */
  jobs: readonly Job[];
  /** By job, the runs that other sweeps hold. */
  held: ReadonlyMap<number, number>;
}

export interface Forecast {
  seconds: number;
  requests: Record<'dynamodb' | 's3' | 'sqs' | 'ssm', number>;
  cost: Cost;
  /** The share of the workers' time that goes into waiting for the table. */
  throttled: number;
}

const ITEM_KEY_BYTES = 150;

export const shareLeft = ({ held }: Workload, job: Job): number => 1 - (held.get(job.index) ?? 0) / runsIn(job);

function looksWithin(seconds: number): number {
  let [looks, elapsed] = [0, 0];
  for (; pollSeconds(elapsed) < pollSeconds(seconds); looks++) elapsed += pollSeconds(elapsed);
  return looks + Math.max(0, Math.ceil((seconds - elapsed) / pollSeconds(seconds)));
}

/** Of submitting a sweep, following it and downloading it, if nothing fails. */
class Forecaster {
  private readonly plan: Plan;
  private readonly computed: Job[];
  private readonly shards: number;
  private readonly sources: number;
  private readonly batches: number;
  private readonly resultBytes: Float64Array;
  private inlineBytes = INLINE_RESULT_BYTES.usual;

  constructor(
    private readonly workload: Workload,
    private readonly capacity: Capacity,
    private readonly pace: Pace,
  ) {
    const { plan, jobs } = workload;
    this.plan = plan;
    this.computed = jobs.filter((job) => shareLeft(workload, job) > 0);
    this.shards = callsFor(plan.jobCount, TASKS_PER_GROUP);
    this.sources = new Set(plan.manifest.spec.problems.flatMap(sourceDigests)).size;
    this.batches = jobs.length > 0 ? new Dispatch(plan).batches.length : 0;
    this.resultBytes = new Float64Array(plan.jobCount).map((_, job) => pace.resultBytes(plan.job(job)));
  }

  forecast(): Forecast {
    const { plan, capacity, pace } = this;
    let { fanOut, work, workSeconds, tableSeconds } = this.computing();
    if (tableSeconds > workSeconds) {
      this.inlineBytes = INLINE_RESULT_BYTES.throttled;
      ({ fanOut, work, workSeconds, tableSeconds } = this.computing());
    }
    // While the table holds them up, all workers are busy waiting, and each of a fan-out's writes waits as theirs do.
    const billed = tableSeconds > workSeconds ? workWithin(tableSeconds, capacity, this.computed.length) : 0;
    const waiting = Math.max(0, billed - work.seconds);
    work.seconds += waiting;
    fanOut.seconds += (waiting * fanOut.itemWrites) / Math.max(1, work.itemWrites);

    const pieces = cutIntoPartitions(plan);
    const aggregation = pieces.map((piece) => pieceCalls(piece, this.keeping, capacity.aggregator, pace));
    const join = joinCalls(pieces, capacity.aggregator, pace);
    const seconds =
      fanOut.seconds / (1 + this.batches) +
      Math.max(fanOut.seconds / capacity.fanOut.concurrency, workSeconds, tableSeconds) +
      sum(aggregation, (each) => each.seconds) / Math.min(pieces.length, capacity.aggregator.concurrency) +
      join.seconds;

    const parties = [fanOut, work, ...aggregation, join, this.command(seconds)];
    const usage = usageOf(parties);
    const dynamodb = Math.round(sum(parties, ({ itemReads, itemWrites }) => itemReads + itemWrites));
    const pollers = Math.max(
      capacity.pollers,
      capacity.pollers && Math.min(this.computed.length, capacity.worker.concurrency) / WORKERS_PER_POLLER,
    );
    return {
      seconds,
      requests: { dynamodb, s3: Math.round(usage.s3Puts + usage.s3Gets), sqs: usage.sqsRequests, ssm: 1 },
      cost: costOf(usage, (pollers * seconds) / 3600),
      throttled: waiting > 0 ? waiting / work.seconds : 0,
    };
  }

  private readonly keeping: Keeping = (job) => {
    const isInBucket = this.resultBytes[job] > this.inlineBytes;
    return { isInBucket, readUnits: isInBucket ? 1 : callsFor(this.resultBytes[job] + ITEM_KEY_BYTES, 4096) };
  };

  /** Of storing these jobs' results, beside one write for each. */
  private storing(jobs: readonly Job[]): { s3Puts: number; extraWriteUnits: number } {
    const inline = jobs.filter(({ index }) => !this.keeping(index).isInBucket);
    const extraWriteUnits = sum(inline, ({ index }) => callsFor(this.resultBytes[index] + ITEM_KEY_BYTES, 1024) - 1);
    return { s3Puts: jobs.length - inline.length, extraWriteUnits };
  }

  private computing(): Record<'fanOut' | 'work', TimedCalls> & Record<'workSeconds' | 'tableSeconds', number> {
    const { capacity, pace } = this;
    const [fanOut, work] = [this.fanOut(), this.work()];
    const longestJob = this.computed.reduce((longest, job) => Math.max(longest, pace.jobSeconds(job)), 0);
    const workSeconds = Math.max(
      secondsToWork(work.seconds, capacity),
      onLambda(pace, capacity.worker.memoryMb, longestJob),
    );
    return {
      fanOut,
      work,
      workSeconds,
      tableSeconds: (writeUnitsOf(fanOut) + writeUnitsOf(work)) / capacity.tableWriteUnits,
    };
  }

  private fanOut(): TimedCalls {
    const { workload, batches, shards, pace } = this;
    const { memoryMb, concurrency } = this.capacity.fanOut;
    const slices = new Set(workload.jobs.map(({ slice }) => slice));
    const adopted = workload.jobs.filter((job) => shareLeft(workload, job) === 0);
    const storing = this.storing(adopted);
    const coldStarts = Math.min(batches + 1, concurrency);
    const calls = {
      invocations: 1 + batches,
      memoryMb,
      sends: 1 + Math.ceil(this.computed.length / MESSAGES_PER_BATCH + batches / 2),
      // Each reads the sweep's item and some marks, claims its message, and opens and closes its entry in the ledger.
      itemReads: 1 + callsFor(shards + 1, KEYS_PER_BATCH) + 2 * batches,
      itemWrites: 3 * (1 + batches) + adopted.length + Math.min(adopted.length, batches),
      extraWriteUnits: storing.extraWriteUnits,
      extraReadUnits: 2 * shards + 2 * batches,
      s3Puts: slices.size + storing.s3Puts,
      s3Gets: coldStarts + this.sources + batches * (workload.held.size > 0 ? 2 : 1),
    };
    return timed(calls, pace, {
      cpuSeconds: sum(slices, pace.sliceSeconds),
      coldStarts,
      sideBySide: 0.9 * (adopted.length + storing.s3Puts),
    });
  }

  private work(): TimedCalls {
    const { workload, computed, shards, pace } = this;
    const { memoryMb, concurrency } = this.capacity.worker;
    const workers = Math.min(computed.length, concurrency);
    const cpuSeconds = sum(computed, (job) => pace.jobSeconds(job) * shareLeft(workload, job));
    const jobsBySlice = new Map<number, number>();
    for (const { slice } of computed) jobsBySlice.set(slice.index, (jobsBySlice.get(slice.index) ?? 0) + 1);
    const itemReads = workers + onLambda(pace, memoryMb, cpuSeconds) / SWEEP_ITEM_CACHE_SECONDS;
    const storing = this.storing(computed);
    const calls = {
      invocations: computed.length,
      memoryMb,
      sends: 1 + Math.floor(this.batches / 4),
      // A job reads its mark, and writes its record, its mark and twice the ledger. A full shard takes two more writes.
      itemReads: computed.length + Math.min(computed.length, itemReads),
      itemWrites: 4 * computed.length + 2 * shards,
      extraWriteUnits: storing.extraWriteUnits + shards * Math.floor(shards / 256),
      s3Puts: storing.s3Puts,
      s3Gets:
        workers +
        sum(jobsBySlice.values(), (count) => Math.min(count, workers)) +
        sum(computed, ({ index }) => Number(workload.held.has(index))),
    };
    return timed(calls, pace, { cpuSeconds, coldStarts: workers });
  }

  private command(seconds: number): Calls {
    const { plan, workload, shards, sources } = this;
    const looks = looksWithin(seconds);
    const progressCalls = callsFor(shards + 1, KEYS_PER_BATCH);
    const kept = Array.from(this.resultBytes, (_, job) => this.keeping(job));
    const partlyHeld = sum(this.computed, ({ index }) => Number(workload.held.has(index)));
    return {
      sends: 1,
      itemReads: 4 + progressCalls + looks * (2 + progressCalls) + callsFor(plan.jobCount, KEYS_PER_BATCH),
      itemWrites: 2,
      extraReadUnits: (looks + 1) * shards + sum(kept, ({ readUnits }) => readUnits),
      s3Puts: 1 + sources + partlyHeld + Math.min(workload.held.size, this.batches),
      s3Gets:
        2 + plan.slices.length + sources + OUTPUT_FILES.length + sum(kept, ({ isInBucket }) => Number(isInBucket)),
    };
  }
}

export const forecast = (workload: Workload, capacity: Capacity, pace: Pace): Forecast =>
  new Forecaster(workload, capacity, pace).forecast();

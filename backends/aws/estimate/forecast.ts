import type { Job } from '../../../shared/plan/plan.js';
import { sumBy } from '../../local/estimate/timings.js';
import { jobsToCompute, runWeight, shareLeft, type Workload } from '../../local/estimate/workload.js';
import { pollSeconds } from '../client/poll-schedule.js';
import { Dispatch } from '../dispatch.js';
import { INLINE_RESULT_BYTES } from '../layout.js';
import { cutIntoPartitions } from '../partitions.js';
import { type Capacity, type FunctionLimits, WORKERS_PER_POLLER } from '../settings.js';
import { cpuStretch, type LabTimings } from './lab-timings.js';
import { type Cost, costOf, deliveries, sqsCalls, totalUsage } from './prices.js';
import { Ramp } from './ramp.js';

export interface Forecast {
  seconds: number;
  requests: Record<'dynamodb' | 's3' | 'sqs' | 'ssm', number>;
  cost: Cost;
  /** The share of the workers' time that goes into waiting for the table. */
  throttled: number;
}

/** The AWS calls that each unit of a sweep causes. They were counted on the emulated lab, whose tests check them. */
export const CALLS = {
  sweep: { invocations: 2, sends: 6, reads: 14, writes: 10, gets: 10, puts: 10 },
  batch: { invocations: 1, sends: 1.8, reads: 2, writes: 3, gets: 1, puts: 0 },
  job: { invocations: 1, sends: 0.1, reads: 1.1, writes: 4, gets: 0, puts: 0 },
  trialJob: { invocations: 0, sends: 0, reads: 0, writes: 1, gets: 0, puts: 0 },
  reusedJob: { invocations: 0, sends: 0, reads: 0, writes: 1, gets: 0, puts: 0 },
  resultInBucket: { invocations: 0, sends: 0, reads: 0, writes: 0, gets: 2, puts: 1 },
  instanceBatch: { invocations: 0, sends: 0, reads: 0, writes: 0, gets: 2.5, puts: 1 },
  instanceBatchOnWorker: { invocations: 0, sends: 0, reads: 0, writes: 0, gets: 1, puts: 0 },
  partition: { invocations: 1, sends: 1.1, reads: 12, writes: 4, gets: 2.5, puts: 3 },
  poll: { invocations: 0, sends: 0, reads: 3, writes: 0, gets: 0, puts: 0 },
};

type Counts = Partial<Record<keyof typeof CALLS, number>>;
type CallKind = keyof typeof CALLS.job;

const callsOf = (counts: Counts, ...calls: CallKind[]): number =>
  sumBy(Object.entries(counts), ([unit, count]) => count * sumBy(calls, (call) => CALLS[unit as keyof Counts][call]));

/** A provisioned poller delivers at most ten batches a second, and a batch is one job. */
const JOBS_PER_POLLER_SECOND = 10;
const ITEM_KEY_BYTES = 150;
const TRIAL_JOBS = 48;

/** Forecasts submitting, following and downloading a sweep, if nothing fails. `long` jobs go to the long worker. */
export function forecast(
  workload: Workload,
  capacity: Capacity,
  timings: LabTimings,
  long: readonly Job[] = [],
): Forecast {
  const { plan } = workload;
  const { fanOut, worker, longWorker, aggregator, tableWriteUnits } = capacity;
  const [jobs, isLong] = [jobsToCompute(workload), new Set(long)];
  const instanceBatches = new Set(workload.jobs.map(({ instanceBatch }) => instanceBatch));
  const partitions = cutIntoPartitions(plan).length;
  const workers = Math.min(jobs.length, worker.concurrency);

  /** The billed seconds of a function that computes for `cpuSeconds` on Lambda and makes these calls one by one. */
  const billed = (limits: FunctionLimits, cpuSeconds: number, counts: Counts): number => {
    const coldStarts = Math.min(limits.concurrency, callsOf(counts, 'invocations'));
    const waiting = timings.callSeconds * callsOf(counts, 'sends', 'reads', 'writes', 'gets', 'puts');
    return cpuStretch(limits) * (cpuSeconds + coldStarts * timings.coldStartSeconds * timings.slowdown) + waiting;
  };
  function pool(
    limits: FunctionLimits,
    own: Job[],
    hasPollers: boolean,
  ): { work: number; seconds: number; ramp: Ramp } {
    const each = own.map((job) => timings.jobSeconds(job, timings.slowdown) * shareLeft(workload, job));
    const work = billed(limits, sumBy(each, Number), { job: own.length });
    const longest = cpuStretch(limits) * each.reduce((most, seconds) => Math.max(most, seconds), 0);
    const ramp = new Ramp(Math.max(1, Math.min(limits.concurrency, own.length)), hasPollers);
    return { work, seconds: Math.max(ramp.secondsFor(work), longest), ramp };
  }
  const shortJobs = jobs.filter((job) => !isLong.has(job));
  const [short, slow] = [
    pool(worker, shortJobs, capacity.pollers > 0),
    pool(
      longWorker,
      jobs.filter((job) => isLong.has(job)),
      false,
    ),
  ];
  const pollers = capacity.pollers && Math.max(capacity.pollers, Math.floor(workers / WORKERS_PER_POLLER));
  const pollerSeconds = pollers && shortJobs.length / (JOBS_PER_POLLER_SECOND * pollers);

  // A result stays in its item unless it is large, or unless the table throttles.
  const sizes = workload.jobs.map((job) => timings.resultBytes(job));
  const unitsOf = (most: number, unit: number): number =>
    sumBy(sizes, (bytes) => (bytes > most ? 0 : Math.ceil((bytes + ITEM_KEY_BYTES) / unit) - 1));
  const planning = {
    batch: jobs.length && new Dispatch(plan).batches.length,
    reusedJob: workload.jobs.length - jobs.length,
    instanceBatch: instanceBatches.size,
  };
  const tableSecondsWith = (most: number): number =>
    (callsOf({ ...planning, job: jobs.length }, 'writes') + unitsOf(most, 1024)) / tableWriteUnits;
  const unthrottled = Math.max(short.seconds, slow.seconds, pollerSeconds);
  const inline = INLINE_RESULT_BYTES[tableSecondsWith(INLINE_RESULT_BYTES.usual) > unthrottled ? 'throttled' : 'usual'];
  const tableSeconds = tableSecondsWith(inline);
  const throttledWork = tableSeconds > unthrottled ? Math.max(0, short.ramp.workWithin(tableSeconds) - short.work) : 0;

  const joining = { sweep: 1, partition: partitions > 1 ? partitions : 0 };
  const fanOutWork = billed(fanOut, timings.slowdown * sumBy(instanceBatches, timings.instanceBatchSeconds), planning);
  const tables = timings.slowdown * timings.tablesSeconds;
  const aggregation = billed(
    aggregator,
    timings.slowdown * runWeight(plan) * timings.secondsPerWeight + tables,
    joining,
  );
  const seconds =
    fanOutWork / (1 + planning.batch) +
    Math.max(fanOutWork / fanOut.concurrency, unthrottled, tableSeconds) +
    (aggregation - tables) / Math.min(partitions, aggregator.concurrency) +
    tables;

  let poll = 0;
  for (let elapsed = 0; elapsed < Math.min(seconds, 1e6); poll++) elapsed += pollSeconds(elapsed);
  const instanceBatchOnWorker = Math.min(jobs.length, instanceBatches.size * workers) + workers;
  const resultInBucket = sizes.filter((bytes) => bytes > inline).length;
  const counts = {
    ...planning,
    ...joining,
    job: jobs.length,
    trialJob: Math.min(jobs.length, TRIAL_JOBS),
    resultInBucket,
    instanceBatchOnWorker,
    poll,
  };
  const [reads, writes, s3Gets, s3Puts] = (['reads', 'writes', 'gets', 'puts'] as const).map((call) =>
    callsOf(counts, call),
  );
  const megabyteSeconds =
    fanOutWork * fanOut.memoryMb +
    (short.work + throttledWork + slow.work) * worker.memoryMb +
    aggregation * aggregator.memoryMb;
  const usage = totalUsage([
    deliveries(callsOf(counts, 'invocations')),
    sqsCalls(callsOf(counts, 'sends')),
    { gbSeconds: megabyteSeconds / 1024, s3Gets, s3Puts, writeUnits: writes + unitsOf(inline, 1024) },
    // The aggregator and the download each read every result, in batches.
    { readUnits: reads + 2 * (plan.jobCount + unitsOf(inline, 4096)) },
  ]);
  return {
    seconds,
    requests: {
      dynamodb: Math.round(reads + writes),
      s3: Math.round(s3Gets + s3Puts),
      sqs: Math.round(usage.sqsRequests),
      ssm: 2,
    },
    cost: costOf(usage, (pollers * seconds) / 3600),
    throttled: throttledWork && throttledWork / (short.work + throttledWork),
  };
}

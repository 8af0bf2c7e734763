import { writeShardsFor } from '../layout.js';
import type { Capacity, FunctionLimits } from '../settings.js';
import { checkSeconds } from '../stop-rules.js';
import { CALLS } from './forecast.js';
import { costOf, deliveries, totalUsage, type Usage } from './prices.js';

/** A worker finishes at most this many jobs in a second, since each job makes six calls in sequence. */
const MOST_JOBS_PER_WORKER_SECOND = 40;
const WRITES_PER_JOB = CALLS.job.writes;

/**
 * By how many dollars a sweep can exceed its cost limit. The usage counters are current at each check, so the excess is
 * the work that begins before the next check, and that at worst runs until its timeout.
 */
export function costMargin(capacity: Capacity, hasLongJobs = false): number {
  const { fanOut, worker, longWorker, aggregator, tableWriteUnits } = capacity;
  const unchecked = checkSeconds(
    writeShardsFor(Math.max(worker.concurrency, hasLongJobs ? longWorker.concurrency : 0)),
  );
  const allBusy = ({ concurrency, timeoutSeconds, memoryMb }: FunctionLimits): Partial<Usage> => ({
    gbSeconds: (concurrency * (unchecked + timeoutSeconds) * memoryMb) / 1024,
  });
  const perSecond = Math.min(MOST_JOBS_PER_WORKER_SECOND * worker.concurrency, tableWriteUnits / WRITES_PER_JOB);
  const jobs = worker.concurrency + unchecked * perSecond;
  const requests = { writeUnits: WRITES_PER_JOB * jobs, readUnits: 2 * jobs, s3Puts: jobs, s3Gets: jobs };
  const computing = [
    allBusy(worker),
    hasLongJobs ? allBusy(longWorker) : {},
    allBusy(fanOut),
    deliveries(jobs),
    requests,
  ];
  return Math.max(costOf(totalUsage(computing)).total, costOf(totalUsage([allBusy(aggregator)])).total);
}

import { writeShardsFor } from '../layout.js';
import type { Capacity, FunctionLimits } from '../settings.js';
import { checkSeconds } from '../stop-rules.js';
import { costOf, deliveries, totalUsage, type Usage } from './prices.js';

/** A job makes six calls, one after the other. */
const MOST_JOBS_PER_WORKER_SECOND = 40;
const WRITES_PER_JOB = 4;

/**
 * By how many dollars a sweep can pass its limit. The ledger is current at each check, so what escapes is the work that
 * begins before the next one, and at worst runs until its timeout.
 */
export function costMargin({ fanOut, worker, aggregator, tableWriteUnits }: Capacity): number {
  const unchecked = checkSeconds(writeShardsFor(worker.concurrency));
  const allBusy = ({ concurrency, timeoutSeconds, memoryMb }: FunctionLimits): Partial<Usage> => ({
    gbSeconds: (concurrency * (unchecked + timeoutSeconds) * memoryMb) / 1024,
  });
  const perSecond = Math.min(MOST_JOBS_PER_WORKER_SECOND * worker.concurrency, tableWriteUnits / WRITES_PER_JOB);
  const jobs = worker.concurrency + unchecked * perSecond;
  const requests = { writeUnits: WRITES_PER_JOB * jobs, readUnits: 2 * jobs, s3Puts: jobs, s3Gets: jobs };
  const computing = [allBusy(worker), allBusy(fanOut), deliveries(jobs), requests];
  return Math.max(costOf(totalUsage(computing)).total, costOf(totalUsage([allBusy(aggregator)])).total);
}

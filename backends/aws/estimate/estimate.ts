import { availableParallelism } from 'node:os';
import type { Calibration } from '../../local/calibrate.js';
import { cutIntoPartitions } from '../partitions.js';
import type { Capacity } from '../settings.js';
import { sum } from './calls.js';
import { fitFault } from './fit.js';
import { type Forecast, forecast, shareLeft, type Workload } from './forecast.js';
import { costMargin } from './margin.js';
import { expectedPace, worstPace } from './pace.js';
import { type Cost, POLLER_DOLLARS_PER_HOUR } from './prices.js';

/** Of computing what is left on this machine. */
export interface LocalEstimate {
  workers: number;
  cpuSeconds: number;
  seconds: number;
}

export interface LabEstimate extends Forecast {
  concurrency: number;
  workerMemory: number;
  requests: Forecast['requests'] & { total: number };
  costBound: Cost;
  /** By how much the sweep could pass a --max-cost. */
  costMargin: number;
  /** What the lab's provisioned pollers cost in a day, busy or not. */
  pollersPerDay: number;
  refusal?: string;
}

export function estimateHere(workload: Workload, calibration: Calibration): LocalEstimate {
  const { plan } = workload;
  const pace = expectedPace(plan, calibration);
  const jobs = workload.jobs.filter((job) => shareLeft(workload, job) > 0);
  const workers = Math.max(1, Math.min(availableParallelism(), jobs.length));
  const parallel =
    sum(jobs, (job) => pace.jobSeconds(job) * shareLeft(workload, job)) +
    sum(new Set(jobs.map(({ slice }) => slice)), pace.sliceSeconds);
  const aggregation = sum(cutIntoPartitions(plan), pace.pieceSeconds) + pace.tablesSeconds;
  return { workers, cpuSeconds: parallel + aggregation, seconds: parallel / workers + aggregation };
}

export function estimateInLab(workload: Workload, capacity: Capacity, calibration: Calibration): LabEstimate {
  const { seconds, requests, cost, throttled } = forecast(workload, capacity, expectedPace(workload.plan, calibration));
  const worst = forecast(workload, capacity, worstPace(workload.plan, calibration)).cost;
  // Larger results leave the table for the bucket, so the worst case can be cheaper for one service.
  const bounds = Object.entries(cost).flatMap(([service, dollars]) =>
    service === 'total' ? [] : [[service, Math.max(dollars, worst[service as keyof Cost])] as const],
  );
  return {
    concurrency: capacity.worker.concurrency,
    workerMemory: capacity.worker.memoryMb,
    seconds,
    requests: { ...requests, total: sum(Object.values(requests), Number) },
    cost,
    costBound: { ...Object.fromEntries(bounds), total: sum(bounds, ([, dollars]) => dollars) } as Cost,
    costMargin: costMargin(capacity),
    throttled,
    pollersPerDay: 24 * capacity.pollers * POLLER_DOLLARS_PER_HOUR,
    refusal: fitFault(workload, capacity, calibration),
  };
}

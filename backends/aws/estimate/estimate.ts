import type { Calibration } from '../../local/calibrate.js';
import { sumBy } from '../../local/estimate/timings.js';
import type { Workload } from '../../local/estimate/workload.js';
import type { Capacity } from '../settings.js';
import { fitRefusal, longJobs } from './fit.js';
import { type Forecast, forecast } from './forecast.js';
import { expectedLabTimings, worstLabTimings } from './lab-timings.js';
import { costMargin } from './margin.js';
import { type Cost, POLLER_DOLLARS_PER_HOUR } from './prices.js';

export interface LabEstimate extends Forecast {
  concurrency: number;
  workerMemory: number;
  requests: Forecast['requests'] & { total: number };
  costBound: Cost;
  /** By how many dollars the sweep could pass a --max-cost. */
  costMargin: number;
  /** What the lab's provisioned pollers cost in a day, busy or not. */
  pollersPerDay: number;
  /** How many jobs could pass the worker's timeout, and so go to the long worker. */
  longJobs: number;
  /** How many times slower the lab's workers compute than this machine. Present only if `doctor` has measured them. */
  measuredSlowdown?: number;
  refusal?: string;
}

export function estimateInLab(
  workload: Workload,
  capacity: Capacity,
  calibration: Calibration,
  measuredSlowdown?: number,
): LabEstimate {
  const { plan } = workload;
  const long = longJobs(workload, capacity, calibration);
  const expected = forecast(workload, capacity, expectedLabTimings(plan, calibration, measuredSlowdown), long);
  const slowest = Math.max(2, measuredSlowdown ?? 0);
  const worst = forecast(workload, capacity, worstLabTimings(plan, calibration, undefined, slowest), long).cost;
  // Large results move from the table to the bucket, so the worst case can be cheaper for one service.
  const bounds = Object.entries(expected.cost).flatMap(([service, dollars]) =>
    service === 'total' ? [] : [[service, Math.max(dollars, worst[service as keyof Cost])] as const],
  );
  return {
    concurrency: capacity.worker.concurrency,
    workerMemory: capacity.worker.memoryMb,
    ...expected,
    requests: { ...expected.requests, total: sumBy(Object.values(expected.requests), Number) },
    costBound: { ...Object.fromEntries(bounds), total: sumBy(bounds, ([, dollars]) => dollars) } as Cost,
    costMargin: costMargin(capacity, long.length > 0),
    pollersPerDay: 24 * capacity.pollers * POLLER_DOLLARS_PER_HOUR,
    longJobs: long.length,
    measuredSlowdown,
    refusal: fitRefusal(workload, capacity, calibration),
  };
}

import { availableParallelism } from 'node:os';
import type { Calibration } from '../calibrate.js';
import { expectedTimings, sumBy } from './timings.js';
import { jobsToCompute, runWeight, shareLeft, type Workload } from './workload.js';

/** What it takes to compute the rest of a sweep on this machine. */
export interface LocalEstimate {
  workers: number;
  cpuSeconds: number;
  seconds: number;
}

export function estimateHere(workload: Workload, calibration: Calibration): LocalEstimate {
  const timings = expectedTimings(workload.plan, calibration);
  const jobs = jobsToCompute(workload);
  const workers = Math.max(1, Math.min(availableParallelism(), jobs.length));
  const jobSeconds = jobs.map((job) => timings.jobSeconds(job) * shareLeft(workload, job));
  const parallel =
    sumBy(jobSeconds, Number) +
    sumBy(new Set(jobs.map(({ instanceBatch }) => instanceBatch)), timings.instanceBatchSeconds);
  const longest = jobSeconds.reduce((most, seconds) => Math.max(most, seconds), 0);
  const aggregation = runWeight(workload.plan) * timings.secondsPerWeight + timings.tablesSeconds;
  return { workers, cpuSeconds: parallel + aggregation, seconds: Math.max(parallel / workers, longest) + aggregation };
}

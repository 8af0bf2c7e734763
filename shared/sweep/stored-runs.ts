import type { Job } from '../plan/plan.js';
import type { RunRecord } from '../plan/run-record.js';
import { decodeJobResult, decodeRuns } from './job-result.js';
import { reusedKey } from './keys.js';
import type { StoredSweep } from './sweep.js';

export const JOBS_PER_READ = 50;

/** Streams the results of those jobs that have one, in the order given. */
export async function* storedResults(
  { results }: StoredSweep,
  jobs: readonly Job[],
): AsyncGenerator<{ job: Job; bytes: Uint8Array }> {
  for (let start = 0; start < jobs.length; start += JOBS_PER_READ) {
    const page = jobs.slice(start, start + JOBS_PER_READ);
    for (const [position, bytes] of (await results.get(page.map((job) => job.index))).entries()) {
      if (bytes) yield { job: page[position], bytes };
    }
  }
}

/** Streams the runs of those jobs that have a result, a job at a time and in the order given. */
export async function* runsOfJobs(sweep: StoredSweep, jobs: readonly Job[]): AsyncGenerator<RunRecord[]> {
  for await (const { job, bytes } of storedResults(sweep, jobs))
    yield decodeJobResult(job, bytes, sweep.plan.manifest.id);
}

/** Streams the stored runs of the `wanted` jobs in the order of runs.csv. */
export function storedRuns(
  sweep: StoredSweep,
  wanted: (job: Job) => boolean = () => true,
): AsyncGenerator<RunRecord[]> {
  return runsOfJobs(sweep, [...sweep.plan.jobsInOutputOrder()].filter(wanted));
}

/** Returns the runs of an unfinished job that were taken from other sweeps. */
export async function reusedRuns({ plan, objects }: StoredSweep, job: Job): Promise<RunRecord[]> {
  const bytes = await objects.get(reusedKey(job.index));
  return (bytes && decodeRuns(job, bytes, plan.manifest.id)) ?? [];
}

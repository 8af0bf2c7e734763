import { type Job, partOf, positionIn, type Range } from '../plan/plan.js';
import type { RunRecord } from '../plan/run-record.js';
import type { Plugins } from '../search/parts/part.js';
import { type ComputeOptions, computeJob } from './compute.js';
import { watchCpuShare } from './cpu-time.js';
import { loadSlice } from './instances.js';
import { encodeJobResult } from './job-result.js';
import { reusedRuns } from './stored-runs.js';
import type { StoredSweep } from './sweep.js';

export interface JobOptions extends ComputeOptions {
  /** Whether to look for runs of the job that were taken from other sweeps. */
  reused?: boolean;
}

/** The stretches of runs that `held`, which goes by position, lacks. Each is of one instance. */
function gapsIn(job: Job, held: readonly (RunRecord | undefined)[]): Job[] {
  const gaps: Job[] = [];
  for (let instance = job.slice.instances.start; instance < job.slice.instances.end; instance++) {
    let gap: Range | undefined;
    for (let run = job.runs.start; run < job.runs.end; run++) {
      if (held[positionIn(job, { instance, run })]) gap = undefined;
      else if (gap) gap.end++;
      else {
        gap = { start: run, end: run + 1 };
        gaps.push(partOf(job, instance, gap));
      }
    }
  }
  return gaps;
}

/** Step 2. Reads what a job needs. The function returned computes the runs that are missing, and gives the job's result. */
export async function prepareJob(
  sweep: StoredSweep,
  index: number,
  plugins: Plugins,
  { reused = false, ...options }: JobOptions = {},
): Promise<() => Uint8Array> {
  const { spec, id } = sweep.plan.manifest;
  const job = sweep.plan.job(index);
  const instances = await loadSlice(sweep, job.slice);
  const records: RunRecord[] = [];
  for (const record of reused ? await reusedRuns(sweep, job) : []) records[positionIn(job, record)] = record;

  return () => {
    const cpuShare = watchCpuShare();
    const timed = gapsIn(job, records).map((gap) => {
      const instance = instances[gap.slice.instances.start - job.slice.instances.start];
      const start = performance.now();
      return { runs: computeJob(spec, gap, [instance], plugins, options), seconds: (performance.now() - start) / 1e3 };
    });
    const share = cpuShare();
    for (const { runs, seconds } of timed) {
      // The kernel makes an instance's runs side by side, so they share its time by their evaluations.
      const evaluations = runs.reduce((sum, run) => sum + run.evaluations, 0);
      for (const run of runs) {
        records[positionIn(job, run)] = run;
        if (run.cpuSeconds !== undefined) continue;
        run.cpuSeconds = (share * seconds * run.evaluations) / evaluations;
        run.timedFrom = runs[0].run;
      }
    }
    return encodeJobResult(job, records, id);
  };
}

import { type Job, partOf, positionIn, type Range } from '../plan/plan.js';
import type { RunRecord } from '../plan/run-record.js';
import type { Plugins } from '../search/parts/part.js';
import { startCpuTimer } from '../support/cpu-time.js';
import { type ComputeOptions, computeJob } from './compute.js';
import { loadInstanceBatch } from './instances.js';
import { encodeJobResult } from './job-result.js';
import { reusedRuns } from './stored-runs.js';
import type { StoredSweep } from './sweep.js';
import { warmUp } from './warm-up.js';

export interface JobOptions extends ComputeOptions {
  /** Whether to look for runs of the job that were taken from other sweeps. */
  reused?: boolean;
}

/** Lists the ranges of runs that `held` lacks, each on one instance. `held` is indexed by position in the job. */
function gapsIn(job: Job, held: readonly (RunRecord | undefined)[]): Job[] {
  const gaps: Job[] = [];
  for (let instance = job.instanceBatch.instances.start; instance < job.instanceBatch.instances.end; instance++) {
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

/** The kernel makes an instance's runs side by side, so those without a time of their own share one by evaluations. */
function shareTime(runs: RunRecord[], seconds: number): void {
  const evaluations = runs.reduce((sum, run) => sum + run.evaluations, 0);
  for (const run of runs.filter(({ cpuSeconds }) => cpuSeconds === undefined)) {
    run.cpuSeconds = (seconds * run.evaluations) / evaluations;
    run.timedFrom = runs[0].run;
  }
}

/** Reads what a job needs. The returned function computes the runs that are missing, and returns the job's result. */
export async function prepareJob(
  sweep: StoredSweep,
  index: number,
  plugins: Plugins,
  { reused = false, ...options }: JobOptions = {},
): Promise<() => Uint8Array> {
  const { spec, id } = sweep.plan.manifest;
  const job = sweep.plan.job(index);
  const instances = await loadInstanceBatch(sweep, job.instanceBatch);
  const records: RunRecord[] = [];
  for (const record of reused ? await reusedRuns(sweep, job) : []) records[positionIn(job, record)] = record;

  return () => {
    for (const gap of gapsIn(job, records)) {
      const instance = instances[gap.instanceBatch.instances.start - job.instanceBatch.instances.start];
      warmUp(spec, spec.algorithms[job.algorithm], instance, options);
      const timer = startCpuTimer();
      const runs = computeJob(spec, gap, [instance], plugins, options);
      shareTime(runs, timer());
      for (const run of runs) records[positionIn(job, run)] = run;
    }
    return encodeJobResult(job, records, id);
  };
}

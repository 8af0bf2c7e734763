import type { Job } from '../../../../shared/plan/plan.js';
import { importPlugins } from '../../../../shared/plan/plugins/load.js';
import type { RunRecord } from '../../../../shared/plan/run-record.js';
import { computeJob } from '../../../../shared/sweep/compute.js';
import { makeInstance } from '../../../../shared/sweep/make-instance.js';
import type { Heartbeat } from '../protocol.js';
import type { TrialSetup } from './trials.js';

/** Makes a job's one run. It makes the instance anew and uses the plain engine, so it checks those too. */
export default async function replayRun(
  { spec, sources, pluginCode }: TrialSetup,
  heartbeat: Heartbeat,
): Promise<(job: Job) => RunRecord> {
  const plugins = await importPlugins(pluginCode);
  return (job) => {
    const { problem, instances } = job.slice;
    const instance = makeInstance(spec, problem, instances.start, sources);
    heartbeat.enter(job.algorithm, problem, instances.start, job.runs.start);
    return computeJob(spec, job, [instance], plugins, { engine: 'plain' })[0];
  };
}

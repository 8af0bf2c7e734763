import { MetricUnit } from '@aws-lambda-powertools/metrics';
import type { MessageOf } from '../backends/aws/messages.js';
import { pluginsUsedBy } from '../shared/ea/algorithm.js';
import { runsIn } from '../shared/plan/plan.js';
import { reusedRuns } from '../shared/sweep/stored-runs.js';
import { prepareJob } from '../shared/sweep/work.js';
import type { StepContext } from './attempt.js';
import { metrics } from './environment.js';
import { sqsHandler } from './handler.js';
import type { LiveLabSweep } from './open-sweeps.js';
import { pluginsOf } from './plugins.js';
import { computeUntil } from './watchdog.js';

async function compute(
  { job: index, reused }: MessageOf<'job'>,
  sweep: LiveLabSweep,
  context: StepContext,
): Promise<void> {
  const { plan, results } = sweep;
  const job = plan.job(index);
  let place = '';
  const onRun = (instance: number, run: number): void => {
    place = ` at instance ${instance + 1}, run ${run + 1}`;
  };
  function describe(): string {
    const names = pluginsUsedBy(plan.manifest.spec.algorithms[job.algorithm]).map(({ name }) => `"${name}"`);
    return `${place}${names.length > 0 ? `: the plug-in ${names.join(' or ')} hangs, or is too slow` : ''}`;
  }
  const prepared = await prepareJob(sweep, index, await pluginsOf(sweep, context.item), { reused, onRun });
  const held = reused ? (await reusedRuns(sweep, job)).length : 0;
  const result = computeUntil(context.workUntil, prepared, describe);
  metrics.addMetric('Runs', MetricUnit.Count, runsIn(job) - held);
  await results.put(index, result);
}

/** Each line can be repeated, so a crash between any two is mended by delivering the job again. */
export const handler = sqsHandler(['job'], async (message, sweep, context) => {
  const { results, queue } = sweep;
  const { job } = message;
  const isStored = (await results.completed.has(job)) || (context.attempt > 1 && (await results.recover(job)));
  if (!isStored && context.isStopped) return;
  if (!isStored) await compute(message, sweep, context);
  // Whoever stored it may have died before this. Later submissions count on it, even after a cancel.
  if (await results.markDone(job)) await queue.send([{ type: 'report' }]);
});

import { MetricUnit } from '@aws-lambda-powertools/metrics';
import type { MessageOf } from '../backends/aws/messages.js';
import { pluginsUsedBy } from '../shared/ea/algorithm.js';
import { positionIn, runsIn } from '../shared/plan/plan.js';
import { InputError } from '../shared/support/errors.js';
import { reusedRuns } from '../shared/sweep/stored-runs.js';
import { prepareJob } from '../shared/sweep/work.js';
import { AlgorithmError, type StepContext } from './attempt.js';
import { metrics } from './environment.js';
import { sqsHandler } from './handler.js';
import type { LiveLabSweep } from './open-sweeps.js';
import { withOutputCaptured } from './plugin-output.js';
import { pluginsOf } from './plugins.js';
import { passTrial } from './trial.js';
import { computeUntil, TimedOutError } from './watchdog.js';

/** A job's runs do end, but more slowly than the client expected, so the job needs the long worker. */
class TooSlowError extends Error {}

/** A job's pace is judged only after this share of its time, since the first runs are slower than the others. */
const SHARE_BEFORE_JUDGING = 0.25;

async function compute(message: MessageOf<'job'>, sweep: LiveLabSweep, context: StepContext): Promise<Uint8Array> {
  const { item, workUntil } = context;
  const job = sweep.plan.job(message.job);
  let place = '';
  let first: { position: number; at: number } | undefined;

  function onRun(instance: number, run: number): void {
    place = ` at instance ${instance + 1}, run ${run + 1}`;
    const [position, now] = [positionIn(job, { instance, run }), Date.now()];
    first ??= { position, at: now };
    const shareOfTime = (now - first.at) / (workUntil - first.at);
    const shareOfRuns = (position - first.position) / (runsIn(job) - first.position);
    if (!message.long && shareOfTime > Math.max(SHARE_BEFORE_JUDGING, shareOfRuns)) throw new TooSlowError();
  }
  function describe(): string {
    const names = pluginsUsedBy(sweep.plan.manifest.spec.algorithms[job.algorithm]).map(({ name }) => `"${name}"`);
    return `${place}${names.length > 0 ? `: the plug-in ${names.join(' or ')} hangs, or is too slow` : ''}`;
  }

  const prepared = await prepareJob(sweep, job.index, await pluginsOf(sweep, item), { reused: message.reused, onRun });
  try {
    return computeUntil(workUntil, prepared, describe);
  } catch (error) {
    const failsAlone = item.keepGoing && (error instanceof InputError || error instanceof TimedOutError);
    throw failsAlone ? new AlgorithmError(error.message, job.algorithm) : error;
  }
}

/** Computes and stores a job's result. Returns false if it has sent the job to the long worker instead. */
async function runJob(message: MessageOf<'job'>, sweep: LiveLabSweep, context: StepContext): Promise<boolean> {
  const job = sweep.plan.job(message.job);
  const reused = message.reused ? (await reusedRuns(sweep, job)).length : 0;
  try {
    const result = await withOutputCaptured(() => compute(message, sweep, context));
    metrics.addMetric('Runs', MetricUnit.Count, runsIn(job) - reused);
    await sweep.results.put(job.index, result);
    return true;
  } catch (error) {
    if (!(error instanceof TooSlowError)) throw error;
    await sweep.queue.send([{ type: 'job', job: job.index, reused: message.reused, long: true }]);
    return false;
  }
}

/** Every step can be repeated, so after a crash between any two it is enough to deliver the job again. */
export const handler = sqsHandler(['job'], async (message, sweep, context) => {
  const { plan, results, queue } = sweep;
  const { item, attempt, isStopped } = context;
  const { job } = message;
  if (message.opens !== undefined && !isStopped) await queue.send([{ type: 'rest' }]);
  let isStored = (await results.completed.has(job)) || (attempt > 1 && (await results.recover(job)));
  if (!isStored && (isStopped || item.failedAlgorithms?.has(plan.job(job).algorithm))) return;
  isStored ||= await runJob(message, sweep, context);
  // The attempt that stored the result may have crashed before this step. Later submissions need it, even after a cancel.
  if (isStored && (await results.markDone(job)) && !item.partial) await queue.send([{ type: 'report' }]);
  if (message.trial) await passTrial(sweep, message, [job]);
});

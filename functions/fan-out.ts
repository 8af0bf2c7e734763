import { inParallel } from '../backends/aws/adapters/batches.js';
import { claim } from '../backends/aws/adapters/claims.js';
import { numbersIn } from '../backends/aws/adapters/completion-set.js';
import { nothingReused, type ReusedResults, readReused } from '../backends/aws/adapters/reused-results.js';
import type { SweepItem } from '../backends/aws/adapters/sweep-items.js';
import { isInLongCell } from '../backends/aws/long-cells.js';
import type { MessageOf, Work } from '../backends/aws/messages.js';
import { DEFAULT_WORKER } from '../backends/aws/settings.js';
import type { Range } from '../shared/plan/plan.js';
import { ensureInstanceBatch } from '../shared/sweep/instances.js';
import type { StepContext } from './attempt.js';
import { connection } from './environment.js';
import { sqsHandler } from './handler.js';
import type { LiveLabSweep } from './open-sweeps.js';
import { passTrial } from './trial.js';

/** A submission of format 1 or 2 can still have messages in the queues when its lab is upgraded. It has no trial. */
const predatesTrials = ({ formatVersion }: SweepItem): boolean => formatVersion < 3;

/** The number of batches that the `sweep` message queues. Under `keepGoing` that is all, since no trial could stop it. */
function firstBatches({ dispatch }: LiveLabSweep, item: SweepItem): number {
  return item.keepGoing ? dispatch.batches.length : dispatch.firstBatches(item.workers ?? DEFAULT_WORKER.concurrency);
}

const batchMessages = (batches: Range): Work[] => numbersIn(batches).map((batch) => ({ type: 'batch', batch }));

const jobMessage = ({ plan }: LiveLabSweep, item: SweepItem, job: number): Work & { type: 'job' } => ({
  type: 'job',
  job,
  long: isInLongCell(plan, item.longCells, job) || undefined,
});

async function queueFirst(sweep: LiveLabSweep, item: SweepItem): Promise<void> {
  const isComputed = (await sweep.results.completed.pending()).length === 0;
  await sweep.queue.send(
    isComputed ? [{ type: 'report' }] : batchMessages({ start: 0, end: firstBatches(sweep, item) }),
  );
}

function queueRest(sweep: LiveLabSweep, item: SweepItem): Promise<void> {
  const start = predatesTrials(item) ? 0 : firstBatches(sweep, item);
  return sweep.queue.send(batchMessages({ start, end: sweep.dispatch.batches.length }));
}

/** Stores the results of the jobs that were reused whole, and returns the other jobs. */
async function storeReused({ results, queue }: LiveLabSweep, jobs: number[], reused: ReusedResults): Promise<number[]> {
  const whole = jobs.filter((job) => job in reused.results);
  await inParallel(whole, (job) => results.put(job, Buffer.from(reused.results[job], 'base64')));
  if (await results.completed.add(whole)) await queue.send([{ type: 'report' }]);
  return jobs.filter((job) => !(job in reused.results));
}

/**
 * Stores a batch's instances, and queues those of its jobs that are not done. Returns the batch's jobs that were not
 * queued as trial jobs, such as finished and long ones.
 */
async function queueJobs(
  sweep: LiveLabSweep,
  batch: number,
  context: StepContext,
  isTrial: boolean,
): Promise<number[]> {
  const { plan, dispatch, objects, results, queue } = sweep;
  const { item, attempt } = context;
  const all = dispatch.jobsOf(batch);
  const pending = await results.completed.pending(all);
  if (pending.length > 0) await ensureInstanceBatch(sweep, dispatch.batch(batch).instanceBatch);
  const reused = item.reused && pending.length > 0 ? await readReused(objects, batch) : nothingReused();
  const jobs = await storeReused(sweep, pending, reused);
  // Long jobs stay out of the trial, so that the rest of the sweep does not wait minutes for them.
  const onTrial = isTrial ? jobs.filter((job) => !isInLongCell(plan, item.longCells, job)) : [];
  await queue.send(
    jobs.map((job) => ({
      ...jobMessage(sweep, item, job),
      trial: onTrial.includes(job) || undefined,
      reused: reused.partial.includes(job) || undefined,
    })),
  );
  // An earlier attempt may have stored the sweep's last results, and crashed before it asked for the report.
  if (item.reused && attempt > 1 && (await results.completed.pending()).length === 0)
    await queue.send([{ type: 'report' }]);
  return all.filter((job) => !onTrial.includes(job));
}

async function queueBatch(message: MessageOf<'batch'>, sweep: LiveLabSweep, context: StepContext): Promise<void> {
  const { dispatch, queue } = sweep;
  const { item, attempt } = context;
  const hasRest = firstBatches(sweep, item) < dispatch.batches.length;
  const isTrial = hasRest && message.batch < dispatch.trialBatches;
  // A batch that fails or crashes says nothing about the jobs, so the rest of the sweep does not wait for it.
  const skipTrial = (): Promise<void> => queue.send([{ type: 'rest' }]);
  if (predatesTrials(item) || (isTrial && attempt > 1)) await skipTrial();
  const exempt = await queueJobs(sweep, message.batch, context, isTrial).catch(async (error: unknown) => {
    if (isTrial) await skipTrial();
    throw error;
  });
  if (isTrial) await passTrial(sweep, message, exempt);
}

async function queueInstanceBatch(message: MessageOf<'slice'>, sweep: LiveLabSweep, item: SweepItem): Promise<void> {
  const instanceBatch = sweep.plan.instanceBatches[message.slice];
  if (!instanceBatch) throw new RangeError(`Sweep ${message.sweep} has no instance batch ${message.slice}.`);
  await ensureInstanceBatch(sweep, instanceBatch);
  const jobs = message.jobs ?? (await sweep.results.pending(instanceBatch.jobs));
  await sweep.queue.send(jobs.map((job) => jobMessage(sweep, item, job)));
}

export const handler = sqsHandler(['sweep', 'rest', 'batch', 'slice'], async (message, sweep, context) => {
  const { item, isStopped, messageId } = context;
  if (isStopped || !(await claim(connection.table, message, messageId))) return;
  if (message.type === 'batch') return queueBatch(message, sweep, context);
  if (message.type === 'slice') return queueInstanceBatch(message, sweep, item);
  return message.type === 'sweep' ? queueFirst(sweep, item) : queueRest(sweep, item);
});

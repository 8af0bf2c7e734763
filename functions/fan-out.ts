import { inParallel } from '../backends/aws/adapters/batches.js';
import { claim } from '../backends/aws/adapters/claims.js';
import { nothingReused, type ReusedResults, readReused } from '../backends/aws/adapters/reused-results.js';
import { batchMessages, type Work } from '../backends/aws/messages.js';
import { DEFAULT_WORKER } from '../backends/aws/settings.js';
import { ensureSlice } from '../shared/sweep/instances.js';
import type { StepContext } from './attempt.js';
import { connection } from './environment.js';
import { sqsHandler } from './handler.js';
import type { LiveLabSweep } from './open-sweeps.js';

async function queueFirst({ dispatch, results, queue }: LiveLabSweep, { item }: StepContext): Promise<void> {
  const isComputed = (await results.completed.pending()).length === 0;
  await queue.send(
    isComputed ? [{ type: 'report' }] : batchMessages(dispatch.first(item.workers ?? DEFAULT_WORKER.concurrency)),
  );
}

/** Records the results of those jobs that were taken from other sweeps, and returns the other jobs. */
async function adopt({ results, queue }: LiveLabSweep, jobs: number[], taken: ReusedResults): Promise<number[]> {
  const held = jobs.filter((job) => job in taken.results);
  await inParallel(held, (job) => results.put(job, Buffer.from(taken.results[job], 'base64')));
  if (await results.completed.add(held)) await queue.send([{ type: 'report' }]);
  return jobs.filter((job) => !(job in taken.results));
}

/** Stores a batch's instances, then queues its jobs that are not done. */
async function queueBatch(sweep: LiveLabSweep, batch: number, { item, attempt }: StepContext): Promise<void> {
  const { dispatch, objects, results, queue } = sweep;
  const pending = await results.completed.pending(dispatch.jobsOf(batch));
  if (pending.length > 0) await ensureSlice(sweep, dispatch.batch(batch).slice);
  const taken = item.reused && pending.length > 0 ? await readReused(objects, batch) : nothingReused();
  const jobs = await adopt(sweep, pending, taken);
  const successors = dispatch.successors(batch);
  const messageFor = (job: number, place: number): Work => ({
    type: 'job',
    job,
    opens: place === 0 && successors.length > 0 ? batch : undefined,
    reused: taken.partial.includes(job) || undefined,
  });
  await queue.send(jobs.length > 0 ? jobs.map(messageFor) : batchMessages(successors));
  // An earlier attempt may have recorded the sweep's last jobs, and died before it asked for the report.
  if (item.reused && attempt > 1 && (await results.completed.pending()).length === 0)
    await queue.send([{ type: 'report' }]);
}

export const handler = sqsHandler(['sweep', 'batch', 'slice'], async (message, sweep, context) => {
  if (context.isStopped || !(await claim(connection.table, message, context.messageId))) return;
  if (message.type === 'sweep') return queueFirst(sweep, context);
  if (message.type === 'batch') return queueBatch(sweep, message.batch, context);
  const slice = sweep.plan.slices[message.slice];
  if (!slice) throw new RangeError(`Sweep ${message.sweep} has no slice ${message.slice}.`);
  await ensureSlice(sweep, slice);
  await sweep.queue.send((await sweep.results.pending(slice.jobs)).map((job) => ({ type: 'job', job })));
});

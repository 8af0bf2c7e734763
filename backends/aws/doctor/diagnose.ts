import { setTimeout as sleep } from 'node:timers/promises';
import { GetQueueAttributesCommand } from '@aws-sdk/client-sqs';
import { SawsweepError } from '../../../shared/support/errors.js';
import { counted } from '../../../shared/support/numbers.js';
import { instanceBatchKey } from '../../../shared/sweep/keys.js';
import type { LabSweep } from '../adapters/sweep-items.js';
import { describeFailure } from '../client/describe.js';
import { unfinishedError } from '../client/follow.js';
import type { Lab } from '../client/lab.js';
import { pollSeconds } from '../client/poll-schedule.js';
import { isUnderWay, readState, type SweepState } from '../client/sweep-state.js';
import type { QueueName } from '../settings.js';

/** For each queue, the function that reads it: its name in messages, and its construct in the stack. */
const READERS: Record<QueueName, { name: string; construct: string }> = {
  plan: { name: 'fan-out', construct: 'FanOut' },
  job: { name: 'worker', construct: 'Worker' },
  long: { name: 'long worker', construct: 'LongWorker' },
  report: { name: 'aggregator', construct: 'Aggregator' },
};

/** SQS's counts are approximate, and can lag by a minute. */
export async function messagesIn({ sqs }: Lab, QueueUrl: string): Promise<{ waiting: number; inFlight: number }> {
  const { Attributes = {} } = await sqs.send(
    new GetQueueAttributesCommand({
      QueueUrl,
      AttributeNames: ['ApproximateNumberOfMessages', 'ApproximateNumberOfMessagesNotVisible'],
    }),
  );
  const { ApproximateNumberOfMessages: waiting = 0, ApproximateNumberOfMessagesNotVisible: inFlight = 0 } = Attributes;
  return { waiting: Number(waiting), inFlight: Number(inFlight) };
}

async function deadLetters(lab: Lab): Promise<number> {
  const counts = await Promise.all(lab.description.deadLetterQueues.map((url) => messagesIn(lab, url)));
  return counts.reduce((total, { waiting }) => total + waiting, 0);
}

/** The queue whose reader the sweep is waiting for. The fan-out stores a job's instances before it queues the job. */
async function awaitedQueue({ plan, objects }: LabSweep, state: SweepState, jobQueue: QueueName): Promise<QueueName> {
  if (state.phase === 'aggregating') return 'report';
  return (await objects.get(instanceBatchKey(plan.job(state.pendingJobs[0]).instanceBatch.index))) ? jobQueue : 'plan';
}

/** A function that cannot start leaves no record, so the queue's counts are the only evidence of it. */
async function causeOfStall(lab: Lab, queue: QueueName, newDeadLetters: number, seconds: number): Promise<string> {
  const { name, construct } = READERS[queue];
  const { waiting, inFlight } = await messagesIn(lab, lab.description.queues[queue]);
  const redeploy = `run "npx cdk deploy" in the lab's folder`;
  if (inFlight > 0 || newDeadLetters > 0) {
    const busy =
      inFlight > 0 ? ` If other sweeps keep every ${name} busy, try again later, or with a larger --timeout.` : '';
    return `The ${name} is given messages, but has finished none of the test's in ${seconds} s and has reported no error, so it probably cannot start. Look for the error in the CloudWatch log group of the lab's function ${construct}, check that Lambda does not throttle it (the account's concurrency limit), and ${redeploy}.${busy}`;
  }
  if (waiting > 0) {
    return `Nobody reads the ${queue === 'long' ? 'long job' : queue} queue: it holds ${counted(waiting, 'message')}, and the ${name} has taken none in ${seconds} s. The event source mapping of the lab's function ${construct} is probably disabled or deleted. Enable it in the Lambda console, under the function's triggers.`;
  }
  return `The ${name} has nothing in its queue, although the test sweep is waiting for it. The queue was purged, or another consumer reads it. Check the queue's triggers, and ${redeploy}.`;
}

export interface WaitOptions {
  jobQueue: QueueName;
  /** The seconds without progress after which the sweep counts as stalled. */
  timeout: number;
  signal?: AbortSignal;
}

/** Waits until the sweep is complete. Otherwise it throws an error that names the likely cause and the fix. */
export async function waitOrDiagnose(
  lab: Lab,
  sweep: LabSweep,
  { jobQueue, timeout, signal }: WaitOptions,
): Promise<void> {
  const [startedAt, deadAtFirst] = [performance.now(), await deadLetters(lab)];
  let progress = { stage: '', at: startedAt };
  for (;;) {
    const now = performance.now();
    const state = await readState(lab, sweep);
    if (state.phase === 'complete') return;
    if (!isUnderWay(state)) throw unfinishedError(lab, sweep, state);
    const queue = await awaitedQueue(sweep, state, jobQueue);
    // Each function gets the whole timeout, however long the one before it took to start.
    const stage = `${queue} ${state.doneRuns}`;
    if (stage !== progress.stage) progress = { stage, at: now };
    if (now - progress.at > 1000 * timeout) {
      const [failure] = state.failures;
      if (failure) {
        const fix = `If the cause is a denied call, the function's role was changed: run "npx cdk deploy" in the lab's folder.`;
        throw new SawsweepError(`The test sweep's ${describeFailure(sweep, failure)}\n${fix}`);
      }
      throw new SawsweepError(await causeOfStall(lab, queue, (await deadLetters(lab)) - deadAtFirst, timeout));
    }
    await sleep(1000 * pollSeconds((now - startedAt) / 1000), undefined, { signal });
  }
}

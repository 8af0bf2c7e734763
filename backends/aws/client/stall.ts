import { GetQueueAttributesCommand, type QueueAttributeName } from '@aws-sdk/client-sqs';
import { counted } from '../../../shared/support/numbers.js';
import { UsageCounters } from '../adapters/usage-counters.js';
import type { Lab } from './lab.js';
import { isUnderWay, type SweepState } from './sweep-state.js';

/** The default is well over the minute by which SQS's counts can lag. */
export const defaultStallSeconds = (): number => Number(process.env.SAWSWEEP_STALL_SECONDS) || 120;

async function countMessages(
  { sqs }: Lab,
  urls: readonly string[],
  AttributeNames: QueueAttributeName[],
): Promise<number> {
  let total = 0;
  for (const QueueUrl of urls) {
    const { Attributes = {} } = await sqs.send(new GetQueueAttributesCommand({ QueueUrl, AttributeNames }));
    for (const name of AttributeNames) total += Number(Attributes[name] ?? 0);
  }
  return total;
}

async function stallCause(lab: Lab, { item }: SweepState, stallSeconds: number): Promise<string | undefined> {
  const { activeAt } = await new UsageCounters(lab.table, item).read();
  if (Date.now() - Math.max(activeAt, item.submittedAt) < 1000 * stallSeconds) return undefined;
  const queues = Object.values(lab.description.queues);
  // A message in flight is being worked on or waits for its retry, and the sweep may be next in line behind it.
  const busy = await countMessages(lab, queues, [
    'ApproximateNumberOfMessagesNotVisible',
    'ApproximateNumberOfMessagesDelayed',
  ]);
  if (busy > 0) return undefined;

  const waiting = await countMessages(lab, queues, ['ApproximateNumberOfMessages']);
  if (waiting > 0) {
    return `No function takes the ${counted(waiting, 'message')} in the lab's queues: check that its event sources are enabled.`;
  }
  const dead = await countMessages(lab, lab.description.deadLetterQueues, ['ApproximateNumberOfMessages']);
  return dead > 0
    ? `The lab's queues are empty, and it has ${counted(dead, 'dead letter')}: look for crashes and throttles on its dashboard.`
    : "The lab's queues are empty, so the sweep's messages were purged, expired or never sent.";
}

/** Finds the problems that leave no failure on record: lost messages, and messages that never reach a handler. */
export async function checkForStall(
  lab: Lab,
  state: SweepState,
  stallSeconds = defaultStallSeconds(),
): Promise<SweepState> {
  const cause = isUnderWay(state) ? await stallCause(lab, state, stallSeconds) : undefined;
  return cause ? { ...state, phase: 'stalled', stallCause: cause } : state;
}

import { ChangeMessageVisibilityCommand, SendMessageBatchCommand } from '@aws-sdk/client-sqs';
import { MESSAGES_PER_BATCH } from '../layout.js';
import { type Origin, queueOf, type Work } from '../messages.js';
import { inBatches } from './batches.js';
import type { Connection } from './clients.js';

/** Sends one submission's messages, each to the queue of the function that handles it. */
export class SqsQueue {
  constructor(
    private readonly connection: Connection,
    private readonly origin: Origin,
  ) {}

  async send(messages: readonly Work[]): Promise<void> {
    const { sqs, resources } = this.connection;
    for (const [name, QueueUrl] of Object.entries(resources.queues)) {
      const forThisQueue = messages.filter((message) => queueOf(message) === name);
      await inBatches(forThisQueue, MESSAGES_PER_BATCH, async (batch) => {
        const Entries = batch.map((message, position) => ({
          Id: String(position),
          MessageBody: JSON.stringify({ ...message, ...this.origin }),
          // A group id makes the queue a fair queue, in which one sweep's backlog does not hold up the others.
          MessageGroupId: this.origin.sweep,
        }));
        const { Failed = [] } = await sqs.send(new SendMessageBatchCommand({ QueueUrl, Entries }));
        return Failed.map(({ Id }) => batch[Number(Id)]);
      });
    }
  }
}

/**
 * Has SQS deliver a message again after this many seconds, unless it is deleted first. If the call fails, the message
 * waits for the queue's own visibility timeout, which is up to 90 minutes.
 */
export async function redeliverAfter(
  { sqs, resources }: Connection,
  { eventSourceARN, receiptHandle }: { eventSourceARN: string; receiptHandle: string },
  seconds: number,
): Promise<void> {
  const queueName = eventSourceARN.split(':').at(-1);
  const QueueUrl = Object.values(resources.queues).find((url) => url.endsWith(`/${queueName}`));
  const change = { QueueUrl, ReceiptHandle: receiptHandle, VisibilityTimeout: Math.ceil(seconds) };
  await sqs.send(new ChangeMessageVisibilityCommand(change)).catch(() => {});
}

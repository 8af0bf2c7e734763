import { ChangeMessageVisibilityCommand, SendMessageBatchCommand } from '@aws-sdk/client-sqs';
import { MESSAGES_PER_BATCH } from '../layout.js';
import type { Origin, Work } from '../messages.js';
import { QUEUE_OF } from '../settings.js';
import { inBatches } from './batches.js';
import type { Connection } from './clients.js';

/** Sends one submission's messages, each to the queue of the step that handles its type. */
export class SqsQueue {
  constructor(
    private readonly connection: Connection,
    private readonly origin: Origin,
  ) {}

  async send(messages: readonly Work[]): Promise<void> {
    const { sqs, resources } = this.connection;
    for (const [name, QueueUrl] of Object.entries(resources.queues)) {
      const forThisQueue = messages.filter(({ type }) => QUEUE_OF[type] === name);
      await inBatches(forThisQueue, MESSAGES_PER_BATCH, async (batch) => {
        const Entries = batch.map((message, position) => ({
          Id: String(position),
          MessageBody: JSON.stringify({ ...message, ...this.origin }),
          // This makes the queue a fair one: a sweep's backlog does not hold up the others.
          MessageGroupId: this.origin.sweep,
        }));
        const { Failed = [] } = await sqs.send(new SendMessageBatchCommand({ QueueUrl, Entries }));
        return Failed.map(({ Id }) => batch[Number(Id)]);
      });
    }
  }
}

const FIRST_RETRY_SECONDS = 30;

/** Spares a failed message the queue's visibility timeout, which is up to 90 minutes. If this fails, it just waits. */
export async function retrySoon(
  { sqs, resources }: Connection,
  type: Work['type'],
  ReceiptHandle: string,
  attempt: number,
): Promise<void> {
  const QueueUrl = resources.queues[QUEUE_OF[type]];
  const VisibilityTimeout = FIRST_RETRY_SECONDS * 2 ** (attempt - 1);
  await sqs.send(new ChangeMessageVisibilityCommand({ QueueUrl, ReceiptHandle, VisibilityTimeout })).catch(() => {});
}

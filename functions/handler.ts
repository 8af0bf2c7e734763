import { BatchProcessor, EventType, processPartialResponse } from '@aws-lambda-powertools/batch';
import type { Context, SQSBatchResponse, SQSEvent, SQSRecord } from 'aws-lambda';
import { redeliverAfter } from '../backends/aws/adapters/sqs-queue.js';
import { type LabMessage, type MessageOf, parseMessage, queueOf, type Work } from '../backends/aws/messages.js';
import { Attempt, type MessageHandler } from './attempt.js';
import { connection, logger, meter, metrics, openSweeps } from './environment.js';
import { hasTimedOut } from './watchdog.js';

type Handler = (event: SQSEvent, context: Context) => Promise<SQSBatchResponse>;

/** The wait before a failed message's second delivery. It doubles with each further attempt. */
const FIRST_RETRY_SECONDS = 30;

/** Returns a Lambda handler that runs `step` for each message of these types, and reports the messages that failed. */
export function sqsHandler<Type extends Work['type']>(
  types: readonly Type[],
  step: MessageHandler<MessageOf<Type>>,
): Handler {
  const processor = new BatchProcessor(EventType.SQS);

  async function handle(record: SQSRecord, context: Context): Promise<void> {
    const { messageId, body, attributes } = record;
    const attempt = Number(attributes.ApproximateReceiveCount);
    const deadline = Date.now() + context.getRemainingTimeInMillis();
    connection.retry.deadline = deadline;
    try {
      const message = parseMessage(body, types);
      meter.start(attempt === 1 && (message as LabMessage).type !== 'sweep');
      const item = await openSweeps.item(message);
      if (!item || item.completedAt) return;
      const memoryMb = Number(context.memoryLimitInMB);
      const log = { logGroup: context.logGroupName, requestId: context.awsRequestId };
      const next = new Attempt(message, item, { messageId, attempt, deadline, memoryMb, log });
      if (!next.isNeeded) return;
      // After a crash, SQS would wait six function timeouts, up to 90 minutes. This call cuts that wait to about one.
      // Short jobs skip the call, because they are many and their timeout is short.
      if (queueOf(message) !== 'job')
        await redeliverAfter(connection, record, (deadline - Date.now()) / 1000 + FIRST_RETRY_SECONDS);
      await next.make(step);
      logger.info('Handled', { work: message, attempt });
    } catch (error) {
      logger.error('Failed', { body: body.slice(0, 200), attempt, error });
      await redeliverAfter(connection, record, FIRST_RETRY_SECONDS * 2 ** (attempt - 1));
      throw error;
    } finally {
      if (metrics.hasStoredMetrics()) metrics.publishStoredMetrics();
    }
  }

  // A function's module ends with this call, so its initialisation is over.
  meter.endInit();
  return async (event, context) => {
    logger.addContext(context);
    const options = { context, processInParallel: false, throwOnFullBatchFailure: false };
    const response = await processPartialResponse(event, handle, processor, options);
    // A timed-out computation may have left caches half written, so the process exits and Lambda starts a new one.
    if (hasTimedOut()) process.exit(1);
    return response;
  };
}

import { BatchProcessor, EventType, processPartialResponse } from '@aws-lambda-powertools/batch';
import type { Context, SQSBatchResponse, SQSEvent, SQSRecord } from 'aws-lambda';
import { retrySoon } from '../backends/aws/adapters/sqs-queue.js';
import { type MessageOf, parseMessage, type Work } from '../backends/aws/messages.js';
import { Attempt, type Step } from './attempt.js';
import { connection, logger, meter, metrics, openSweeps } from './environment.js';
import { hasTimedOut } from './watchdog.js';

type Handler = (event: SQSEvent, context: Context) => Promise<SQSBatchResponse>;

/** The Lambda handler that runs `step` for each message of these types, and reports the ones to deliver again. */
export function sqsHandler<Type extends Work['type']>(types: readonly Type[], step: Step<MessageOf<Type>>): Handler {
  const processor = new BatchProcessor(EventType.SQS);

  async function handle({ messageId, body, attributes, receiptHandle }: SQSRecord, context: Context): Promise<void> {
    const attempt = Number(attributes.ApproximateReceiveCount);
    const deadline = Date.now() + context.getRemainingTimeInMillis();
    connection.retry.deadline = deadline;
    try {
      const message = parseMessage(body, types);
      meter.start(attempt === 1 && (message as Work).type !== 'sweep');
      const item = await openSweeps.item(message);
      if (!item || item.completedAt) return;
      const memoryMb = Number(context.memoryLimitInMB);
      const next = new Attempt(message, item, { messageId, attempt, deadline, memoryMb });
      if (!next.isNeeded) return;
      await next.make(step);
      logger.info('Handled', { work: message, attempt });
    } catch (error) {
      logger.error('Failed', { body: body.slice(0, 200), attempt, error });
      await retrySoon(connection, types[0], receiptHandle, attempt);
      throw error;
    } finally {
      if (metrics.hasStoredMetrics()) metrics.publishStoredMetrics();
    }
  }

  return async (event, context) => {
    logger.addContext(context);
    const options = { context, processInParallel: false, throwOnFullBatchFailure: false };
    const response = await processPartialResponse(event, handle, processor, options);
    // Lambda then starts a clean environment.
    if (hasTimedOut()) process.exit(1);
    return response;
  };
}

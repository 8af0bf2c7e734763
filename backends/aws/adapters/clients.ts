import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { S3Client } from '@aws-sdk/client-s3';
import { SQSClient } from '@aws-sdk/client-sqs';
import type { LabResources } from '../settings.js';
import { Table } from './table.js';
import { ThrottleRetry } from './throttle-retry.js';

/** Without timeouts, a dead connection would hang a call until the function's own timeout, or for ever. */
export const CLIENT_OPTIONS = { maxAttempts: 5, requestHandler: { connectionTimeout: 10_000, socketTimeout: 30_000 } };

/** A lab's resources, with the clients that reach them. */
export interface Connection {
  resources: LabResources;
  s3: S3Client;
  sqs: SQSClient;
  dynamo: DynamoDBClient;
  table: Table;
  retry: ThrottleRetry;
}

/** `options` go to the SDK's clients, for a caller that does not use the usual credentials. */
export function connect(resources: LabResources, options: object = {}): Connection {
  const common = { ...CLIENT_OPTIONS, ...options };
  // A checksum is needless, because the signature already covers the body's SHA-256.
  const s3 = new S3Client({ ...common, requestChecksumCalculation: 'WHEN_REQUIRED' });
  const sqs = new SQSClient({ ...common, useQueueUrlAsEndpoint: false });
  const dynamo = new DynamoDBClient({ ...common });
  const retry = new ThrottleRetry();
  // This retry runs inside the SDK's own, which would give up on throttling after a few seconds.
  const place = { step: 'finalizeRequest', priority: 'low' } as const;
  s3.middlewareStack.add((next) => (call) => retry.whileThrottled(() => next(call)), place);
  sqs.middlewareStack.add((next) => (call) => retry.whileThrottled(() => next(call)), place);
  dynamo.middlewareStack.add((next) => (call) => retry.whileThrottled(() => next(call)), place);
  return { resources, s3, sqs, dynamo, table: new Table(dynamo, resources.table), retry };
}

import type { ConsumedCapacity } from '@aws-sdk/client-dynamodb';
import type { Connection } from '../backends/aws/adapters/clients.js';
import { deliveries, sqsCalls, totalUsage, type Usage } from '../backends/aws/estimate/prices.js';

const DYNAMO_READS = /^(GetItem|BatchGetItem|Query)/;

/**
 * Adds up the billable calls and time of one invocation. A message's first delivery is charged to its sender,
 * so that the messages which a stopped sweep leaves behind are paid for already.
 */
export class Meter {
  private counted = totalUsage([]);
  private startedAt = 0;
  /** The time that the environment took to initialise. Lambda bills it, so the first invocation is charged for it. */
  private unchargedInitMs = 0;

  constructor({ s3, sqs, dynamo }: Connection) {
    s3.middlewareStack.add((next, { commandName }) => (call) => {
      this.counted[commandName === 'GetObjectCommand' ? 's3Gets' : 's3Puts']++;
      return next(call);
    });
    sqs.middlewareStack.add((next) => async (call) => {
      const reply = await next(call);
      const { Successful = [] } = reply.output as { Successful?: unknown[] };
      this.counted = totalUsage([this.counted, sqsCalls(1), deliveries(Successful.length)]);
      return reply;
    });
    dynamo.middlewareStack.add((next, { commandName = '' }) => async (call) => {
      const reply = await next(call);
      const { ConsumedCapacity = [] } = reply.output as { ConsumedCapacity?: ConsumedCapacity | ConsumedCapacity[] };
      for (const { CapacityUnits = 0 } of [ConsumedCapacity].flat()) {
        this.counted[DYNAMO_READS.test(commandName) ? 'readUnits' : 'writeUnits'] += CapacityUnits;
      }
      return reply;
    });
  }

  /** Lambda may initialise an environment minutes before its first invocation, and does not bill that wait. */
  endInit(): void {
    this.unchargedInitMs = performance.now();
  }

  start(isPaidFor: boolean): void {
    // Storing this reading will take one more write.
    this.counted = totalUsage([deliveries(isPaidFor ? 0 : 1), { writeUnits: 1 }]);
    this.startedAt = performance.now() - this.unchargedInitMs;
    this.unchargedInitMs = 0;
  }

  read(memoryMb: number): Usage {
    const seconds = Math.ceil(performance.now() - this.startedAt) / 1000;
    return { ...this.counted, gbSeconds: (seconds * memoryMb) / 1024 };
  }
}

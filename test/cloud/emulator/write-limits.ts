import { WRITE_UNITS } from '../../../backends/aws/settings.js';
import type { Call } from './calls.js';
import { errorReply } from './replies.js';
import type { Reply } from './servers.js';

/** The bucket refills at a steady rate, and holds one second's worth. A large write may take it below zero. */
class TokenBucket {
  private units: number;
  private at = performance.now();

  constructor(private readonly perSecond: number) {
    this.units = perSecond;
  }

  get left(): number {
    const now = performance.now();
    this.units = Math.min(this.perSecond, this.units + ((now - this.at) / 1000) * this.perSecond);
    this.at = now;
    return this.units;
  }

  take(units: number): void {
    this.units = this.left - units;
  }
}

export const isWrite = ({ service, operation }: Call): boolean =>
  service === 'dynamodb' && !/Get|Query/.test(operation);

/** What DynamoDB charges for a call that it has served. A failed condition costs one unit. */
export function unitsOf(call: Call, reply: Reply): number {
  const { ConsumedCapacity } = JSON.parse(reply.body.toString());
  if (!ConsumedCapacity) return call.leadingKeys.length;
  return [ConsumedCapacity].flat().reduce((sum, { CapacityUnits }) => sum + CapacityUnits, 0);
}

/** A new on-demand table's limits on writes, to the table and to each partition key. It never grows. */
export class WriteLimits {
  throttled = 0;
  private table!: TokenBucket;
  private partitions!: Map<string, TokenBucket>;
  private scale = 1;

  constructor() {
    this.setScale(1);
  }

  setScale(scale: number): void {
    this.scale = scale;
    this.table = new TokenBucket(scale * WRITE_UNITS.table);
    this.partitions = new Map();
  }

  async serve(call: Call, forward: (call: Call) => Promise<Reply>): Promise<Reply> {
    if (!isWrite(call)) return forward(call);
    const partitions = call.leadingKeys.map((key) => this.partition(key));
    if ([this.table, ...partitions].some(({ left }) => left <= 0)) {
      this.throttled++;
      return errorReply(call, 400, 'ThrottlingException', 'Throughput exceeds the current capacity of your table.');
    }
    // One unit for each item is taken at once, so that calls which overlap cannot all slip through.
    const charge = (units: number): void => {
      this.table.take(units);
      for (const partition of partitions) partition.take(units / partitions.length);
    };
    charge(partitions.length);
    const reply = await forward(call);
    charge(unitsOf(call, reply) - partitions.length);
    return reply;
  }

  private partition(key: string): TokenBucket {
    const bucket = this.partitions.get(key) ?? new TokenBucket(this.scale * WRITE_UNITS.partition);
    this.partitions.set(key, bucket);
    return bucket;
  }
}

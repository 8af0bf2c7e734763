const UNITS = [
  'gbSeconds',
  'invocations',
  'sqsRequests',
  /** Those SQS requests that also pay the surcharge of a fair queue. */
  'fairRequests',
  'writeUnits',
  'readUnits',
  's3Puts',
  's3Gets',
] as const;

/** What AWS charges for. */
export type Usage = Record<(typeof UNITS)[number], number>;

export function totalUsage(parts: readonly Partial<Usage>[]): Usage {
  const sums = UNITS.map((unit) => [unit, parts.reduce((sum, part) => sum + (part[unit] ?? 0), 0)]);
  return Object.fromEntries(sums) as Usage;
}

export const sqsCalls = (count: number): Partial<Usage> => ({ sqsRequests: count, fairRequests: count });

/** Lambda receives each message, invokes the function, and deletes the message. */
export const deliveries = (count: number): Partial<Usage> => ({ invocations: count, ...sqsCalls(2 * count) });

/** The cost of each service, in dollars. */
export type Cost = Record<'lambda' | 'sqs' | 'dynamodb' | 's3' | 'logs' | 'total', number>;

/** The log volume of one invocation: Lambda's own lines, sawsweep's, and the metrics. */
const LOG_BYTES_PER_INVOCATION = 1500;

export const POLLER_DOLLARS_PER_HOUR = 0.00925;

/** Prices the usage at list prices in us-east-1, without the free tier. */
export function costOf(usage: Usage, pollerHours = 0): Cost {
  const items = {
    lambda: usage.gbSeconds * 0.0000133334 + usage.invocations * 0.2e-6 + pollerHours * POLLER_DOLLARS_PER_HOUR,
    sqs: usage.sqsRequests * 0.4e-6 + usage.fairRequests * 0.1e-6,
    dynamodb: usage.writeUnits * 0.625e-6 + usage.readUnits * 0.125e-6,
    s3: usage.s3Puts * 5e-6 + usage.s3Gets * 0.4e-6,
    logs: usage.invocations * LOG_BYTES_PER_INVOCATION * 0.5e-9,
  };
  return { ...items, total: Object.values(items).reduce((sum, dollars) => sum + dollars) };
}

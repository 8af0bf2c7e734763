import type { StopCause, SweepItem } from './adapters/sweep-items.js';
import type { UsageSummary } from './adapters/usage-counters.js';
import { costOf } from './estimate/prices.js';
import { LEAST_WRITE_SHARDS } from './layout.js';

// The rules by which the functions stop a sweep.

/** A sweep stops when its unfinished jobs have failed this often in all. One bad job fails at most five times. */
export const MOST_FAILED_ATTEMPTS = 10;

/** The seconds between two checks of the limits. A check reads every write shard, so more shards make checks rarer. */
export const checkSeconds = (writeShards: number): number => writeShards / LEAST_WRITE_SHARDS;

/** The lower of a sweep's own cost limit and the lab's, or undefined if there is neither. */
export function lowerLimit(...limits: (number | undefined)[]): number | undefined {
  const given = limits.filter((limit) => limit !== undefined);
  return given.length > 0 ? Math.min(...given) : undefined;
}

export function causeToStop({ failed, usage }: UsageSummary, item: SweepItem): StopCause | undefined {
  if (failed.filter(({ submission }) => submission === item.submission).length >= MOST_FAILED_ATTEMPTS)
    return 'failures';
  return item.maxCost !== undefined && costOf(usage).total >= item.maxCost ? 'cost' : undefined;
}

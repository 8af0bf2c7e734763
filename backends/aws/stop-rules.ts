import type { StopCause, SweepItem } from './adapters/sweep-items.js';
import type { UsageSummary } from './adapters/usage-counters.js';
import { costOf } from './estimate/prices.js';
import { LEAST_WRITE_SHARDS } from './layout.js';

// When a sweep stops by itself.

/** Failed attempts at jobs that have not succeeded since. One bad job has five, and so does not stop the others. */
export const MOST_FAILED_ATTEMPTS = 10;

/** How old a check of the limits may be. Checks read every stripe, so with many stripes they are rarer. */
export const checkSeconds = (stripes: number): number => stripes / LEAST_WRITE_SHARDS;

export const failedAttempts = ({ failed }: UsageSummary, { submission }: SweepItem): number =>
  failed.filter((attempt) => attempt.submission === submission).length;

export function causeToStop(account: UsageSummary, item: SweepItem): StopCause | undefined {
  if (failedAttempts(account, item) >= MOST_FAILED_ATTEMPTS) return 'failures';
  return item.maxCost !== undefined && costOf(account.usage).total >= item.maxCost ? 'cost' : undefined;
}

import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, SawsweepError } from '../../../shared/support/errors.js';
import { isAwsError } from './errors.js';

const THROTTLING = [
  'ProvisionedThroughputExceededException',
  'RequestLimitExceeded',
  'RequestThrottled',
  'SlowDown',
  'ThrottlingException',
];

const FIRST_PAUSE_MS = 50;
const LONGEST_PAUSE_MS = 1000;
/** A repeated request keeps its signature, and a signature expires after five minutes. */
const LONGEST_WAIT_MS = 240_000;
const MEMORY_MS = 60_000;

export class ThrottledError extends SawsweepError {
  override name = 'ThrottledError';
}

/** Repeats throttled calls until a deadline. A function that gave up sooner would have to compute its work again. */
export class ThrottleRetry {
  /** The deadline is in milliseconds since 1970. */
  deadline = Infinity;
  private throttledAt = -Infinity;

  get wasThrottledLately(): boolean {
    return Date.now() - this.throttledAt < MEMORY_MS;
  }

  async whileThrottled<Reply>(call: () => Promise<Reply>): Promise<Reply> {
    const end = Math.min(this.deadline, Date.now() + LONGEST_WAIT_MS);
    for (let longest = FIRST_PAUSE_MS; ; longest = Math.min(2 * longest, LONGEST_PAUSE_MS)) {
      try {
        return await call();
      } catch (error) {
        if (!THROTTLING.some((name) => isAwsError(error, name))) throw error;
        this.throttledAt = Date.now();
        const pause = Math.random() * longest;
        if (this.throttledAt + pause > end) throw new ThrottledError(`AWS keeps throttling calls: ${messageOf(error)}`);
        await sleep(pause);
      }
    }
  }
}

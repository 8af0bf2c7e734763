import { startCpuTimer } from './cpu-time.js';

/**
 * The clock is polled about every POLL_MILLISECONDS, and at least every MAX_INTERVAL calls in case the calls get
 * slower.
 */
const POLL_MILLISECONDS = 0.1;
const MAX_INTERVAL = 256;

/** A limit on the CPU time of this thread, from now on, that is cheap enough to poll in a search's inner loop. */
export class CpuTimeLimit {
  /** How many calls the caller may let pass before it polls `isReached` again. */
  interval = 1;
  private readonly cpuSeconds = startCpuTimer();
  private excludedSeconds = 0;
  private polledAt = performance.now();
  /** CPU time cannot pass faster than the wall clock, so the costly CPU clock need not be read before this moment. */
  private earliestEnd = 0;

  constructor(private readonly maxSeconds: number) {}

  get seconds(): number {
    return Math.max(0, this.cpuSeconds() - this.excludedSeconds);
  }

  isReached(): boolean {
    const now = performance.now();
    const growth = Math.min(2, POLL_MILLISECONDS / (now - this.polledAt));
    this.interval = Math.max(1, Math.min(MAX_INTERVAL, this.interval * growth)) | 0;
    this.polledAt = now;
    if (now < this.earliestEnd) return false;
    const secondsLeft = this.maxSeconds - this.seconds;
    this.earliestEnd = now + 1e3 * secondsLeft;
    return secondsLeft <= 0;
  }

  /** Runs `work` without counting its time towards the limit. */
  exclude<Result>(work: () => Result): Result {
    const before = this.cpuSeconds();
    const result = work();
    this.excludedSeconds += this.cpuSeconds() - before;
    return result;
  }
}

import { formatCount, formatDuration } from '../../shared/support/numbers.js';

const BAR_WIDTH = 24;
const TERMINAL_INTERVAL_MS = 200;
const LOG_INTERVAL_MS = 8000;
const TICK_MS = 500;

/** Shows progress on standard error, as a bar on a terminal and as occasional lines elsewhere, also during a long run. */
export class Progress {
  private first?: { done: number; at: number };
  private done = 0;
  private shownAt = Number.NEGATIVE_INFINITY;
  private barIsShown = false;
  private ticker?: NodeJS.Timeout;
  /** The algorithms that are running, for the end of the line. */
  running: readonly string[] = [];

  constructor(private readonly totalRuns: number) {}

  /** The first call gives the runs that were there already, which do not count towards the rate. */
  update(done: number): void {
    this.first ??= { done, at: performance.now() };
    this.ticker ??= setInterval(() => this.show(false), TICK_MS).unref();
    const hasJustEnded = done >= this.totalRuns && this.done < done;
    this.done = done;
    this.show(hasJustEnded);
  }

  /** Prints a line without breaking the bar. */
  note(text: string): void {
    this.endBar();
    console.error(text);
  }

  stop(): void {
    clearInterval(this.ticker);
    this.ticker = undefined;
    this.endBar();
  }

  private endBar(): void {
    if (this.barIsShown) process.stderr.write('\n');
    this.barIsShown = false;
  }

  private line(now: number): string {
    const { done, totalRuns, first = { done, at: now } } = this;
    const seconds = (now - first.at) / 1000;
    const rate = (done - first.done) / seconds;
    const parts = [
      `${Math.floor((100 * done) / (totalRuns || 1))}% ${formatCount(done)}/${formatCount(totalRuns)} runs`,
    ];
    if (rate > 0) parts.push(`${rate < 10 ? rate.toFixed(1) : formatCount(rate)}/s`);
    if (seconds >= 1) parts.push(`${formatDuration(seconds)} so far`);
    if (rate > 0 && done < totalRuns) parts.push(`${formatDuration((totalRuns - done) / rate)} left`);
    const [name, others] = [this.running[0], this.running.length - 1];
    if (name && done < totalRuns) parts.push(`running ${name}${others > 0 ? ` and ${others} more` : ''}`);
    return parts.join(', ');
  }

  private show(atOnce: boolean): void {
    const now = performance.now();
    const { isTTY, columns } = process.stderr;
    if (now - this.shownAt < (isTTY ? TERMINAL_INTERVAL_MS : LOG_INTERVAL_MS) && !atOnce) return;
    this.shownAt = now;
    if (!isTTY) {
      console.error(this.line(now));
      return;
    }
    const bar = '█'.repeat(Math.floor((this.done / (this.totalRuns || 1)) * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
    process.stderr.write(`\r${`${bar} ${this.line(now)}`.slice(0, (columns || 80) - 1)}\x1b[K`);
    this.barIsShown = true;
  }
}

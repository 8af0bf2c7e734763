/** Lambda starts this many workers at once, and then adds more at a steady rate, up to the lab's concurrency. */
const FIRST_WORKERS = 5;
const NEW_WORKERS_PER_MINUTE = { standard: 300, provisioned: 1000 };

export class Ramp {
  private readonly first: number;
  private readonly rate: number;
  /** The time until all workers run, and the worker-seconds up to then. */
  private readonly seconds: number;
  private readonly work: number;

  constructor(
    private readonly most: number,
    hasPollers: boolean,
  ) {
    this.rate = NEW_WORKERS_PER_MINUTE[hasPollers ? 'provisioned' : 'standard'] / 60;
    this.first = Math.min(FIRST_WORKERS, most);
    this.seconds = (most - this.first) / this.rate;
    this.work = (this.seconds * (this.first + most)) / 2;
  }

  /** The time that this many worker-seconds take. */
  secondsFor(work: number): number {
    if (work > this.work) return this.seconds + (work - this.work) / this.most;
    return (Math.sqrt(this.first ** 2 + 2 * this.rate * work) - this.first) / this.rate;
  }

  /** The worker-seconds that are billed if jobs are waiting for this long. */
  workWithin(time: number): number {
    if (time > this.seconds) return this.work + (time - this.seconds) * this.most;
    return time * (this.first + (this.rate * time) / 2);
  }
}

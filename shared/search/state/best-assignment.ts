import type { Improved } from './search-state.js';
import type { Tracker } from './tracker.js';

/**
 * Follows a search, to give its last assignment with the fewest violated constraints. The assignment is saved only when
 * the search leaves it for a worse one, and then only the variables that have moved since the last save are copied.
 */
export class BestAssignment {
  /** The genome from which the search's first `start()` begins. It is undefined once the search has started. */
  firstStart: readonly number[] | undefined;
  private fewest = 0x3fffffff;
  /** The search is at its best assignment, so `saved` is out of date. */
  private isAtBest = false;
  private readonly saved: number[];
  /** The variables that have moved since the last save. A count above the list's length stands for all variables. */
  private readonly moved: number[];
  private movedCount = 0;

  constructor(genome: readonly number[]) {
    this.firstStart = genome;
    this.saved = genome.slice();
    this.moved = genome.slice();
  }

  beforeRestart(tracker: Tracker): void {
    if (this.isAtBest) this.save(tracker);
  }

  afterRestart({ violatedCount }: Tracker): void {
    this.firstStart = undefined;
    this.movedCount = this.moved.length + 1;
    this.isAtBest = violatedCount <= this.fewest;
    if (this.isAtBest) this.fewest = violatedCount;
  }

  /** Notes that the search has moved a variable away from the value `before`. */
  afterMove(tracker: Tracker, variable: number, before: number): void {
    if (tracker.violatedCount <= this.fewest) {
      this.fewest = tracker.violatedCount;
      this.isAtBest = true;
    } else if (this.isAtBest === true) {
      this.save(tracker);
      this.saved[variable] = before;
      this.isAtBest = false;
    }
    if (this.movedCount < this.moved.length) this.moved[this.movedCount++] = variable;
    else this.movedCount = this.moved.length + 1;
  }

  result(tracker: Tracker): Improved {
    if (this.isAtBest) this.save(tracker);
    return { assignment: this.saved, violatedCount: this.firstStart ? Number.POSITIVE_INFINITY : this.fewest };
  }

  private save({ values }: Tracker): void {
    const { saved, moved, movedCount } = this;
    if (movedCount > moved.length) for (let at = 0; at < saved.length; at++) saved[at] = values[at];
    else for (let at = 0; at < movedCount; at++) saved[moved[at]] = values[moved[at]];
    this.movedCount = 0;
  }
}

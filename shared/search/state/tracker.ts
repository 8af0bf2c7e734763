import type { InstanceLayout } from './instance-layout.js';

export interface RepairList {
  count: number;
  leastCount: number;
  readonly moves: Int32Array;
  readonly breaks: Int32Array;
}

/** The argument of `Tracker.scan` that stands for all conflicted variables. */
export const ALL_CONFLICTED = -1;

/**
 * Follows an assignment through its moves. A tracker counts no effort and checks no argument. Every tracker must give
 * the answers of the reference tracker in the same order, since runs draw from these lists.
 */
export interface Tracker {
  readonly layout: InstanceLayout;
  /**
   * Whether the tracker holds an assignment: from a `restart` until the next `clear`, or until the tracker is retired.
   */
  readonly isLive: boolean;
  /** A later run has taken over the tracker's memory. */
  readonly isRetired: boolean;
  readonly values: Int32Array;
  readonly weights: Float64Array;
  readonly violated: Int32Array;
  readonly violatedCount: number;
  /** The conflicted variables. The list is valid only after `countConflicted`. */
  readonly conflicted: Int32Array;
  /** The list to which the scans write their moves. */
  readonly ties: Int32Array;

  /** Sets every weight to 1. */
  clear(): void;
  /** Computes the violated constraints and the costs from scratch, after all `values` were set. */
  restart(): void;
  /** Gives the variable another value. Its violated constraints leave their set in ascending order, then the new ones join. */
  make(variable: number, move: number): void;
  /**
   * Returns the number of conflicted variables. They are tracked only from the first call after a restart, since
   * WalkSAT does not need them.
   */
  countConflicted(): number;
  isViolated(constraint: number): boolean;
  /** Whether the variable is in a violated constraint. The answer is valid only after `countConflicted`. */
  isConflicted(variable: number): boolean;
  change(variable: number, move: number): number;
  breaks(variable: number, move: number): number;
  /**
   * Lists the moves with the lowest change, by the order of the variables and then by value. Returns their number.
   * A scan of all conflicted variables must follow `countConflicted`.
   */
  scan(variable: number): number;
  /** Lists the latest scan's next best moves. `change` is that of the moves that were listed last. */
  scanAbove(change: number): number;
  /** Lists the moves that break fewest and then the others, each by the order of the scope and then by value. */
  listRepairs(constraint: number): RepairList;
  setWeight(constraint: number, weight: number): void;
  /** Updates the costs after any number of `weights` were set directly. */
  weightsChanged(): void;

  /**
   * Whether the tracker is using 16-bit counts, so that `scanNonTabu` may be called. Otherwise the search state filters
   * the tabu moves itself.
   */
  readonly usesCounts?: boolean;
  /** The counters in which the tabu list sets its flags. */
  readonly counters?: Uint16Array;
  /** Scans the conflicted variables' moves that are not flagged as tabu, or whose change is below `aspiration`. */
  scanNonTabu?(aspiration: number): number;
}

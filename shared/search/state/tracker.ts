import type { Layout } from './layout.js';

export interface RepairList {
  count: number;
  leastCount: number;
  readonly moves: Int32Array;
  readonly breaks: Int32Array;
}

/** For `Tracker.scan`, in place of one variable. */
export const ALL_CONFLICTED = -1;

/**
 * Follows an assignment through its moves. It counts nothing and checks nothing. Every tracker must give the answers
 * of the reference tracker in the same order, since runs draw from these lists.
 */
export interface Tracker {
  readonly layout: Layout;
  /** From the first `restart`, until a later run takes over the tracker's memory. */
  readonly isLive: boolean;
  readonly isRetired: boolean;
  readonly values: Int32Array;
  readonly weights: Float64Array;
  readonly violated: Int32Array;
  readonly violatedCount: number;
  /** Valid after `countConflicted`. */
  readonly conflicted: Int32Array;
  /** Where `scan` and `scanAbove` put their moves. */
  readonly ties: Int32Array;

  /** Sets every weight to 1. The tracker is not live until the next `restart`. */
  clear(): void;
  /** After all `values` were set. */
  restart(): void;
  /** To another value. The variable's violated constraints leave their set in ascending order, then the new ones join. */
  make(variable: number, move: number): void;
  /** The conflicted variables are followed only from the first call after a restart, as WalkSAT has no use for them. */
  countConflicted(): number;
  isViolated(constraint: number): boolean;
  /** Valid after `countConflicted`. */
  isConflicted(variable: number): boolean;
  change(variable: number, move: number): number;
  breaks(variable: number, move: number): number;
  /** Lists the moves with the lowest change, by the order of the variables and then by value. Gives their number. */
  scan(variable: number): number;
  /** The same for the latest scan's lowest change above that of the moves listed last, which is `change`. */
  scanAbove(change: number): number;
  /** Those that break fewest and then the others, each by the order of the scope and then by value. */
  listRepairs(constraint: number): RepairList;
  setWeight(constraint: number, weight: number): void;
  /** After any number of `weights` were set directly. */
  weightsChanged(): void;
}

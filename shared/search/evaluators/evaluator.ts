/** A stamp that no assignment has. */
export const NO_STAMP = 0;

/**
 * Scores the genomes of one instance, representation and penalty. A genome's faults are the constraints or variables
 * that count in its penalty, and the penalty is the sum of their weights, added in ascending order.
 */
export interface Evaluator {
  /** The number of constraints or of variables. */
  readonly weightCount: number;
  /** The constraint checks that the latest scoring took, or 0 if the evaluator does not count them. */
  readonly lastChecks: number;
  /**
   * Scores with these weights from now on. Call it again after changing them. Gives false if a weight is negative or not
   * finite, and nothing may then be scored.
   */
  setWeights(weights: Float64Array): boolean;

  /** The buffer for the genome or assignment to be scored. It is valid until any part is called. */
  input(): Int16Array;
  /** Whether the input is a genome of this instance. Its numbers must not be negative. */
  inputIsGenome(): boolean;
  /**
   * Gives the input's weighted penalty if that is at most `limit`, and otherwise any number above `limit`. An order is
   * decoded by lowest values. With `mustCheck`, gives NaN unless the input is a genome.
   */
  score(limit: number, mustCheck: boolean): number;
  /** Does the same for another decoder's assignment, which has a value index or UNASSIGNED for each variable. */
  scoreAssignment(limit: number): number;
  /**
   * Does the same for an integer genome that differs from the stamped one only at the first `count` of `positions`.
   * Gives NaN if the evaluator has forgotten the stamp, or would be quicker to score the whole genome.
   */
  scoreChanges(stamp: number, genes: Int16Array, positions: Int32Array, count: number, limit: number): number;

  // These describe what was scored or recalled last. A genome that was scored must have been within its limit.

  /** The unweighted penalty. */
  faultCount(): number;
  /** A number that only this assignment has, or NO_STAMP if the evaluator kept no details of it. */
  stamp(): number;
  /** Works out the details that the functions below need, and gives their stamp. */
  keepDetails(): number;
  /** Returns to the details of a stamped assignment. Gives false if the evaluator has forgotten them. */
  recall(stamp: number): boolean;
  /** These two recall a stamp, and give one entry of a list that must have it. They give -1 for a forgotten stamp. */
  faultAt(stamp: number, index: number): number;
  conflictedAt(stamp: number, index: number): number;

  /** The faults in ascending order, in a new array. */
  faults(): number[];
  /** The variables that are unassigned or in a violated constraint, in ascending order, in a new array. */
  conflicted(): number[];
  conflictedCount(): number;
  /** A new array. */
  assignment(): number[];
}

/** Adds up the weights of faults that are already known. */
export function weigh(faults: readonly number[], weights: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < faults.length; at++) sum += weights[faults[at]];
  return sum;
}

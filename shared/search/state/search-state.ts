/** A move gives one variable another value. Moves are whole numbers below `moveLimit`, so they can index an array. */
export type Move = number;

/** Decides whether a move with this change may be made. A filter must not change the search state. */
export type MoveFilter = (move: Move, change: number) => boolean;

/** The moves that repair a constraint. The first `count` entries are valid until the next call of `repairs`. */
export interface Repairs {
  readonly count: number;
  /** How many of the moves break fewest. They come first. */
  readonly leastCount: number;
  readonly moves: ArrayLike<Move>;
  /** For each move, how many satisfied constraints it would violate. */
  readonly breaks: ArrayLike<number>;
}

/** What `improve` found: the last assignment with the fewest violated constraints. */
export interface Improved {
  readonly assignment: number[];
  /** Infinity if the solver never called `start`. The assignment is then a copy of the genome. */
  readonly violatedCount: number;
}

/**
 * A complete assignment, with all that a local search asks about it kept up to date. Every move that is looked at
 * costs one evaluation. At a solution or at the budget, a call throws to end the run. Do not catch that error.
 *
 * A variable with one value has no move. Such a missing move is `undefined`, which changes nothing and costs nothing.
 */
export interface SearchState {
  /** Starts, or starts again, from these value indices or from uniform ones. Costs one evaluation. Weights stay. */
  start(assignment?: readonly number[]): void;
  /**
   * Begins a step, or returns false if the run has none left. Any further evaluation then ends the run. For a solver
   * that never calls `step`, each move is a step. A mutation's calls are not counted as steps of its EA.
   */
  step(): boolean;
  /**
   * Improves a genome with the local search that `solve` runs. All weights begin at 1, the first `start()` starts from
   * the genome, and `step()` returns false after `steps` steps. A further evaluation then ends only this call.
   */
  improve(genome: readonly number[], steps: number, solve: () => void): Improved;

  readonly variableCount: number;
  readonly constraintCount: number;
  /** The value index that a variable has now. */
  value(variable: number): number;
  /** A copy of the current value indices, which is also an integer genome. */
  assignment(): number[];

  /** The unweighted penalty. */
  readonly violatedCount: number;
  /** A violated constraint, for an index below `violatedCount`. Moves change their order. */
  violated(index: number): number;
  randomViolated(): number;
  /** The variables that a constraint is on. */
  scope(constraint: number): number[];
  /** How many variables are in a violated constraint. */
  readonly conflictedCount: number;
  /** A conflicted variable, for an index below `conflictedCount`. Moves change their order. */
  conflicted(index: number): number;
  randomConflicted(): number;

  readonly moveLimit: number;
  /** The move that gives this variable this value index. */
  move(variable: number, value: number): Move;
  variableOf(move: Move): number;
  /** The value index that a move gives. */
  targetOf(move: Move): number;
  /** The move that would take this one back, once it is made. */
  reverse(move: Move): Move;
  /** One of the variable's moves, drawn uniformly. It costs nothing until it is looked at or made. */
  randomMove(variable: number): Move | undefined;

  /** What a move would add to the weighted penalty, or Infinity for a missing move. Costs one evaluation. */
  change(move: Move | undefined): number;
  /** How many satisfied constraints a move would violate. Costs one evaluation. */
  breaks(move: Move): number;
  /**
   * The move with the lowest change among those of all conflicted variables that are `allowed`, uniform among equals.
   * Each move costs one evaluation, allowed or not. `allowed` is asked from the lowest change up, until it accepts one.
   */
  bestMove(allowed?: MoveFilter): Move | undefined;
  /** Like `bestMove`, among the moves of one variable. */
  bestMoveOf(variable: number, allowed?: MoveFilter): Move | undefined;
  /** Makes a move tabu for the rest of this step and the next `steps` calls of `step`. `start` frees all moves. */
  makeTabu(move: Move, steps: number): void;
  isTabu(move: Move): boolean;
  /**
   * Like `bestMove`, among the moves that are not tabu or whose change is below `aspiration`. On binary tables without
   * weights it is several times faster than a filter.
   */
  bestNonTabuMove(aspiration?: number): Move | undefined;
  /** The change of the latest best move; Infinity if there was none. */
  readonly bestChange: number;
  /** The moves that satisfy a violated constraint, or all moves of its variables if none does. Each costs one evaluation. */
  repairs(constraint: number): Repairs;
  /** Makes a move. This costs one evaluation, unless the move was looked at in this step and since the last move. */
  make(move: Move | undefined): void;

  /** A constraint's weight, which is 1 when a run begins. */
  weight(constraint: number): number;
  /** Sets a weight, rounded up to a multiple of 2^-20, so that sums of weights are exact in any order. */
  setWeight(constraint: number, weight: number): void;
  /** Sets every weight, faster than one at a time. */
  reweigh(next: (weight: number, constraint: number) => number): void;
  readonly totalWeight: number;
}

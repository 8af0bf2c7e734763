import type { Assignment } from '../csp.js';

export interface SolveOptions {
  /** Counts all solutions, instead of stopping at the first. */
  count?: boolean;
  /** Called at every node with the steps of work so far, which are the same on every machine. */
  shouldStop?: (steps: number) => boolean;
}

export interface Answer {
  /** False if the search was stopped. */
  finished: boolean;
  solution?: Assignment;
  /** The number of solutions found. If a count has finished, that is all of them. */
  solutions: bigint;
}

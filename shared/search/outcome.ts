import type { Assignment } from '../csp/csp.js';

/** An individual entered the population, or a search moved, with a new lowest unweighted penalty. */
export interface Improvement {
  evaluation: number;
  penalty: number;
}

/** Why a run ends: it found a solution, it reached one of its budgets, or its solver returned early. */
export const STOPS = ['solved', 'evaluations', 'steps', 'seconds', 'gave-up'] as const;

export type Stop = (typeof STOPS)[number];

/** The result of one run. */
export interface Outcome {
  /** Includes an EA's whole initial population and whole last generation. A native program has 0. */
  evaluations: number;
  /** The steps of a local search, or the generations of an EA. */
  steps?: number;
  /** The steps are those that a solver marked with `search.step()`, or that a local search made inside an EA. */
  marksSteps?: boolean;
  /** Present only with `countChecks`. */
  checks?: number;
  /** A plug-in did work, such as calls of `conflict`, that `evaluations` leaves out. */
  uncounted?: boolean;
  stop: Stop;
  /** The run's own CPU seconds. Present only with `maxSeconds`. */
  seconds?: number;
  /** Says how a native program crashed or what was wrong with its output. The run is then unsolved. */
  failure?: string;
  /** The improvements in order. There is at least one. */
  trace: Improvement[];
  /** The assignment of the last improvement, which is the solution in a solved run. */
  best: Assignment;
}

export function bestPenalty({ trace }: Pick<Outcome, 'trace'>): number {
  return trace[trace.length - 1].penalty;
}

export function isSolved(run: Pick<Outcome, 'trace'>): boolean {
  return bestPenalty(run) === 0;
}

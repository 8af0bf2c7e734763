import { budgetOf, type ResolvedSpec } from '../../plan/manifest.js';
import type { RunRecord } from '../../plan/run-record.js';
import { isSolved } from '../../search/outcome.js';
import { addInto } from './totals.js';

/** The possible grids of checkpoints within one decade, the finest first. */
const STEPS_IN_A_DECADE = [[1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8], [1, 2, 5], [1]];
const MOST_POINTS = 150_000;

/** The counts of evaluations at which curves are sampled: evenly spaced on a log scale, and fewer in a large sweep. */
export function checkpointsOf(spec: ResolvedSpec): number[] {
  const budgets = spec.problems.map((problem) => budgetOf(spec, problem).maxEvaluations);
  const longest = Math.min(Math.max(...budgets), Number.MAX_SAFE_INTEGER);
  const grids = STEPS_IN_A_DECADE.map((steps) => {
    const points = new Set<number>();
    for (let decade = 1; decade < longest; decade *= 10) {
      for (const step of steps) points.add(Math.min(Math.round(step * decade), longest));
    }
    return [...points.add(longest)];
  });
  const cells = spec.algorithms.length * spec.problems.length;
  return grids.find((grid) => grid.length * cells <= MOST_POINTS) ?? grids[grids.length - 1];
}

/** A cell's figures at each checkpoint. Both lists are empty for a native program. */
export interface Curves {
  /** The share of runs solved by then. */
  solved: number[];
  /** The mean of the runs' lowest penalties so far. It is null until every run has a penalty. */
  penalty: (number | null)[];
}

/** Holds only the changes between checkpoints, so that adding a run takes one pass over its trace. */
export interface CurveChanges {
  solved: number[];
  penalty: number[];
  firstWithEveryRun: number;
  /** The evaluations of the longest run. */
  longestRun: number;
}

export function noChanges(checkpoints: readonly number[]): CurveChanges {
  return { solved: checkpoints.map(() => 0), penalty: checkpoints.map(() => 0), firstWithEveryRun: 0, longestRun: 0 };
}

export function addToCurves(changes: CurveChanges, checkpoints: readonly number[], record: RunRecord): void {
  let point = 0;
  while (checkpoints[point] < record.trace[0].evaluation) point++;
  changes.firstWithEveryRun = Math.max(changes.firstWithEveryRun, point);
  changes.longestRun = Math.max(changes.longestRun, record.evaluations);
  let previous = 0;
  for (const { evaluation, penalty } of record.trace) {
    while (checkpoints[point] < evaluation) point++;
    changes.penalty[point] += penalty - previous;
    previous = penalty;
  }
  if (!isSolved(record)) return;
  while (checkpoints[point] < record.evaluations) point++;
  changes.solved[point]++;
}

export function mergeCurves(changes: CurveChanges, more: CurveChanges): void {
  addInto(changes.solved, more.solved);
  addInto(changes.penalty, more.penalty);
  changes.firstWithEveryRun = Math.max(changes.firstWithEveryRun, more.firstWithEveryRun);
  changes.longestRun = Math.max(changes.longestRun, more.longestRun);
}

export function curvesOf({ solved, penalty, firstWithEveryRun }: CurveChanges, runs: number): Curves {
  const means = (changes: number[]): number[] => {
    let total = 0;
    return changes.map((change) => {
      total += change;
      return total / runs;
    });
  };
  return {
    solved: means(solved),
    penalty: means(penalty).map((mean, point) => (point < firstWithEveryRun ? null : mean)),
  };
}

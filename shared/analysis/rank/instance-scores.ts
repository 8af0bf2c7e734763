import { budgetOf, type ResolvedSpec } from '../../plan/manifest.js';
import type { Measure } from '../measures.js';
import { totalScore } from '../scores.js';
import type { Scores } from '../statistics/friedman.js';
import { mean } from '../statistics/intervals.js';
import { plannedInBlocks, unitOf } from '../tally/blocks.js';
import type { BlockIndex } from '../tally/distinct.js';
import { emptyTotals, mergeTotals, type Totals } from '../tally/totals.js';

/** One algorithm's total score on each instance of one problem. It is NaN where runs are missing. */
export interface CellScores {
  scores: Float64Array;
  /** How much worse each score is after `slowedRun`. It is absent if the machine's speed has no effect. */
  slack?: Float64Array;
}

/** The input of a ranking: by algorithm, then by distinct instance. */
export interface ScoreTable {
  scores: Scores;
  slack?: Scores;
}

/** Adds up the runs of a problem with one instance, whose blocks are runs. Other problems' totals stay as they are. */
export function totalsByInstance(spec: ResolvedSpec, problem: number, totals: Totals, measure: Measure): Totals {
  if (unitOf(spec, problem) === 'instance') return totals;
  const whole = emptyTotals(1, [measure], budgetOf(spec, spec.problems[problem]));
  mergeTotals(whole, totals);
  return whole;
}

export function cellScoresOf(spec: ResolvedSpec, problem: number, blocks: Totals, measure: Measure): CellScores {
  const budget = budgetOf(spec, spec.problems[problem]);
  const totals = totalsByInstance(spec, problem, blocks, measure);
  const { runs, slowed } = totals;
  const scores = Float64Array.from(plannedInBlocks(spec, problem, runs.all.length), (planned, block) =>
    runs.all[block] === planned ? totalScore(totals, block, measure, budget) : Number.NaN,
  );
  const slack = slowed?.[measure] && scores.map((score, block) => totalScore(slowed, block, measure, budget) - score);
  return { scores, slack };
}

/**
 * `cells` go by algorithm and then by problem. Only instances on which every algorithm has all its runs take part, and
 * copies of an instance give one score, their mean.
 */
export function scoreTableOf(
  cells: readonly (readonly (CellScores | undefined)[])[],
  instances: readonly BlockIndex[][],
): ScoreTable & { missingInstances: number } {
  const isComplete = ({ problem, block }: BlockIndex): boolean =>
    cells.every((row) => Number.isFinite(row[problem]?.scores[block]));
  const complete = instances.map((copies) => copies.filter(isComplete));
  const ranked = complete.filter(({ length }) => length > 0);
  const tableOf = (key: keyof CellScores): Scores =>
    cells.map((row) =>
      Float64Array.from(ranked, (copies) =>
        mean(copies.map(({ problem, block }) => row[problem]?.[key]?.[block] ?? 0)),
      ),
    );
  return {
    scores: tableOf('scores'),
    slack: cells[0].some((cell) => cell?.slack) ? tableOf('slack') : undefined,
    missingInstances: instances.reduce((count, copies, at) => count + copies.length - complete[at].length, 0),
  };
}

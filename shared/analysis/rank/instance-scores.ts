import { budgetOf, type ResolvedSpec } from '../../plan/manifest.js';
import { MEASURES, type Measure, resolutionOf } from '../measures.js';
import { timingSlack, totalScore } from '../scores.js';
import type { Scores } from '../statistics/friedman.js';
import { mean } from '../statistics/intervals.js';
import { plannedInBlocks, unitOf } from '../tally/blocks.js';
import type { BlockIndex } from '../tally/distinct.js';
import { emptyTotals, mergeTotals, sumsOf, type Totals } from '../tally/totals.js';

/** One algorithm's total score on each instance of one problem. It is NaN where runs are missing. */
export interface CellScores {
  scores: Float64Array;
  /** Present only for CPU time: see `timingSlack`. */
  slack?: Float64Array;
}

/** The input of a ranking: by algorithm, then by distinct instance. */
export interface ScoreTable {
  scores: Scores;
  slack?: Scores;
}

/** Adds up the runs of a problem with one instance, whose blocks are runs. Any other problem's totals stay as they are. */
export function byInstance(
  spec: ResolvedSpec,
  problem: number,
  totals: Totals,
  measure: Measure,
): { totals: Totals; planned: number[] } {
  if (unitOf(spec, problem) === 'instance')
    return { totals, planned: plannedInBlocks(spec, problem, totals.runs.all.length) };
  const whole = emptyTotals(1, [measure]);
  mergeTotals(whole, totals);
  return { totals: whole, planned: [spec.runs] };
}

export function cellScoresOf(spec: ResolvedSpec, problem: number, blocks: Totals, measure: Measure): CellScores {
  const [budget, { totals, planned }] = [
    budgetOf(spec, spec.problems[problem]),
    byInstance(spec, problem, blocks, measure),
  ];
  const scores = Float64Array.from(planned, (runs, block) =>
    totals.runs.all[block] === runs ? totalScore(totals, block, measure, budget) : Number.NaN,
  );
  if (MEASURES[measure].repeats) return { scores };
  const slack = Float64Array.from(sumsOf(totals, measure).solved, (time) =>
    timingSlack(time / resolutionOf(measure, budget)),
  );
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
        mean(copies.map(({ problem, block }) => Number(row[problem]?.[key]?.[block]))),
      ),
    );
  return {
    scores: tableOf('scores'),
    slack: cells[0].some((cell) => cell?.slack) ? tableOf('slack') : undefined,
    missingInstances: instances.reduce((count, copies, at) => count + copies.length - complete[at].length, 0),
  };
}

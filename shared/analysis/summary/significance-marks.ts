import { budgetOf } from '../../plan/manifest.js';
import { comparableGroups } from '../comparable.js';
import { isEffort, MEASURES, type Measure, resolutionOf } from '../measures.js';
import { ALPHA } from '../statistics/intervals.js';
import { canBeSignificant, pairCount, pairedTest } from '../statistics/paired-test.js';
import { plannedInBlocks, unitOf } from '../tally/blocks.js';
import { distinctBlocks } from '../tally/distinct.js';
import { sumsOf, type Totals } from '../tally/totals.js';
import { isTimed } from '../timing.js';
import type { Cell } from './cell.js';
import type { Summary } from './summary.js';

/** A figure that tables mark: SR, or the mean or ERT of a measure. */
export type MarkedFigure = { figure: 'sr' } | { figure: 'mean' | 'ert'; measure: Measure };

export const measureIn = (marked?: MarkedFigure): Measure | undefined =>
  marked && marked.figure !== 'sr' ? marked.measure : undefined;

/**
 * `close` is not significantly worse than the best. `untested` is worse than the best, by a test that had too few
 * observations ever to be significant. Undefined is significantly worse, or takes no part.
 */
export type SignificanceMark = 'best' | 'close' | 'untested' | undefined;

/** An algorithm's figure on one problem and on each distinct block. Lower is better. */
interface MarkedAlgorithm {
  algorithm: number;
  cell: Cell;
  value: number;
  /** Undefined for a block that lacks runs or has no such figure. */
  costs: (number | undefined)[];
  /** The same after `slowedRun`, if the machine's speed has any effect. */
  slowedCosts?: (number | undefined)[];
}

/** The ERT of a block without a solved run, which is worse than any other and ties with itself. */
const NEVER_SOLVED = Number.MAX_VALUE;

function candidatesOf(
  summary: Summary,
  problem: number,
  marked: MarkedFigure,
  algorithms: number[],
): MarkedAlgorithm[] {
  const { spec } = summary.manifest;
  const [planned, observations] = [plannedInBlocks(spec, problem), distinctBlocks(summary, [problem])];
  const budget = budgetOf(spec, spec.problems[problem]);

  function costOf(blocks: Totals, over: (values: number[]) => number): number | undefined {
    const solved = over(blocks.runs.solved);
    if (marked.figure === 'sr') return -solved;
    const sums = sumsOf(blocks, marked.measure);
    const resolution = resolutionOf(marked.measure, budget);
    if (!isEffort(marked.measure)) return over(sums.all);
    if (marked.figure === 'ert') return solved > 0 ? over(sums.all) / solved / resolution : NEVER_SOLVED;
    return solved > 0 ? over(sums.solved) / solved / resolution : undefined;
  }

  return algorithms.flatMap((algorithm) => {
    const cell = summary.cells[algorithm][problem];
    const value = cell && (marked.figure === 'sr' ? -cell.sr : cell.measures[marked.measure]?.[marked.figure]);
    if (!cell || value === undefined) return [];
    const costsIn = (totals: Totals): MarkedAlgorithm['costs'] =>
      observations.map((copies) =>
        copies.every(({ block }) => totals.runs.all[block] === planned[block])
          ? costOf(totals, (values) => copies.reduce((total, { block }) => total + values[block], 0) / copies.length)
          : undefined,
      );
    const { blocks } = cell;
    const slowedCosts =
      isTimed(spec, measureIn(marked)) && blocks.slowed?.[measureIn(marked) ?? 'runs'] && costsIn(blocks.slowed);
    return { algorithm, cell, value, costs: costsIn(blocks), slowedCosts: slowedCosts || undefined };
  });
}

/** Tests one algorithm against the best. `informative` counts the blocks on which the best could have won. */
function testAgainst(
  best: MarkedAlgorithm,
  other: MarkedAlgorithm,
  marked: MarkedFigure,
  isOverRuns: boolean,
): { p: number; informative: number } {
  const isTime = marked.figure !== 'sr' && !MEASURES[marked.measure].repeats;
  // Runs that were timed together are a single observation of time.
  if (isTime && isOverRuns && [best, other].some(({ cell }) => cell.counts.timedTogether > 0))
    return { p: 1, informative: 1 };
  const [differences, slack] = [[] as number[], [] as number[]];
  let informative = 0;
  for (const [at, own] of best.costs.entries()) {
    const theirs = other.costs[at];
    if (own === undefined || theirs === undefined) continue;
    differences.push(theirs - own);
    slack.push(Math.max(0, (best.slowedCosts?.[at] ?? own) - own));
    // The best cannot win a block where it solved nothing, and no penalty is lower than 0.
    if (marked.figure === 'sr' ? own < 0 : own < NEVER_SOLVED && own + theirs > 0) informative++;
  }
  const { p, effect } = pairedTest(differences, { a: slack, b: slack });
  return { p: effect > 0 ? p : 1, informative };
}

/**
 * The best algorithm is chosen after seeing the figures, so each test is corrected for all pairs among the algorithms
 * that have not yet been found worse, and not only for the pairs that include the best.
 */
function markGroup(
  marks: SignificanceMark[],
  candidates: MarkedAlgorithm[],
  marked: MarkedFigure,
  isOverRuns: boolean,
): void {
  // Of several with the best figure, the others are tested against the one that needs the fewest evaluations.
  const ert = ({ cell }: MarkedAlgorithm): number => cell.measures.evaluations?.ert ?? Number.MAX_VALUE;
  const [best, ...others] = candidates.sort((a, b) => a.value - b.value || ert(a) - ert(b));
  for (const { algorithm } of candidates) marks[algorithm] = 'best';
  const tests = others
    .filter(({ value }) => value > best.value)
    .map((other) => ({ algorithm: other.algorithm, ...testAgainst(best, other, marked, isOverRuns) }))
    .sort((a, b) => a.p - b.p);
  let remaining = candidates.length;
  for (const { algorithm, p, informative } of tests) {
    const pairs = pairCount(remaining);
    if (p * pairs <= ALPHA) remaining--;
    marks[algorithm] = p * pairs <= ALPHA ? undefined : canBeSignificant(informative, pairs) ? 'close' : 'untested';
  }
}

/** Each algorithm's mark on one problem. There are none if there is nothing to compare. */
export function significanceMarksOf(summary: Summary, problem: number, marked: MarkedFigure): SignificanceMark[] {
  const { manifest, cells } = summary;
  const marks: SignificanceMark[] = cells.map(() => undefined);
  const isQuality = marked.figure !== 'sr' && !isEffort(marked.measure);
  if (!isQuality && cells.every((row) => !row[problem]?.solved)) return marks;
  // The mean effort of solved runs favours an algorithm that solves only the easy ones, so it must keep up in SR.
  const bySr =
    marked.figure === 'mean' && !isQuality ? significanceMarksOf(summary, problem, { figure: 'sr' }) : undefined;
  const groups = marked.figure === 'sr' ? [[...cells.keys()]] : comparableGroups(manifest.spec, marked.measure);
  for (const group of groups.filter(({ length }) => length > 1)) {
    const eligible = group.filter((each) => !bySr || bySr[each] === 'best' || bySr[each] === 'close');
    markGroup(
      marks,
      candidatesOf(summary, problem, marked, eligible),
      marked,
      unitOf(manifest.spec, problem) === 'run',
    );
  }
  return marks;
}

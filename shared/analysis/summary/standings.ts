import { penaltyKind } from '../comparable.js';
import { canMeasure } from '../design/counted-measures.js';
import type { Measure } from '../measures.js';
import { type Estimate, mean, meanOfEstimates, sum } from '../statistics/intervals.js';
import type { Summary } from './summary.js';

/** An algorithm's figures over all problems. They are absent while any problem has no run. */
export interface Standing {
  algorithm: number;
  /** Each problem has the same weight. */
  meanSr?: Estimate;
  /** In evaluations, over all of the algorithm's runs. */
  ert?: number;
}

/** Undefined without a solved run, or while any problem lacks the measure. */
export function overallErt({ cells }: Summary, algorithm: number, measure: Measure): number | undefined {
  const totals = cells[algorithm].flatMap((cell) => cell?.measures[measure]?.total ?? []);
  const solved = sum(cells[algorithm].map((cell) => cell?.solved ?? 0));
  return totals.length === cells[algorithm].length && solved > 0 ? sum(totals) / solved : undefined;
}

/** The mean of an algorithm's means on the problems. It is undefined while any problem lacks one. */
export function overallMean({ cells }: Summary, algorithm: number, measure: Measure): number | undefined {
  const means = cells[algorithm].flatMap((cell) => cell?.measures[measure]?.mean ?? []);
  return means.length === cells[algorithm].length ? mean(means) : undefined;
}

function standingOf(summary: Summary, algorithm: number): Standing {
  const cells = summary.cells[algorithm].filter((cell) => cell !== undefined);
  if (cells.length < summary.cells[algorithm].length) return { algorithm };
  return {
    algorithm,
    meanSr: meanOfEstimates(cells.map((cell) => ({ value: cell.sr, ...cell.srInterval }))),
    ert: overallErt(summary, algorithm, 'evaluations'),
  };
}

/** The measure of effort that all algorithms have: CPU time if one is a native program, and otherwise evaluations. */
export const commonEffort = ({ manifest: { spec } }: Summary): Measure =>
  spec.algorithms.every((algorithm) => canMeasure(algorithm, 'evaluations')) ? 'evaluations' : 'seconds';

/** Best first: by mean SR, then by ERT. Algorithms that solved nothing go by penalty, within each kind of penalty. */
export function standingsOf(summary: Summary): Standing[] {
  const kinds = summary.manifest.spec.algorithms.map(penaltyKind);
  const effort = commonEffort(summary);
  const standings = summary.cells.map((_, algorithm) => standingOf(summary, algorithm));
  const keys = standings.map(({ algorithm, meanSr }) => [
    // The mean SR is rounded, so that the order of a sum does not break a tie.
    meanSr ? -Math.round(meanSr.value * 1e12) : 1,
    overallErt(summary, algorithm, effort) ?? 0,
    meanSr?.value === 0 ? kinds.indexOf(kinds[algorithm]) : 0,
    meanSr?.value === 0 ? (overallMean(summary, algorithm, 'penalty') ?? 0) : 0,
  ]);
  return standings.sort((a, b) => keys[a.algorithm].map((key, at) => key - keys[b.algorithm][at]).find(Boolean) ?? 0);
}

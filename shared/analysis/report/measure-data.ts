import { comparableGroups, penaltyKind } from '../comparable.js';
import { isEffort, MEASURES, type Measure } from '../measures.js';
import { scoreName } from '../scores.js';
import type { Growth } from '../statistics/growth.js';
import type { MeasureSummary } from '../summary/cell.js';
import type { Findings } from '../summary/findings.js';
import { type MeanRanks, meanRanksOf } from '../summary/mean-ranks.js';
import { type SignificanceMark, significanceMarksOf } from '../summary/significance-marks.js';
import { overallErt, overallMean } from '../summary/standings.js';
import { hasUncountedWork } from '../summary/summary.js';
import { significanceNote } from '../tables/notes.js';
import type { Contrast } from './contrasts.js';
import { type Effect, effectsOf } from './effects.js';

type MeasureCell = Pick<MeasureSummary, 'mean' | 'sd' | 'min' | 'interval' | 'ert' | 'ertInterval'>;

/** All of a report's figures that depend on the measure. */
export interface MeasureData {
  measure: Measure;
  /** The name of the score that ranks and effects are computed from. */
  score: string;
  /** The algorithms that have the measure, in groups whose figures are comparable. */
  groups: { name: string; algorithms: number[] }[];
  /** The algorithms whose figures leave out some of a plug-in's work. */
  uncounted: number[];
  /** By algorithm, then problem. */
  cells: (MeasureCell | null)[][];
  /** By problem: the marks of tables.md for each algorithm, and which of `leadNotes` explains them. */
  leads: { mean: SignificanceMark[]; ert: SignificanceMark[]; note: number }[];
  leadNotes: string[];
  /** By algorithm: the ERT over all runs for effort, and the mean over the problems for quality. */
  overall: (number | null)[];
  /** By series of `sizes`, then algorithm. A measure of quality has none. */
  growth: (Growth | null)[][];
  ranks: MeanRanks[];
  /** By contrast. Absent if the measure has no score. */
  effects?: (Effect | null)[];
}

/** Rounds all numbers, because the last bits of a logarithm may differ between processors and must not reach the file. */
export function rounded<T>(figures: T): T {
  const round = (_: string, value: unknown): unknown => {
    if (typeof value !== 'number') return value;
    return Math.abs(value) < 1e-13 ? 0 : Number(value.toPrecision(9));
  };
  return JSON.parse(JSON.stringify([figures], round))[0] ?? undefined;
}

function cellOf(summary: MeasureSummary | undefined, measure: Measure): MeasureCell | null {
  if (!summary) return null;
  const { mean, sd, min, interval, ert, ertInterval } = summary;
  return isEffort(measure) ? { mean, sd, ert, ertInterval } : { mean, sd, min, interval };
}

export function measureData(
  findings: Findings,
  measure: Measure,
  srLeads: SignificanceMark[][],
  contrasts: readonly Contrast[],
): MeasureData {
  const { spec } = findings.manifest;
  const algorithms = [...spec.algorithms.keys()];
  const leadNotes: string[] = [];
  const leads = spec.problems.map((_, problem) => {
    const mean = significanceMarksOf(findings, problem, { figure: 'mean', measure });
    const ert = isEffort(measure) ? significanceMarksOf(findings, problem, { figure: 'ert', measure }) : [];
    const all = [...srLeads[problem], ...mean, ...ert];
    const text = all.includes('best') ? significanceNote(findings, [problem], [all]) : '';
    if (!leadNotes.includes(text)) leadNotes.push(text);
    return { mean, ert, note: leadNotes.indexOf(text) };
  });
  const isMeasured = (algorithm: number): boolean => findings.cells[algorithm].some((cell) => cell?.measures[measure]);
  return {
    measure,
    score: isEffort(measure) ? `PAR10 in ${MEASURES[measure].name}` : scoreName(measure),
    groups: comparableGroups(spec, measure)
      .map((group) => ({ name: penaltyKind(spec.algorithms[group[0]]), algorithms: group.filter(isMeasured) }))
      .filter((group) => group.algorithms.length > 0),
    uncounted: algorithms.filter((algorithm) => hasUncountedWork(findings, algorithm, measure)),
    cells: findings.cells.map((row) => row.map((cell) => cellOf(cell?.measures[measure], measure))),
    leads,
    leadNotes,
    overall: algorithms.map((each) => (isEffort(measure) ? overallErt : overallMean)(findings, each, measure) ?? null),
    growth: rounded(findings.growth[measure]?.map((fits) => fits.map((fit) => fit ?? null)) ?? []),
    // The findings hold the ranks by the default measure already, and the tests of all pairs are slow.
    ranks:
      findings.meanRanks?.measure === measure && isEffort(measure)
        ? [findings.meanRanks]
        : meanRanksOf(findings, measure),
    effects: rounded(effectsOf(findings, contrasts, measure)),
  };
}

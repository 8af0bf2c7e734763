import { hasStopColumn } from '../../plan/manifest.js';
import { comparableGroups, penaltyKind } from '../comparable.js';
import { canMeasure } from '../design/counted-measures.js';
import { isEffort, MEASURES, type Measure } from '../measures.js';
import type { Cell } from '../summary/cell.js';
import type { Findings } from '../summary/findings.js';
import type { MarkedFigure } from '../summary/significance-marks.js';
import { overallMean } from '../summary/standings.js';
import { tabulatedMeasures, workingAlgorithms } from '../summary/summary.js';
import { formatInterval, formatMeasure, formatRate, NONE } from './format.js';

// This file decides which figures the tables show. matrix.ts lays them out.

export interface TableFigure {
  title: string;
  of(cell?: Cell): string;
  /** Absent for a figure without bold or marks, which only a list shows. */
  marked?: MarkedFigure;
}

/** Figures that share one list in a small sweep. In a large sweep, each of them has a matrix of its own. */
export interface TableSection {
  title: string;
  /** Follows the title of each of the section's tables. */
  suffix?: string;
  /** In the order of the rows. */
  algorithms: number[];
  order: string;
  figures: TableFigure[];
}

/** The algorithms that did not fail and that can have the measure, best first. */
export function rowOrder(findings: Findings, measure?: Measure): number[] {
  const [{ algorithms }, working] = [findings.manifest.spec, new Set(workingAlgorithms(findings))];
  return findings.standings
    .map(({ algorithm }) => algorithm)
    .filter((algorithm) => working.has(algorithm) && (!measure || canMeasure(algorithms[algorithm], measure)));
}

const SR: TableFigure = { title: 'SR', of: (cell) => formatRate(cell?.sr), marked: { figure: 'sr' } };
const SR_INTERVAL: TableFigure = { title: '95% interval', of: (cell) => formatInterval(cell?.srInterval) };

export const SOLVED: TableFigure = {
  title: 'Solved',
  of: (cell) => (cell ? `${cell.solved}/${cell.runs}` : NONE),
  marked: { figure: 'sr' },
};

export const meanFigure = (measure: Measure): TableFigure => ({
  title: measure === 'evaluations' ? 'AES' : `Mean ${MEASURES[measure].name}`,
  of: (cell) => formatMeasure(cell?.measures[measure]?.mean, measure),
  marked: { figure: 'mean', measure },
});

export const ertFigure = (measure: Measure): TableFigure => ({
  title: measure === 'evaluations' ? 'ERT' : `ERT in ${MEASURES[measure].name}`,
  of: (cell) => formatMeasure(cell?.measures[measure]?.ert, measure),
  marked: { figure: 'ert', measure },
});

const LOWEST_PENALTY: TableFigure = {
  title: 'Lowest penalty',
  of: (cell) => String(cell?.measures.penalty?.min ?? NONE),
};

const BY_SR = 'Algorithms are in order of mean SR over all problems.';

/** One section for each kind of penalty, because different kinds cannot be compared. */
export function qualitySections(findings: Findings): TableSection[] {
  const { spec } = findings.manifest;
  const [groups, working] = [comparableGroups(spec, 'penalty'), new Set(workingAlgorithms(findings))];
  const means = tabulatedMeasures(findings).filter((measure) => !isEffort(measure));
  const meanPenalty = (algorithm: number): number => overallMean(findings, algorithm, 'penalty') ?? Number.MAX_VALUE;
  const hasUnsolvedRun = (algorithm: number): boolean => findings.cells[algorithm].some((cell) => cell && cell.sr < 1);
  return groups
    .filter((group) => group.some(hasUnsolvedRun))
    .map((group) => ({
      title: 'Quality of all runs',
      suffix: groups.length > 1 ? penaltyKind(spec.algorithms[group[0]]) : undefined,
      algorithms: group.filter((each) => working.has(each)).sort((a, b) => meanPenalty(a) - meanPenalty(b)),
      order: 'Algorithms are in order of mean best penalty over all problems.',
      figures: means.map(meanFigure).toSpliced(1, 0, LOWEST_PENALTY),
    }));
}

/** The sections in order of interest: quality comes first if nothing is solved, and steps and seconds for long runs. */
export function sectionsOf(findings: Findings): TableSection[] {
  const efforts = tabulatedMeasures(findings).filter(isEffort);
  const inEvaluations: TableSection = {
    title: 'Results',
    algorithms: rowOrder(findings, 'evaluations'),
    order: BY_SR,
    figures: [
      SR,
      SR_INTERVAL,
      meanFigure('evaluations'),
      ...efforts.filter((each) => MEASURES[each].repeats).map(ertFigure),
    ],
  };
  const portable = efforts.filter((measure) => !MEASURES[measure].needsEngine);
  const inStepsAndSeconds: TableSection = {
    title: 'Solved runs',
    algorithms: portable.length > 0 ? rowOrder(findings) : [],
    order: BY_SR,
    figures: [
      SOLVED,
      ...portable.map(meanFigure),
      ...portable.filter((each) => !MEASURES[each].repeats).map(ertFigure),
    ],
  };
  const effort = hasStopColumn(findings.manifest.spec)
    ? [inStepsAndSeconds, inEvaluations]
    : [inEvaluations, inStepsAndSeconds];
  const solvesAny = findings.cells.some((row) => row.some((cell) => cell?.solved));
  const quality = qualitySections(findings);
  const sections = solvesAny
    ? [...effort, ...quality]
    : [...quality, effort[0].algorithms.length > 0 ? effort[0] : effort[1]];
  return sections.filter(({ algorithms }) => algorithms.length > 0);
}

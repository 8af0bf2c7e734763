import { hasStopColumn } from '../../plan/manifest.js';
import { countedMeasures } from '../design/counted-measures.js';
import { MEASURE_KEYS, MEASURES, type Measure } from '../measures.js';
import { sum } from '../statistics/intervals.js';
import type { InstanceContents } from '../tally/distinct.js';
import type { SolubilityCounts } from '../tally/solubility.js';
import type { Cell } from './cell.js';

/** An algorithm that failed under `--keep-going`, and whose runs are therefore left out. */
export interface AlgorithmFailure {
  /** The algorithm's name. */
  algorithm: string;
  error: string;
}

/** All that the CSV files, the tables and the report are made from. */
export interface Summary extends InstanceContents {
  /** By algorithm, then problem. A cell without a stored run is undefined. */
  cells: (Cell | undefined)[][];
  /** By problem. */
  solubility: SolubilityCounts[];
  checkpoints: number[];
  failures?: readonly AlgorithmFailure[];
}

export function plannedRuns({ manifest: { spec } }: Summary, problem: number): number {
  return spec.problems[problem].instances * spec.runs;
}

export function missingRuns(summary: Summary, algorithm: number, problem: number): number {
  return plannedRuns(summary, problem) - (summary.cells[algorithm][problem]?.runs ?? 0);
}

/** The indexes of the algorithms that did not fail. */
export function workingAlgorithms({ manifest: { spec }, failures = [] }: Summary): number[] {
  const failed = new Set(failures.map(({ algorithm }) => algorithm));
  return [...spec.algorithms.keys()].filter((algorithm) => !failed.has(spec.algorithms[algorithm].name));
}

/** `planned` leaves out the runs of failed algorithms. */
export function runCounts(summary: Summary): { stored: number; planned: number } {
  const { problems } = summary.manifest.spec;
  return {
    stored: sum(summary.cells.flat().map((cell) => cell?.runs ?? 0)),
    planned: workingAlgorithms(summary).length * sum(problems.map((_, problem) => plannedRuns(summary, problem))),
  };
}

/** Undefined unless it is known of every instance whether it is soluble. */
export function solubleCount({ manifest, solubility }: Summary, problem: number): number | undefined {
  const { soluble, insoluble } = solubility[problem];
  return soluble + insoluble === manifest.spec.problems[problem].instances ? soluble : undefined;
}

/** The measures that some cell has. An EA's generations count as steps only in a sweep that has steps anyway. */
export function measuresOf({ manifest: { spec }, cells }: Summary): Measure[] {
  const stored = cells.flat().filter((cell) => cell !== undefined);
  const hasSteps = countedMeasures(spec).includes('steps') || stored.some(({ counts }) => counts.markingSteps > 0);
  if (stored.length === 0) return ['evaluations'];
  return MEASURE_KEYS.filter((each) => (each !== 'steps' || hasSteps) && stored.some((cell) => cell.measures[each]));
}

/** CPU time appears in the tables of long runs only, so that all other tables repeat byte for byte. */
export function tabulatedMeasures(summary: Summary): Measure[] {
  return measuresOf(summary).filter((measure) => MEASURES[measure].repeats || hasStopColumn(summary.manifest.spec));
}

export const hasUncountedWork = ({ cells }: Summary, algorithm: number, measure: Measure): boolean =>
  cells[algorithm].some((cell) => cell?.uncounted.includes(measure));

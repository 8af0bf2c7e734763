import type { ResolvedSpec } from '../../plan/manifest.js';
import type { RunRecord } from '../../plan/run-record.js';
import type { Budget } from '../../search/effort.js';
import { isSolved } from '../../search/outcome.js';
import { canMeasure } from '../design/counted-measures.js';
import { isEffort, type Measure } from '../measures.js';
import { MOST_UNITS } from '../statistics/bootstrap.js';
import { blockCount, type Unit, unitCount, unitOf } from './blocks.js';
import { addToCurves, type CurveChanges, mergeCurves, noChanges } from './curves.js';
import {
  addToMoments,
  addToSum,
  type ExactSum,
  emptyMoments,
  emptySum,
  type Moments,
  mergeMoments,
  mergeSums,
} from './moments.js';
import { countRun, emptyRunCounts, mergeRunCounts, type RunCounts } from './run-counts.js';
import { addToTotals, emptyTotals, mergeTotals, type Totals, wholeValues } from './totals.js';
import { mayLackEffort, missesWork } from './uncounted.js';

/** A larger cell does not list its runs, so that no tally grows without bound. */
const MOST_LISTED_RUNS = 10_000;

/** One measure over a whole cell. */
export interface MeasureTally {
  measure: Measure;
  /** How many runs recorded the measure, and how many lack it although they should have it. */
  recorded: number;
  missing: number;
  /** The sum over all runs. */
  total: ExactSum;
  /** Over the solved runs for effort, and over all runs for quality. */
  moments: Moments;
  missesWork: boolean;
}

/** Consecutive runs of one cell, as plain data. Its sums are of whole numbers, so merging is exact. */
export interface CellTally {
  algorithm: number;
  problem: number;
  unit: Unit;
  plannedRuns: number;
  runs: number;
  instances: number;
  firstInstance: number;
  lastInstance: number;
  /** The bootstrap for SR draws from these counts of runs, which take the stored units in their order. */
  units: Totals;
  /** These go by the unit's number, so that they pair with another algorithm's. */
  blocks: Totals;
  /** In the order of `blocks.measures`. */
  measures: MeasureTally[];
  counts: RunCounts;
  timedEvaluations: ExactSum;
  /** The evaluations of each solved run, for `welfordDeviation`. */
  solvedEvaluations?: number[];
  curves: CurveChanges;
}

/** What all cells of a sweep are tallied with. */
export interface TallySetup {
  spec: ResolvedSpec;
  checkpoints: readonly number[];
  measures: readonly Measure[];
  /** By problem. */
  budgets: readonly Budget[];
}

export function emptyTally({ spec, checkpoints, measures, budgets }: TallySetup, first: RunRecord): CellTally {
  const { algorithm, problem, instance } = first;
  const plannedRuns = spec.problems[problem].instances * spec.runs;
  const own = measures.filter((measure) => canMeasure(spec.algorithms[algorithm], measure));
  return {
    algorithm,
    problem,
    unit: unitOf(spec, problem),
    plannedRuns,
    runs: 0,
    instances: 1,
    firstInstance: instance,
    lastInstance: instance,
    units: emptyTotals(Math.min(unitCount(spec, problem), MOST_UNITS), []),
    blocks: emptyTotals(blockCount(spec, problem), own, budgets[problem]),
    measures: own.map((measure) => ({
      measure,
      recorded: 0,
      missing: 0,
      total: emptySum(),
      moments: emptyMoments(),
      missesWork: false,
    })),
    counts: emptyRunCounts(),
    timedEvaluations: emptySum(),
    ...(plannedRuns <= MOST_LISTED_RUNS && { solvedEvaluations: [] }),
    curves: noChanges(own.includes('evaluations') ? checkpoints : []),
  };
}

export const storedUnits = ({ unit, runs, instances }: CellTally): number => (unit === 'run' ? runs : instances);

/** Runs must come by instance and then by run. */
export function addRun(tally: CellTally, { spec, checkpoints, budgets }: TallySetup, record: RunRecord): void {
  const algorithm = spec.algorithms[tally.algorithm];
  const budget = budgets[record.problem];
  const solved = isSolved(record);
  if (record.instance !== tally.lastInstance) tally.instances++;
  tally.lastInstance = record.instance;
  tally.runs++;
  addToTotals(tally.units, storedUnits(tally) - 1, record, budget);
  const values = wholeValues(record, tally.blocks.measures, budget);
  addToTotals(tally.blocks, record[tally.unit], record, budget, values);
  if (tally.blocks.evaluations) addToCurves(tally.curves, checkpoints, record);
  if (solved) tally.solvedEvaluations?.push(record.evaluations);
  if (record.cpuSeconds !== undefined) addToSum(tally.timedEvaluations, record.evaluations);
  countRun(tally.counts, record, algorithm, budget);
  for (let at = 0; at < values.length; at++) {
    const own = tally.measures[at];
    const value = values[at];
    if (Number.isNaN(value)) {
      if (!mayLackEffort(algorithm, record)) own.missing++;
      continue;
    }
    own.recorded++;
    addToSum(own.total, value);
    if (solved || !isEffort(own.measure)) addToMoments(own.moments, value);
    own.missesWork ||= missesWork(own.measure, algorithm, record);
  }
}

/** `next` holds the runs of the same cell that follow those of `tally`. */
export function mergeTallies(tally: CellTally, next: CellTally): void {
  const sharedInstances = next.firstInstance === tally.lastInstance ? 1 : 0;
  mergeTotals(tally.units, next.units, tally.unit === 'run' ? tally.runs : tally.instances - sharedInstances);
  mergeTotals(tally.blocks, next.blocks);
  mergeCurves(tally.curves, next.curves);
  mergeSums(tally.timedEvaluations, next.timedEvaluations);
  tally.solvedEvaluations?.push(...(next.solvedEvaluations ?? []));
  mergeRunCounts(tally.counts, next.counts);
  for (const [index, own] of tally.measures.entries()) {
    const more = next.measures[index];
    own.recorded += more.recorded;
    own.missing += more.missing;
    mergeSums(own.total, more.total);
    mergeMoments(own.moments, more.moments);
    own.missesWork ||= more.missesWork;
  }
  tally.runs += next.runs;
  tally.instances += next.instances - sharedInstances;
  tally.lastInstance = next.lastInstance;
}

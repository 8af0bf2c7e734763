import type { Budget } from '../../search/effort.js';
import { isEffort, type Measure, resolutionOf } from '../measures.js';
import { figuresFromSums } from '../scores.js';
import { type Bootstrap, MOST_UNITS } from '../statistics/bootstrap.js';
import { hull, type Interval, ratioError, sum, t95, wilson } from '../statistics/intervals.js';
import { type CellTally, type MeasureTally, storedUnits } from '../tally/cell-tally.js';
import { type Curves, curvesOf } from '../tally/curves.js';
import { deviationOf, exactValue, welfordDeviation } from '../tally/moments.js';
import type { RunCounts } from '../tally/run-counts.js';
import { addInto, sumsOf, type Totals } from '../tally/totals.js';

/** With fewer instances, a percentile bootstrap is much too narrow. */
export const ENOUGH_INSTANCES = 10;

/** One measure in one cell. A figure is absent if there are too few runs for it. */
export interface MeasureSummary {
  /** How many runs `mean`, `sd`, `min` and `max` cover: the solved ones for effort, and all for quality. */
  runs: number;
  /** In evaluations, this is the AES. */
  mean?: number;
  sd?: number;
  min?: number;
  max?: number;
  /** The standard error of the mean over blocks, and the 95% t interval that follows from it. */
  error?: number;
  interval?: Interval;
  /** The sum over all runs. It is absent, like ERT, if an unsolved run did not record the measure. */
  total?: number;
  /** The expected running time. Only a measure of effort has one. */
  ert?: number;
  ertInterval?: Interval;
}

/** One algorithm's figures on one problem. */
export interface Cell {
  /** The number of instances with a stored run. */
  instances: number;
  runs: number;
  solved: number;
  sr: number;
  srInterval: Interval;
  /** The standard error of SR over instances. It is absent if there are not enough of them. */
  srError?: number;
  /** A measure is absent if a run that its mean would cover did not record it. */
  measures: Partial<Record<Measure, MeasureSummary>>;
  /** Totals over the runs whose time is known. */
  timed: { runs: number; evaluations: number; seconds: number };
  /** The measures that leave out some of a plug-in's work. */
  uncounted: Measure[];
  counts: RunCounts;
  curves: Curves;
  /** The evaluations of the longest run. */
  longestRun: number;
  /** Has the same measures as `measures`. */
  blocks: Totals;
}

function srIntervalOf({ instances, runs }: CellTally, solved: number, resampled: Interval | undefined): Interval {
  const sr = solved / runs;
  if (instances === 1) return wilson(sr, runs);
  // If the sample cannot show how much instances differ, the interval assumes that each is worth only one trial.
  const spreadIsHidden = solved === 0 || solved === runs || instances < ENOUGH_INSTANCES;
  const narrowest = wilson(sr, spreadIsHidden ? instances : runs);
  return resampled ? hull(resampled, narrowest) : narrowest;
}

/** Pools the values into as many groups as the bootstrap can take. */
function pooled(values: readonly number[]): number[] {
  const groups = new Array<number>(Math.min(values.length, MOST_UNITS)).fill(0);
  addInto(groups, values);
  return groups;
}

function summariseMeasure(tally: CellTally, own: MeasureTally, bootstrap: Bootstrap, budget: Budget): MeasureSummary {
  const [{ measure, moments }, { blocks, solvedEvaluations }] = [own, tally];
  const resolution = resolutionOf(measure, budget);
  const [total, inScope] = [own.total, moments.sum].map((each) => Number(exactValue(each)) / resolution);
  const known = own.recorded === tally.runs && { total };
  if (moments.count === 0) return { runs: 0, ...known };

  const stored = (values: number[]): number[] => values.filter((_, block) => blocks.runs.all[block] > 0);
  const scope = isEffort(measure) ? 'solved' : 'all';
  const valuesOver = (runs: typeof scope): number[] =>
    stored(sumsOf(blocks, measure)[runs]).map((each) => each / resolution);
  const runs = stored(blocks.runs[scope]);
  const { aes: mean = 0, ert } = figuresFromSums(tally.runs, moments.count, total, inScope);
  const sd =
    measure === 'evaluations' && solvedEvaluations ? welfordDeviation(solvedEvaluations) : deviationOf(moments);
  const [min, max] = [moments.min / resolution, moments.max / resolution];
  const summary: MeasureSummary = { runs: moments.count, mean, sd: sd && sd / resolution, min, max, ...known };

  const observations = runs.filter((count) => count > 0).length;
  if (observations > 1) {
    summary.error = ratioError(valuesOver(scope), runs);
    const reach = t95(observations - 1) * summary.error;
    summary.interval = { low: Math.max(0, mean - reach), high: mean + reach };
  }
  if (isEffort(measure) && known) {
    summary.ert = ert;
    if (runs.length > 1) summary.ertInterval = bootstrap.ratioInterval(pooled(valuesOver('all')), pooled(runs));
  }
  return summary;
}

export function cellOf(tally: CellTally, bootstrap: Bootstrap, budget: Budget): Cell {
  const { instances, runs, counts } = tally;
  const [runsByUnit, solvedByUnit] = (['all', 'solved'] as const).map((scope) =>
    tally.units.runs[scope].slice(0, storedUnits(tally)),
  );
  const solved = sum(solvedByUnit);
  const resampled = solved > 0 && runsByUnit.length > 1 ? bootstrap.ratioInterval(solvedByUnit, runsByUnit) : undefined;
  const complete = tally.measures.filter(({ missing }) => missing === 0);
  const time = tally.measures.find(({ measure }) => measure === 'seconds');
  const measures: Cell['measures'] = Object.fromEntries(
    complete.map((own) => [own.measure, summariseMeasure(tally, own, bootstrap, budget)]),
  );
  return {
    instances,
    runs,
    solved,
    sr: solved / runs,
    srInterval: srIntervalOf(tally, solved, resampled),
    srError: instances >= ENOUGH_INSTANCES ? ratioError(solvedByUnit, runsByUnit) : undefined,
    measures,
    timed: {
      runs: time?.recorded ?? 0,
      evaluations: Number(exactValue(tally.timedEvaluations)),
      seconds: time ? Number(exactValue(time.total)) / resolutionOf('seconds', budget) : 0,
    },
    uncounted: tally.measures.filter((own) => own.missesWork).map(({ measure }) => measure),
    counts,
    curves: curvesOf(tally.curves, runs),
    longestRun: tally.curves.longestRun,
    blocks: {
      runs: tally.blocks.runs,
      measures: complete.map(({ measure }) => measure),
      slowed: tally.blocks.slowed,
      ...Object.fromEntries(complete.map(({ measure }) => [measure, tally.blocks[measure]])),
    },
  };
}

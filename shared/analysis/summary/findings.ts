import { budgetOf } from '../../plan/manifest.js';
import { seedFrom, Xoshiro } from '../../support/random.js';
import { type Family, familiesOf, type ProblemSeries, seriesOf } from '../design/families.js';
import { algorithmLabels, problemLabels } from '../design/labels.js';
import { type SweptGraph, sweptGraphsOf } from '../design/swept-graphs.js';
import { isEffort, type Measure, resolutionOf } from '../measures.js';
import { defaultMeasure } from '../scores.js';
import { FEWEST_SIZES, fitGrowth, type Growth, type SizeSample } from '../statistics/growth.js';
import { mean } from '../statistics/intervals.js';
import { distinctBlocks } from '../tally/distinct.js';
import { type Sums, sumsOf } from '../tally/totals.js';
import { type MeanRanks, meanRanksOf } from './mean-ranks.js';
import { noticesOf } from './notices.js';
import { type Standing, standingsOf } from './standings.js';
import { measuresOf, type Summary } from './summary.js';

/** A summary, with the results that both the tables and the report draw from it. */
export interface Findings extends Summary {
  labels: Record<'algorithms' | 'problems', string[]>;
  /** The measures that the sweep has. */
  measures: Measure[];
  /** What a reader must know before trusting the figures. */
  notices: string[];
  series: ProblemSeries[];
  families: Family[];
  graphs: SweptGraph[];
  standings: Standing[];
  /** The ranking by the sweep's default measure. */
  meanRanks?: MeanRanks;
  /** The series along n that are long enough for a fit. */
  sizes: ProblemSeries[];
  /** For each measure of effort that the sweep has: by series of `sizes`, then by algorithm. */
  growth: Partial<Record<Measure, (Growth | undefined)[][]>>;
}

/** The fit leaves out insoluble instances, on which ERT would measure the budget and not the algorithm. */
function growthOf(summary: Summary, series: ProblemSeries, measure: Measure): (Growth | undefined)[] {
  const { spec } = summary.manifest;
  const observations = series.problems.map((problem) => distinctBlocks(summary, [problem]));
  return summary.cells.map((row) => {
    const sizes = series.problems.flatMap((problem, place): SizeSample[] => {
      const cell = row[problem];
      if (cell?.measures[measure]?.total === undefined) return [];
      const observed = (of: (block: number) => number): number[] =>
        observations[place].map((copies) => mean(copies.map(({ block }) => of(block))));
      const withoutInsoluble = ({ all, insoluble }: Sums): number[] =>
        observed((at) => all[at] - (insoluble?.[at] ?? 0));
      const runs = withoutInsoluble(cell.blocks.runs);
      const kept = (values: number[]): number[] => values.filter((_, at) => runs[at] > 0);
      const resolution = resolutionOf(measure, budgetOf(spec, spec.problems[problem]));
      const spent = withoutInsoluble(sumsOf(cell.blocks, measure)).map((each) => each / resolution);
      const solved = observed((block) => cell.blocks.runs.solved[block]);
      return [{ n: series.values[place], spent: kept(spent), solved: kept(solved) }];
    });
    // Every fit starts the same random stream, so that adding to a sweep changes no other fit.
    return fitGrowth(sizes, new Xoshiro(seedFrom('growth', spec.seed)));
  });
}

export function findingsOf(summary: Summary): Findings {
  const { spec } = summary.manifest;
  const labels = { algorithms: algorithmLabels(spec), problems: problemLabels(spec) };
  const [series, measures] = [seriesOf(spec), measuresOf(summary)];
  // Single files of different sizes are seldom of one kind, so they get no fit.
  const isSample = (problem: number): boolean =>
    'model' in spec.problems[problem] || spec.problems[problem].instances > 1;
  const sizes = series.filter(
    ({ axis, problems }) => axis === 'variables' && problems.length >= FEWEST_SIZES && problems.every(isSample),
  );
  return {
    ...summary,
    labels,
    measures,
    notices: noticesOf(summary),
    series,
    families: familiesOf(series, spec.problems.length),
    graphs: sweptGraphsOf(spec),
    standings: standingsOf(summary),
    meanRanks: meanRanksOf({ ...summary, labels }, defaultMeasure(spec))[0],
    sizes,
    growth: Object.fromEntries(
      measures.filter(isEffort).map((measure) => [measure, sizes.map((each) => growthOf(summary, each, measure))]),
    ),
  };
}

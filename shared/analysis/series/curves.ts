import { mean } from '../statistics/intervals.js';
import { type Grid, gridPoints } from './grid.js';
import type { RecordedRun, Series } from './recorder.js';

/** A figure for each point of a cell's grid. It is null before the series has begun. */
type Figures = (number | null)[];

/** One series in one cell, as the page plots it. */
export interface SeriesCurve {
  name: string;
  /** Over the runs. A run that has ended counts with its last value. */
  mean: Figures;
  /** The 10th and 90th percentile of the same values. */
  low: Figures;
  high: Figures;
  /** The first few runs, each up to its own end. */
  runs: { instance: number; run: number; evaluations: number; values: Figures }[];
}

export interface CellCurves {
  runs: number;
  solved: number;
  /** The points of the grid, up to the end of the longest run. */
  evaluations: number[];
  series: SeriesCurve[];
}

/** How much of each cell a page holds. */
export interface Detail {
  grid: Grid;
  singleRuns: number;
}

/** The finest first, each with the most cells for which it keeps a page to a few megabytes. */
const DETAILS: (Detail & { cells: number })[] = [
  { cells: 60, grid: { intervals: 128, perDoubling: 8 }, singleRuns: 15 },
  { cells: 250, grid: { intervals: 64, perDoubling: 4 }, singleRuns: 6 },
  { cells: 1000, grid: { intervals: 32, perDoubling: 2 }, singleRuns: 3 },
  { cells: Number.POSITIVE_INFINITY, grid: { intervals: 8, perDoubling: 1 }, singleRuns: 1 },
];

export const detailFor = (cells: number): Detail => DETAILS.find((detail) => cells <= detail.cells) as Detail;

/** A plot shows no more digits than these. */
const rounded = (value: number): number => Number(value.toPrecision(5));

/** The last value that was recorded at or before each point. */
function valuesAt({ evaluations, values }: Series, points: readonly number[]): Figures {
  let next = 0;
  return points.map((point) => {
    while (evaluations[next] <= point) next++;
    return next > 0 ? values[next - 1] : null;
  });
}

/** Interpolates between the two nearest of the sorted values. */
function quantile(sorted: readonly number[], share: number): number {
  const place = share * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return below + (place % 1) * (above - below);
}

function curveOf(
  name: string,
  runs: readonly RecordedRun[],
  points: readonly number[],
  singleRuns: number,
): SeriesCurve {
  const sampled = runs.flatMap(({ instance, run, evaluations, series }) => {
    const own = series.find((each) => each.name === name);
    return own ? { instance, run, evaluations, values: valuesAt(own, points) } : [];
  });
  const columns = points.map((_, point) => sampled.flatMap(({ values }) => values[point] ?? []).sort((a, b) => a - b));
  const figures = (of: (sorted: number[]) => number): Figures =>
    columns.map((each) => (each.length > 0 ? rounded(of(each)) : null));
  // Taking the first run of every instance before any second run shows how much the instances differ.
  const shown = sampled.toSorted((a, b) => a.run - b.run).slice(0, singleRuns);
  return {
    name,
    mean: figures(mean),
    low: figures((sorted) => quantile(sorted, 0.1)),
    high: figures((sorted) => quantile(sorted, 0.9)),
    runs: shown.map(({ values, ...run }) => {
      const end = points.findIndex((point) => point >= run.evaluations);
      return { ...run, values: values.slice(0, end + 1).map((value) => value && rounded(value)) };
    }),
  };
}

/** Summarises the recorded runs of one algorithm on one problem. */
export function cellCurves(runs: readonly RecordedRun[], { grid, singleRuns }: Detail): CellCurves {
  const evaluations = gridPoints(grid, Math.max(1, ...runs.map((run) => run.evaluations)));
  const names = new Set(runs.flatMap(({ series }) => series.map(({ name }) => name)));
  return {
    runs: runs.length,
    solved: runs.filter(({ isSolved }) => isSolved).length,
    evaluations,
    series: [...names].map((name) => curveOf(name, runs, evaluations, singleRuns)),
  };
}

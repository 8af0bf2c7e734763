import * as Plot from '@observablehq/plot';
import type { Estimate } from '../../statistics/intervals.js';
import { formatRate } from '../../tables/format.js';
import { linearAxis, logAxis, shareAxis } from '../drawing/axes.js';
import type { Style } from '../drawing/styles.js';
import type { Picked } from '../page/picks.js';
import { type ComparableGroup, markIfUncounted, problemLabel, type ReportContext } from './context.js';

/** A point's figures are NaN where they are undefined, which leaves a gap in its line. */
export type PlotPoint = Estimate & { x: number; title: string };

export type Line = Style & { name: string; points: PlotPoint[] };

/** What is plotted for each cell: SR, ERT, or the mean of a measure of quality. */
export interface PlottedQuantity {
  /** The picked algorithms that have this quantity, under their names in a legend. */
  picked: Picked[];
  has(algorithm: number): boolean;
  point(algorithm: number, problem: number, x: number): PlotPoint;
  axis(points: readonly PlotPoint[]): Plot.ScaleOptions;
  /** Says why a plot is empty. */
  absence: string;
}

export const NOTHING_PICKED = 'Pick an algorithm to plot.';

/** The end of an interval that has none. The axis clamps it to its edge. */
const UNBOUNDED = Number.MAX_VALUE;

function pointMaker(
  { data }: ReportContext,
  estimateOf: (algorithm: number, problem: number) => Estimate | undefined,
  format: (value: number) => string,
): PlottedQuantity['point'] {
  return (algorithm, problem, x) => {
    const estimate = estimateOf(algorithm, problem);
    if (!estimate) return { x, value: Number.NaN, low: Number.NaN, high: Number.NaN, title: '' };
    const { value, low, high } = estimate;
    const figures = `${format(value)} (${format(low)} to ${high === UNBOUNDED ? 'infinity' : format(high)})`;
    return {
      x,
      ...estimate,
      title: `${data.algorithms[algorithm].label} on ${problemLabel(data, problem)}: ${figures}`,
    };
  };
}

export function successRate(context: ReportContext): PlottedQuantity {
  const { data, picks } = context;
  const estimateOf = (algorithm: number, problem: number): Estimate | undefined => {
    const cell = data.cells[algorithm][problem];
    return cell ? { value: cell.sr, ...cell.srInterval } : undefined;
  };
  return {
    picked: picks.picked,
    has: () => true,
    point: pointMaker(context, estimateOf, formatRate),
    axis: () => shareAxis('SR'),
    absence: picks.picked.length === 0 ? NOTHING_PICKED : 'The picked algorithms have no run here yet.',
  };
}

export function expectedRunningTime(context: ReportContext): PlottedQuantity {
  const { measure, picks } = context;
  const has = (algorithm: number): boolean => measure.cells[algorithm].some(Boolean);
  const estimateOf = (algorithm: number, problem: number): Estimate | undefined => {
    const { ert, ertInterval } = measure.cells[algorithm][problem] ?? {};
    // A log scale has no place for an effort of 0.
    if (!ert) return undefined;
    const { low, high } = ertInterval ?? { low: ert, high: ert };
    return { value: ert, low: low || ert, high: high ?? UNBOUNDED };
  };
  return {
    picked: picks.picked
      .filter(({ algorithm }) => has(algorithm))
      .map((each) => ({ ...each, name: each.name + markIfUncounted(measure, each.algorithm) })),
    has,
    point: pointMaker(context, estimateOf, measure.format),
    axis(points) {
      const ends = points.flatMap(({ value, low, high }) => [value, low, high]).filter((end) => end < UNBOUNDED);
      const headroom = points.some(({ high }) => high === UNBOUNDED) ? 2 : 1.2;
      return logAxis(`ERT (${measure.label})`, Math.min(...ends), headroom * Math.max(...ends));
    },
    absence:
      picks.picked.length === 0
        ? NOTHING_PICKED
        : `The picked algorithms have no solved run with a figure in ${measure.label} here. The best penalty, as the measure, shows how near they came.`,
  };
}

export function meanQuality(context: ReportContext, { has }: ComparableGroup): PlottedQuantity {
  const { measure, picks } = context;
  const estimateOf = (algorithm: number, problem: number): Estimate | undefined => {
    const { mean, interval } = measure.cells[algorithm][problem] ?? {};
    return mean === undefined ? undefined : { value: mean, low: interval?.low ?? mean, high: interval?.high ?? mean };
  };
  return {
    picked: picks.picked
      .filter(({ algorithm }) => has(algorithm))
      .map((each) => ({ ...each, name: each.name + markIfUncounted(measure, each.algorithm) })),
    has,
    point: pointMaker(context, estimateOf, measure.format),
    axis(points) {
      const [low, high] = [Math.min(...points.map((each) => each.low)), Math.max(...points.map((each) => each.high))];
      return { ...linearAxis(`Mean ${measure.label}`), domain: low < high ? [low, high] : [0, 2 * high || 1] };
    },
    absence: picks.picked.length === 0 ? NOTHING_PICKED : `The picked algorithms have no ${measure.label} here.`,
  };
}

export const definedPoints = (lines: readonly { points: PlotPoint[] }[]): PlotPoint[] =>
  lines.flatMap(({ points }) => points).filter(({ value }) => !Number.isNaN(value));

/** Lines are shifted a little to each side, in pixels, so that their intervals do not hide each other. */
export const sideShift = (index: number, count: number): number => (index - (count - 1) / 2) * 2.5;

export function lineMarks(lines: readonly Line[], { joined = true } = {}): Plot.Markish[] {
  return lines.map(({ points, colour, symbol, dash }, index) => {
    const dx = sideShift(index, lines.length);
    return [
      Plot.ruleX(points, { x: 'x', y1: 'low', y2: 'high', stroke: colour, strokeOpacity: 0.6, dx }),
      joined ? Plot.line(points, { x: 'x', y: 'value', stroke: colour, strokeDasharray: dash, dx }) : null,
      Plot.dot(points, { x: 'x', y: 'value', fill: colour, symbol, r: 3.5, title: 'title', dx }),
    ];
  });
}

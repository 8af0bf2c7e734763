import * as Plot from '@observablehq/plot';
import type { Family, ProblemSeries } from '../../design/families.js';
import type { ReportData } from '../data.js';
import { PLOT_HEIGHT } from '../drawing/axes.js';
import type { LegendEntry } from '../drawing/legend.js';
import type { Drawing } from '../drawing/render.js';
import { NEUTRAL } from '../drawing/styles.js';
import { fitNames } from '../drawing/text.js';
import { problemLabel } from './context.js';
import { definedPoints, type Line, lineMarks, type PlottedQuantity } from './quantities.js';

const SOLUBLE: LegendEntry = { name: 'soluble instances', colour: '#bbbbbb', symbol: 'square' };
const SHADE = { fill: NEUTRAL, fillOpacity: 0.16 };
const LANE = 9;

/** The share of a problem's instances that are soluble, at the problem's place on the axis. */
export type SolubleShare = { x: number; share?: number };

/** Empty unless the share is known for some of the problems. */
export function solubleShares(data: ReportData, { problems }: Family, xs: readonly number[]): SolubleShare[] {
  const shares = problems.map((problem, place) => ({ x: xs[place], share: data.problems[problem].solubleShare }));
  return shares.some(({ share }) => share !== undefined) ? shares : [];
}

/** A line for each picked algorithm, with a point at each of `xs`. */
export function pickedLines({ picked, point }: PlottedQuantity, { problems }: Family, xs: readonly number[]): Line[] {
  return picked.map(({ algorithm, ...style }) => ({
    ...style,
    points: problems.map((problem, place) => point(algorithm, problem, xs[place])),
  }));
}

export const hasDistinctValues = ({ values }: ProblemSeries): boolean => new Set(values).size === values.length;

/** Plots a quantity against a numeric setting of the problems. */
export function againstSetting(
  quantity: PlottedQuantity,
  series: ProblemSeries,
  soluble: SolubleShare[],
  x: Plot.ScaleOptions,
): Drawing {
  const lines = pickedLines(quantity, series, series.values);
  const points = definedPoints(lines);
  if (points.length === 0) return quantity.absence;
  return {
    height: PLOT_HEIGHT,
    x,
    y: quantity.axis(points),
    legend: soluble.length > 0 ? [...lines, SOLUBLE] : lines,
    // Several files can have the same value, and a line through them would suggest an order.
    marks: [
      Plot.areaY(soluble, { x: 'x', y: 'share', ...SHADE }),
      lineMarks(lines, { joined: hasDistinctValues(series) }),
    ],
  };
}

/** Plots a quantity with a row for each problem. */
export function byName(
  data: ReportData,
  quantity: PlottedQuantity,
  family: Family,
  soluble: SolubleShare[],
  width: number,
): Drawing {
  const lines = pickedLines(quantity, family, family.problems);
  const points = definedPoints(lines);
  if (points.length === 0) return quantity.absence;
  const names = family.problems.map((problem) => problemLabel(data, problem));
  const { margin, labels, height } = fitNames(names, width * 0.35);
  const symbols = lines.map(({ name, colour, symbol }) => ({ name, colour, symbol }));
  return {
    height: 52 + family.problems.length * Math.max(height + 8, LANE * lines.length + 20),
    marginLeft: margin,
    x: quantity.axis(points),
    y: { type: 'band', label: null, domain: family.problems, tickFormat: (_, row) => labels[row], tickSize: 0 },
    legend: soluble.length > 0 ? [...symbols, SOLUBLE] : symbols,
    marks: [
      Plot.barX(soluble, { y: 'x', x: 'share', ...SHADE }),
      lines.map(({ points: own, colour, symbol }, index) => {
        const dy = (index - (lines.length - 1) / 2) * LANE;
        return [
          Plot.ruleY(own, { y: 'x', x1: 'low', x2: 'high', stroke: colour, dy }),
          Plot.dot(own, { y: 'x', x: 'value', fill: colour, symbol, r: 3.5, title: 'title', dy }),
        ];
      }),
    ],
  };
}

import * as Plot from '@observablehq/plot';
import type { AlgorithmAxis, AlgorithmLine } from '../../design/algorithm-axes.js';
import { PLOT_HEIGHT } from '../drawing/axes.js';
import type { LegendEntry } from '../drawing/legend.js';
import type { Drawing } from '../drawing/render.js';
import { NEUTRAL } from '../drawing/styles.js';
import type { Picked } from '../page/picks.js';
import { definedPoints, type PlottedQuantity, sideShift } from './quantities.js';

/** An algorithm of population 1 can start several lines, and is then drawn on the first. */
const lineThrough = ({ lines }: AlgorithmAxis, algorithm: number): AlgorithmLine | undefined =>
  lines.find(({ algorithms }) => algorithms.includes(algorithm));

/** The picked algorithms that do not have the axis's setting, or have no neighbour along it. */
export const baselinesOf = (axis: AlgorithmAxis, picked: readonly Picked[]): Picked[] =>
  picked.filter(({ algorithm }) => !lineThrough(axis, algorithm));

/**
 * Plots a quantity on one problem against a numeric setting of the algorithms. Each picked algorithm has its own
 * symbol, on the line through the algorithms that differ from it in that setting alone. A baseline is a level line.
 */
export function againstAlgorithms(
  quantity: PlottedQuantity,
  axis: AlgorithmAxis,
  problem: number,
  x: Plot.ScaleOptions,
): Drawing {
  const pickedLines = new Set(quantity.picked.flatMap(({ algorithm }) => lineThrough(axis, algorithm) ?? []));
  const lines = [...pickedLines].map((line) => {
    const picked = quantity.picked.filter(({ algorithm }) => lineThrough(axis, algorithm) === line);
    const points = line.algorithms.map((algorithm, place) => quantity.point(algorithm, problem, line.values[place]));
    // A line through several picked algorithms has the colour of none of them.
    return { ...line, picked, points, colour: picked.length > 1 ? NEUTRAL : picked[0].colour, dash: picked[0].dash };
  });
  const baselines = baselinesOf(axis, quantity.picked).map((each) => ({
    ...each,
    points: [quantity.point(each.algorithm, problem, 0)],
  }));
  const points = definedPoints([...lines, ...baselines]);
  if (points.length === 0) return quantity.absence;

  const entries = lines.flatMap(({ name, picked, colour, dash }): LegendEntry[] =>
    picked.length === 1
      ? picked
      : [
          { name, colour, dash },
          ...picked.map((each) => ({ name: each.name, colour: each.colour, symbol: each.symbol })),
        ],
  );
  const lineMarks = lines.map(({ algorithms, picked, points: own, colour, dash }, index) => {
    const place = { x: 'x', y: 'value', dx: sideShift(index, lines.length) };
    return [
      Plot.ruleX(own, { x: 'x', y1: 'low', y2: 'high', stroke: colour, strokeOpacity: 0.6, dx: place.dx }),
      Plot.line(own, { ...place, stroke: colour, strokeDasharray: dash }),
      Plot.dot(own, {
        ...place,
        stroke: colour,
        strokeWidth: 1,
        symbol: picked.length > 1 ? 'circle' : picked[0].symbol,
        r: 2.5,
        title: 'title',
      }),
      picked.map(({ algorithm, colour: fill, symbol }) =>
        Plot.dot([own[algorithms.indexOf(algorithm)]], { ...place, fill, symbol, r: 4.5, title: 'title' }),
      ),
    ];
  });
  const baselineMarks = baselines.map(({ points: own, colour, symbol, dash }) => [
    Plot.rectY(own, { y1: 'low', y2: 'high', fill: colour, fillOpacity: 0.1 }),
    Plot.ruleY(own, { y: 'value', stroke: colour, strokeWidth: 1.5, strokeDasharray: dash }),
    Plot.dot(own, { y: 'value', frameAnchor: 'right', dx: 8, fill: colour, symbol, r: 4.5, title: 'title' }),
  ]);
  return {
    height: PLOT_HEIGHT,
    x,
    y: quantity.axis(points),
    legend: [...entries, ...baselines],
    // The frame keeps the x-axis when only baselines are drawn.
    marks: [Plot.frame({ stroke: 'none' }), baselineMarks, lineMarks],
  };
}

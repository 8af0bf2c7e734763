import * as Plot from '@observablehq/plot';
import { linearAxis, logAxis, PLOT_HEIGHT } from '../report/drawing/axes.js';
import { curveMarks } from '../report/drawing/curves.js';
import type { Drawing } from '../report/drawing/render.js';
import type { Picked } from '../report/page/picks.js';
import type { SeriesCurve } from './curves.js';

/** One picked algorithm's series. */
export type PlottedCurve = Picked & { evaluations: number[]; curve: SeriesCurve };

export interface PlotChoices {
  isLogX: boolean;
  isLogY: boolean;
  showsRuns: boolean;
}

/** On a linear axis the grid's first points lie so close together that their symbols would pile up. */
const evenlySpaced = <PlotPoint extends { x: number }>(points: PlotPoint[]): PlotPoint[] => {
  const spacing = Math.max(...points.map(({ x }, index) => x - (points[index - 1]?.x ?? x)));
  return points.filter(({ x }, index) => x % spacing === 0 || index === points.length - 1);
};

/** Plots one series of each picked algorithm: its mean, with a band or with the single runs. */
export function drawSeries(
  name: string,
  curves: readonly PlottedCurve[],
  { isLogX, isLogY, showsRuns }: PlotChoices,
): Drawing {
  const points = curves.map(({ evaluations, curve: { mean, low, high } }) =>
    evaluations
      .map((x, point) => ({ x, y: mean[point], low: low[point], high: high[point] }))
      .filter(({ y }) => y !== null),
  );
  const runs = curves.map(({ evaluations, curve, name: algorithm }) =>
    (showsRuns ? curve.runs : []).flatMap(({ instance, run, evaluations: end, values }) => {
      const title = `${algorithm}, instance ${instance + 1}, run ${run + 1}`;
      return values.map((y, point) => ({ x: Math.max(1, Math.min(evaluations[point], end)), y, title }));
    }),
  );
  const values = [
    ...points.flat().flatMap(({ y, low, high }) => (showsRuns ? [y] : [y, low, high])),
    ...runs.flat().map(({ y }) => y),
  ].filter((value) => value !== null);
  const [lowest, highest] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const longest = Math.max(...curves.map(({ evaluations }) => evaluations[evaluations.length - 1]));
  const linearY = { ...linearAxis(name), domain: [Math.min(0, lowest), highest > 0 ? highest : lowest < 0 ? 0 : 1] };
  return {
    height: PLOT_HEIGHT,
    x: isLogX
      ? logAxis('Evaluations', 1, longest)
      : { ...linearAxis('Evaluations'), domain: [0, longest], nice: false },
    y: isLogY && lowest > 0 ? logAxis(name, lowest, highest) : linearY,
    legend: curves,
    marks: [
      curves.map(({ colour }, index) =>
        showsRuns
          ? Plot.line(runs[index], {
              x: 'x',
              y: 'y',
              z: 'title',
              title: 'title',
              stroke: colour,
              strokeWidth: 0.9,
              strokeOpacity: 0.7,
              ariaDescription: 'single runs',
            })
          : Plot.areaY(points[index], { x: 'x', y1: 'low', y2: 'high', fill: colour, fillOpacity: 0.15 }),
      ),
      curveMarks(
        curves.map((style, index) => ({ ...style, points: points[index] })),
        isLogX ? undefined : evenlySpaced,
      ),
    ],
  };
}

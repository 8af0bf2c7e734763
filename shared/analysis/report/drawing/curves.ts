import * as Plot from '@observablehq/plot';
import type { Style } from './styles.js';

const SYMBOLS_ON_A_CURVE = 6;

/** Draws curves of many points, each with a few symbols. These are staggered, so that equal curves show them all. */
export function curveMarks(
  curves: readonly (Style & { points: { x: number; y?: number | null }[] })[],
): Plot.Markish[] {
  return curves.map(({ points, colour, symbol, dash }, index) => {
    const gap = Math.max(Math.min(curves.length, points.length), Math.ceil(points.length / SYMBOLS_ON_A_CURVE));
    const offset = Math.floor((index * gap) / curves.length);
    const marked = points.filter((_, point) => (points.length - 1 - point) % gap === offset);
    return [
      Plot.line(points, { x: 'x', y: 'y', stroke: colour, strokeDasharray: dash }),
      Plot.dot(marked, { x: 'x', y: 'y', fill: colour, symbol, r: 3.5 }),
    ];
  });
}

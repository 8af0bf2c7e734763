import * as Plot from '@observablehq/plot';
import type { Style } from './styles.js';

const SYMBOLS_ON_A_CURVE = 6;

type CurvePoint = { x: number; y?: number | null };

/**
 * Draws curves of many points, each with a few symbols. The symbols are staggered, so that equal curves show them all.
 * `evenlySpaced` chooses the points that may have one, where the points are not evenly spaced on the axis.
 */
export function curveMarks(
  curves: readonly (Style & { points: CurvePoint[] })[],
  evenlySpaced = (points: CurvePoint[]): CurvePoint[] => points,
): Plot.Markish[] {
  return curves.map(({ points, colour, symbol, dash }, index) => {
    const places = evenlySpaced(points);
    const gap = Math.max(Math.min(curves.length, places.length), Math.ceil(places.length / SYMBOLS_ON_A_CURVE));
    const offset = Math.floor((index * gap) / curves.length);
    const marked = places.filter((_, place) => (places.length - 1 - place) % gap === offset);
    return [
      Plot.line(points, { x: 'x', y: 'y', stroke: colour, strokeDasharray: dash }),
      Plot.dot(marked, { x: 'x', y: 'y', fill: colour, symbol, r: 3.5 }),
    ];
  });
}

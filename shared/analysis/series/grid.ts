/**
 * A grid over a run's evaluations that suits a linear axis and a logarithmic one. It is geometric at the start and
 * evenly spaced after that. Every spacing is a power of two, so the grid of a longer run is part of that of a shorter
 * one, and thinned runs of any length can be averaged at the same points.
 */
export interface Grid {
  /** The most evenly spaced intervals that a run is divided into. */
  intervals: number;
  /** The points for each doubling of the evaluations, at the start. A power of two. */
  perDoubling: number;
}

function powerOfTwoAtMost(value: number): number {
  let power = 1;
  while (2 * power <= value) power *= 2;
  return power;
}

/** The first point of the grid at or after `evaluations`, in a run that has `length` evaluations. */
export function gridPointAt({ intervals, perDoubling }: Grid, evaluations: number, length: number): number {
  const spacing = powerOfTwoAtMost(Math.min(evaluations / perDoubling, (2 * length) / intervals));
  return Math.ceil(evaluations / spacing) * spacing;
}

/** The grid's points from 1 to `length`, which is always the last. */
export function gridPoints(grid: Grid, length: number): number[] {
  const points: number[] = [];
  for (let point = 1; point < length; point = gridPointAt(grid, point + 1, length)) points.push(point);
  return [...points, length];
}

import type * as Plot from '@observablehq/plot';
import { formatAmong } from '../../tables/format.js';
import { textWidth } from './text.js';

export const PLOT_HEIGHT = 300;

export const shareAxis = (label: string): Plot.ScaleOptions => ({ label, domain: [0, 1], grid: true, ticks: 5 });

const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 4 });

/** A short form for a tick, such as 2.5K. */
export const compactNumber = (value: number): string =>
  value !== 0 && Math.abs(value) < 0.001 ? Number(value.toPrecision(2)).toExponential() : compact.format(value);

export function linearAxis(label: string): Plot.ScaleOptions {
  return { label, grid: true, nice: true, ticks: 5, tickFormat: compactNumber };
}

/** Runs from just below `low` to `high`. A short range also has ticks between the powers of ten. */
export function logAxis(label: string, low: number, high: number): Plot.ScaleOptions {
  const top = Math.max(high, 2.5 * low);
  const decades = Math.log10(top / low);
  const steps = decades > 3.5 ? [1] : decades > 2.2 ? [1, 3] : decades > 1 ? [1, 2, 5] : [1, 1.5, 2, 3, 5, 7];
  const first = Math.floor(Math.log10(low));
  const round = Array.from({ length: Math.ceil(decades) + 2 }, (_, decade) =>
    steps.map((step) => Number(`${step}e${first + decade}`)),
  ).flat();
  const bottom = Math.max(low / 1.5, ...round.filter((tick) => tick <= low));
  const every = Math.ceil(decades / 8);
  const ticks = round.filter((tick) => tick >= bottom && tick <= top).filter((_, index) => index % every === 0);
  return { label, type: 'log', domain: [bottom, top], ticks, tickFormat: compactNumber, grid: true, clamp: true };
}

/** Whether values are more evenly spaced on a log scale than on a linear one. */
export function suitsLog(rising: readonly number[]): boolean {
  const widestGap = (places: readonly number[]): number =>
    Math.max(...places.slice(1).map((place, index) => place - places[index])) / (places[places.length - 1] - places[0]);
  return (
    rising[0] > 0 && rising[rising.length - 1] >= 8 * rising[0] && widestGap(rising.map(Math.log)) < widestGap(rising)
  );
}

/**
 * An axis with a tick at each measured value of a setting. A label that has no room beside its neighbour moves to a
 * second line, and is left out only if that line is full too.
 */
export function settingAxis(
  label: string,
  rising: readonly number[],
  isLog: boolean,
  width: number,
): Plot.ScaleOptions {
  const format = (value: number): string =>
    Math.abs(value) >= 10_000 && Number(value.toPrecision(4)) === value
      ? compactNumber(value)
      : formatAmong(rising)(value);
  const place = isLog ? Math.log : (value: number): number => value;
  const domain = [rising[0], rising[rising.length - 1]];
  const pixels = (width - 102) / (place(domain[1]) - place(domain[0]) || 1);
  const lineEnds = [Number.NEGATIVE_INFINITY, Number.NEGATIVE_INFINITY];
  const texts = new Map<number, string>();
  for (const value of new Set(rising)) {
    const [centre, reach] = [place(value) * pixels, textWidth(format(value)) / 2 + 2];
    const line = lineEnds.findIndex((end) => centre - reach >= end);
    if (line < 0) continue;
    lineEnds[line] = centre + reach;
    texts.set(value, '\n'.repeat(line) + format(value));
  }
  return {
    label: isLog ? `${label} (log scale)` : label,
    type: isLog ? 'log' : 'linear',
    domain,
    inset: 12,
    ticks: [...texts.keys()],
    tickFormat: (value) => texts.get(value) ?? '',
  };
}

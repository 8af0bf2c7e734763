import { formatCount, formatTightness } from '../../support/numbers.js';
import { isEffort, MEASURES, type Measure } from '../measures.js';
import type { Interval } from '../statistics/intervals.js';

/** Tables show this in place of an undefined figure. */
export const NONE = '-';

/** Rounding looks at fewer digits than a double has, so that the last bits of a sum or quotient cannot decide it. */
const TRUSTED_DIGITS = 14;

/** Rounds a half away from zero, whatever its binary form. Every figure in a table is rounded this way. */
export function formatFixed(value: number, decimals: number): string {
  const scale = Number(`1e${decimals}`);
  const whole = Math.round(Number((Math.abs(value) * scale).toPrecision(TRUSTED_DIGITS)));
  return `${value < 0 && whole > 0 ? '-' : ''}${(whole / scale).toFixed(decimals)}`;
}

/** Writes a plus sign before a positive value, unless the value rounds to 0. */
export function formatSigned(value: number, decimals: number): string {
  const text = formatFixed(value, decimals);
  return Number(text) > 0 ? `+${text}` : text;
}

/** Writes three significant digits, or all the digits before the point if there are more. */
export function formatSignificant(value: number): string {
  const rounded = Math.abs(value) * 1.0005;
  return formatFixed(value, value === 0 ? 0 : Math.min(12, Math.max(0, 2 - Math.floor(Math.log10(rounded)))));
}

/** Writes three decimals, but never rounds a rate to exactly 0 or 1. */
export function formatRate(rate: number | undefined): string {
  if (rate === undefined) return NONE;
  const text = formatFixed(rate, 3);
  if (text === '1.000' && rate < 1) return '>0.999';
  return text === '0.000' && rate > 0 ? '<0.001' : text;
}

export const formatP = (p: number): string => (p < 0.001 ? '<0.001' : formatRate(p));

/** Formats a mean count, with one decimal below 100 and none above. */
export function formatEvaluations(evaluations: number | undefined): string {
  if (evaluations === undefined) return NONE;
  const text = formatFixed(evaluations, 1);
  return Number(text) < 100 ? text : formatFixed(evaluations, 0);
}

/** Formats a mean or an ERT in any measure. */
export function formatMeasure(value: number | undefined, measure: Measure): string {
  if (value === undefined || (isEffort(measure) && !MEASURES[measure].resolution)) return formatEvaluations(value);
  // Mean penalties of good algorithms differ only in their later digits.
  return isEffort(measure) || value < 1 ? formatSignificant(value) : formatFixed(value, value < 100 ? 2 : 1);
}

export function formatInterval(interval: Interval | undefined, format: (end: number) => string = formatRate): string {
  return interval ? `${format(interval.low)} to ${format(interval.high)}` : NONE;
}

/** Writes the range of the values, as in "1,000 to 50,000", or one number if all are equal. */
export function formatRange(values: readonly number[]): string {
  const ends = new Set([Math.min(...values), Math.max(...values)]);
  return [...ends].map((end) => (Number.isInteger(end) ? formatCount(end) : String(end))).join(' to ');
}

/** Chooses one format for all values of a setting, so that 0.2 is written 0.20 beside 0.22. */
export function formatAmong(values: readonly number[]): (value: number) => string {
  return values.every(Number.isInteger) ? String : formatTightness;
}

/** Cuts a list into the fewest parts of at most `most` items. The parts have about the same length. */
export function evenParts<T>(items: readonly T[], most: number): T[][] {
  const parts = Math.ceil(items.length / most);
  const length = Math.ceil(items.length / parts);
  return Array.from({ length: parts }, (_, part) => items.slice(part * length, (part + 1) * length));
}

import type { Between } from '../../plan/spec/ranges.js';
import { exp, log } from '../../search/portable-math.js';

// Sampling works on positions from 0 to 1 along a range. Portable arithmetic keeps the values equal on every machine.

const SIGNIFICANT_DIGITS = 3;

/** A whole number owns the half unit on each side of it, so the ends are as likely as their neighbours. */
function limitsOf({ low, high, isLog, isWhole }: Between): [number, number] {
  const margin = isWhole ? 0.5 : 0;
  return isLog ? [log(low - margin), log(high + margin)] : [low - margin, high + margin];
}

const exponentOf = (value: number): number => Number(value.toExponential().split('e')[1]);

/** A range that is narrow for the size of its values, such as 1.001 to 1.01, gets the further digits that it needs. */
function rounded(value: number, { low, high, isWhole }: Between): number {
  const extraDigits = Math.max(0, exponentOf(value) - exponentOf(high - low));
  const short = Number(value.toPrecision(Math.min(17, SIGNIFICANT_DIGITS + extraDigits)));
  // Adding 0 turns -0 into 0.
  return Math.min(high, Math.max(low, isWhole ? Math.round(short) : short)) + 0;
}

export function valueAt(range: Between, position: number): number {
  const [start, end] = limitsOf(range);
  const scaled = start + position * (end - start);
  return rounded(range.isLog ? exp(scaled) : scaled, range);
}

export function positionOf(range: Between, value: number): number {
  const [start, end] = limitsOf(range);
  return ((range.isLog ? log(value) : value) - start) / (end - start);
}

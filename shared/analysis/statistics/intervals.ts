import { twoSidedNormal } from './normal.js';

export interface Interval {
  low: number;
  high: number;
}

export type Estimate = Interval & { value: number };

/** The significance level of every test. Every interval has the confidence level 1 - ALPHA. */
export const ALPHA = 0.05;

const Z_95 = 1.959963984540054;

const T_95_OF_FEW = [12.706, 4.303, 3.182];

/** The 97.5% quantile of Student's t, from a table for few degrees of freedom and otherwise from a series. */
export function t95(degrees: number): number {
  if (degrees < T_95_OF_FEW.length + 1) return T_95_OF_FEW[Math.max(1, Math.floor(degrees)) - 1];
  const square = Z_95 * Z_95;
  return Z_95 * (1 + (square + 1) / (4 * degrees) + (5 * square * square + 16 * square + 3) / (96 * degrees * degrees));
}

/** Selects the nth lowest value, or with a `sign` of -1 the nth highest. For a small n this beats sorting. */
function nthFromEnd(values: Float64Array, n: number, sign: 1 | -1): number {
  const lowest = new Float64Array(n).fill(Number.POSITIVE_INFINITY);
  for (let index = 0; index < values.length; index++) {
    const value = sign * values[index];
    if (value >= lowest[n - 1]) continue;
    let place = n - 1;
    for (; place > 0 && lowest[place - 1] > value; place--) lowest[place] = lowest[place - 1];
    lowest[place] = value;
  }
  return sign * lowest[n - 1];
}

/** The expanded percentile interval. Plain percentiles are too narrow for a small sample, so they widen as t does. */
export function middle95(replicates: Float64Array, units: number): Interval {
  const outside = twoSidedNormal(t95(units - 1) * Math.sqrt(units / (units - 1)));
  const tail = Math.ceil((replicates.length * outside) / 2);
  return { low: nthFromEnd(replicates, tail, 1), high: nthFromEnd(replicates, tail, -1) };
}

/** Wilson's 95% score interval for a rate seen over independent trials. */
export function wilson(rate: number, trials: number): Interval {
  const pull = (Z_95 * Z_95) / trials;
  const centre = (rate + pull / 2) / (1 + pull);
  const reach = (Z_95 * Math.sqrt((rate * (1 - rate) + pull / 4) / trials)) / (1 + pull);
  return { low: rate === 0 ? 0 : centre - reach, high: rate === 1 ? 1 : centre + reach };
}

export function hull(a: Interval, b: Interval): Interval {
  return { low: Math.min(a.low, b.low), high: Math.max(a.high, b.high) };
}

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export const mean = (values: readonly number[]): number => sum(values) / values.length;

/** The mean of independent estimates. Its distance to each end is the root of their summed squares, over their count. */
export function meanOfEstimates(estimates: readonly Estimate[]): Estimate {
  const value = mean(estimates.map((each) => each.value));
  const reach = (end: keyof Interval): number =>
    Math.sqrt(sum(estimates.map((each) => (each[end] - each.value) * (each[end] - each.value)))) / estimates.length;
  return { value, low: value - reach('low'), high: value + reach('high') };
}

/** The standard error of sum(numerators) / sum(denominators), where each pair comes from one independent unit. */
export function ratioError(numerators: readonly number[], denominators: readonly number[]): number {
  const total = sum(denominators);
  const ratio = sum(numerators) / total;
  const residuals = numerators.map((numerator, unit) => numerator - ratio * denominators[unit]);
  const units = residuals.length;
  return Math.sqrt((sum(residuals.map((residual) => residual * residual)) * units) / (units - 1)) / total;
}

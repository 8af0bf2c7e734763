import { twoSidedNormal } from './normal.js';

// Both tails are finite sums for whole degrees of freedom: Abramowitz and Stegun, 26.4.4, 26.4.5, 26.7.3 and 26.7.4.

/** The chance that a chi-squared variable is above `x`. */
export function chiSquaredTail(x: number, degrees: number): number {
  if (x <= 0) return 1;
  const isOdd = degrees % 2 === 1;
  let tail = isOdd ? twoSidedNormal(Math.sqrt(x)) : 0;
  // The terms are kept as logarithms, because with many degrees of freedom the first ones would underflow.
  let logTerm = -x / 2 + (isOdd ? Math.log((2 * x) / Math.PI) / 2 : 0);
  for (let divisor = isOdd ? 3 : 2; divisor <= degrees; divisor += 2) {
    tail += Math.exp(logTerm);
    logTerm += Math.log(x / divisor);
  }
  return Math.min(1, tail);
}

/** The chance that Student's t is further than `t` from 0. Its absolute error is about 1e-13. */
export function twoSidedStudent(t: number, degrees: number): number {
  const angle = Math.atan(Math.abs(t) / Math.sqrt(degrees));
  const [sine, cosine] = [Math.sin(angle), Math.cos(angle)];
  const isOdd = degrees % 2 === 1;
  let [series, term] = [0, isOdd ? cosine : 1];
  for (let divisor = isOdd ? 3 : 2; divisor <= degrees; divisor += 2) {
    series += term;
    term *= (cosine * cosine * (divisor - 1)) / divisor;
  }
  return Math.max(0, 1 - (isOdd ? (2 / Math.PI) * (angle + sine * series) : sine * series));
}

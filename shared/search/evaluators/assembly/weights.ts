import { allocateZeros } from './memory';
import { byConstraint, constraints, variables } from './settings';

/** The weight of each constraint or variable, as an f64. */
export let weights: usize = 0;
export let heaviest: f64 = 1;
/** Whole weights with a small total add up exactly, in any order. */
export let sumsAreExact = true;

/** A safety margin that is far above the relative error of any sum of weights. */
export const SLACK: f64 = 1e-8;

export function weightCount(): u32 {
  return byConstraint ? constraints : variables;
}

export function weightOf(fault: u32): f64 {
  return load<f64>(weights + (fault << 3));
}

export function prepareWeights(): void {
  weights = allocateZeros(weightCount() << 3);
}

/** Finds the heaviest weight, and whether sums are exact. Gives false if a weight is negative or not finite. */
export function checkWeights(): bool {
  const zero = f64x2.splat(0);
  let most = zero;
  let areWhole = i64x2.splat(-1);
  let areValid = areWhole;
  for (let at = weights, end = at + (weightCount() << 3); at < end; at += 16) {
    const pair = v128.load(at);
    most = f64x2.pmax(most, pair);
    areWhole = v128.and(areWhole, f64x2.eq(pair, f64x2.floor(pair)));
    areValid = v128.and(areValid, f64x2.ge(pair, zero));
  }
  heaviest = max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1));
  sumsAreExact = i64x2.all_true(areWhole) && heaviest * f64(weightCount()) <= f64(u64(1) << 52);
  return i64x2.all_true(areValid) && heaviest < Infinity;
}

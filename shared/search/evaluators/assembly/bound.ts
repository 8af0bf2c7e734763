import { firstUse, Kind, scopeStart, USE_BYTES } from './instance';
import { allocateZeros } from './memory';
import { byConstraint } from './settings';
import { SLACK, weightCount, weightOf } from './weights';

// Adds up a penalty while its causes are found, so that the search for them can stop once it is past its limit.

/** A u32 for each fault: the number of the latest sum that included its weight. */
let chargedIn: usize = 0;
let sums: u32 = 0;

export function prepareBound(): void {
  chargedIn = allocateZeros(weightCount() << 2);
}

/** Gives a limit that the rounding of this sum cannot pass if the penalty is within `limit`. */
export function beginSum(limit: f64): f64 {
  if (++sums === 0) {
    memory.fill(chargedIn, 0, weightCount() << 2);
    sums = 1;
  }
  return limit + SLACK * limit;
}

function chargeOnce(fault: u32): f64 {
  const isNew = load<u32>(chargedIn + (fault << 2)) !== sums;
  store<u32>(chargedIn + (fault << 2), sums);
  return f64(i32(isNew)) * weightOf(fault);
}

export function chargeViolated(constraint: u32): f64 {
  if (byConstraint) return weightOf(constraint);
  let sum: f64 = 0;
  for (let at = scopeStart(constraint), end = scopeStart(constraint + 1); at < end; at += 4) {
    sum += chargeOnce(load<u32>(at) >> 1);
  }
  return sum;
}

export function chargeUnassigned(variable: u32): f64 {
  if (!byConstraint) return weightOf(variable);
  let sum: f64 = 0;
  for (let use = firstUse(variable, Kind.Table), end = firstUse(variable, Kind.End); use < end; use += USE_BYTES) {
    sum += chargeOnce(load<u32>(use));
  }
  return sum;
}

import { flipBit } from './bit-set';
import { firstUse, Kind, scopeStart, USE_BYTES } from './instance';
import { allocateZeros } from './memory';
import { byConstraint, constraints, variables } from './settings';
import { weightCount, weightOf, weights } from './weights';

// A fault is a constraint or variable that counts in the penalty. This file tracks those of the cursor (see cursor.ts).
// A fault has causes: violated constraints and unassigned variables. Cause c is constraint c, or variable
// c - constraints. Counting a fault's causes lets them come and go in any order.

/** A byte for each cause: 1 if it holds. */
export let causes: usize = 0;
/** A u32 for each constraint or variable: the number of its causes that hold. */
export let causeCounts: usize = 0;
/** The set of faults, with a bit for each constraint or variable. */
export let faultSet: usize = 0;
export let faultTotal: u32 = 0;

export function prepareFaults(): void {
  causes = allocateZeros(constraints + variables);
  causeCounts = allocateZeros(weightCount() << 2);
  faultSet = allocateZeros(weightCount() >> 3);
  faultTotal = 0;
}

/** Goes on with the faults of another cursor, which lie `offset` bytes away. */
export function relocateFaults(offset: usize, total: u32): void {
  causes += offset;
  causeCounts += offset;
  faultSet += offset;
  faultTotal = total;
}

export function clearFaults(): void {
  memory.fill(causes, 0, constraints + variables);
  memory.fill(causeCounts, 0, weightCount() << 2);
  memory.fill(faultSet, 0, (weightCount() + 7) >> 3);
  faultTotal = 0;
}

/** Adds or removes one cause of a fault, and gives the change in the penalty. */
function countCause(fault: u32, sign: i32): f64 {
  const before = load<u32>(causeCounts + (fault << 2));
  store<u32>(causeCounts + (fault << 2), before + sign);
  const change = i32(before + sign !== 0) - i32(before !== 0);
  flipBit(faultSet, fault, change & 1);
  faultTotal += change;
  return f64(change) * weightOf(fault);
}

/** Takes in a list of the causes that have just come or gone, and gives the change in the penalty. */
export function applyCauses(start: usize, end: usize): f64 {
  const m = constraints;
  let change: f64 = 0;
  for (let at = start; at < end; at += 4) {
    const cause = load<u32>(at);
    const sign = 2 * i32(load<u8>(causes + cause)) - 1;
    const isConstraint = cause < m;
    if (isConstraint === byConstraint) {
      change += countCause(byConstraint ? cause : cause - m, sign);
    } else if (isConstraint) {
      for (let member = scopeStart(cause), last = scopeStart(cause + 1); member < last; member += 4) {
        change += countCause(load<u32>(member) >> 1, sign);
      }
    } else {
      const last = firstUse(cause - m, Kind.End);
      for (let use = firstUse(cause - m, Kind.Table); use < last; use += USE_BYTES)
        change += countCause(load<u32>(use), sign);
    }
  }
  return change;
}

/** Adds the faults' weights in ascending order, since a sum of fractions depends on the order. */
export function weighFaults(): f64 {
  let sum: f64 = 0;
  for (let first: u32 = 0, count = weightCount(); first < count; first += 64) {
    const block = weights + (first << 3);
    for (let rest = load<u64>(faultSet + (first >> 3)); rest; rest &= rest - 1) {
      sum += load<f64>(block + (u32(ctz(rest)) << 3));
    }
  }
  return sum;
}

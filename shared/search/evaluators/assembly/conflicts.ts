import { flipBit } from './bit-set';
import { causes } from './faults';
import { scopeStart } from './instance';
import { allocateZeros } from './memory';
import { constraints, variables } from './settings';

// The conflicted variables of the cursor, under the constraint penalty. They are tracked from the first time that a
// part asks for them. Under the variable penalty they are the faults, and this file is not used.

/** Holds a u32 for the number of conflicted variables, then a u32 that is 1 while they are tracked. */
let header: usize = 0;
/** A u32 for each variable: the number of violated constraints on it, plus 1 if it is unassigned. */
let counts: usize = 0;
export let conflictSet: usize = 0;

export function prepareConflicts(): void {
  header = allocateZeros(8);
  counts = allocateZeros(variables << 2);
  conflictSet = allocateZeros(variables >> 3);
}

export function relocateConflicts(offset: usize): void {
  header += offset;
  counts += offset;
  conflictSet += offset;
}

export function forgetConflicts(): void {
  store<u32>(header, 0, 4);
}

function countConflict(variable: u32, sign: i32): i32 {
  const before = load<u32>(counts + (variable << 2));
  store<u32>(counts + (variable << 2), before + sign);
  const change = i32(before + sign !== 0) - i32(before !== 0);
  flipBit(conflictSet, variable, change & 1);
  return change;
}

function applyCause(cause: u32): void {
  const sign = 2 * i32(load<u8>(causes + cause)) - 1;
  let total = load<u32>(header);
  if (cause >= constraints) total += countConflict(cause - constraints, sign);
  else {
    for (let member = scopeStart(cause), last = scopeStart(cause + 1); member < last; member += 4) {
      total += countConflict(load<u32>(member) >> 1, sign);
    }
  }
  store<u32>(header, total);
}

/** Takes in a list of the causes that have just come or gone. */
export function updateConflicts(start: usize, end: usize): void {
  if (load<u32>(header, 4)) for (let at = start; at < end; at += 4) applyCause(load<u32>(at));
}

function trackConflicts(): void {
  memory.fill(counts, 0, variables << 2);
  memory.fill(conflictSet, 0, ((variables + 63) >> 6) << 3);
  store<u32>(header, 0);
  store<u32>(header, 1, 4);
  for (let first: u32 = 0, end = constraints + variables; first < end; first += 8) {
    const inRange = u64.MAX_VALUE >> (64 - 8 * min<u32>(8, end - first));
    for (let rest = load<u64>(causes + first) & inRange; rest; rest &= rest - 1) {
      applyCause(first + (u32(ctz(rest)) >> 3));
    }
  }
}

/** Counts the conflicted variables. `conflictSet` is valid afterwards. */
export function countConflicts(): u32 {
  if (!load<u32>(header, 4)) trackConflicts();
  return load<u32>(header);
}

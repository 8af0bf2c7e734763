// Finds the moves with the lowest change from the 64-bit costs. It first finds each variable's lowest change, and then
// lists the moves of the variables that share the lowest of all.

import { get, getReal, heldBy, put, putReal } from './access';
import { conflicted, costs, firstMoves, heldMask, lowRows, rowLows, ties, values } from './arrays';
import { conflictedCount } from './violations';

const ONE_VARIABLE: usize = memory.data(4);

/** The address of the list of variables that the latest scan went through. Each variable's moves form a row. */
let rows: usize = 0;
let rowCount: i32 = 0;
let lowRowCount: i32 = 0;

/**
 * The lowest change among a variable's moves, in the vector's first lane. `heldMask` is one Infinity among zeros, and
 * is added to the row so that the current value is never the lowest.
 */
function lowestChange(variable: i32): v128 {
  const first = costs + (usize(get(firstMoves, variable)) << 3);
  const end = costs + (usize(get(firstMoves, variable + 1)) << 3);
  const held = usize(get(values, variable)) << 3;
  const toMask = heldMask - held - first;
  let low = f64x2.add(v128.load(first), v128.load(first + toMask));
  for (let at = first + 16; at < end; at += 16) low = f64x2.pmin(low, f64x2.add(v128.load(at), v128.load(at + toMask)));
  return f64x2.sub(f64x2.pmin(low, f64x2.shuffle(low, low, 1, 0)), v128.load64_zero(first + held));
}

function lowestChangeAbove(variable: i32, floor: f64): f64 {
  const held = heldBy(variable);
  const first = costs + (usize(get(firstMoves, variable)) << 3);
  const end = costs + (usize(get(firstMoves, variable + 1)) << 3);
  const toMask = heldMask - (usize(get(values, variable)) << 3) - first;
  const floors = f64x2.splat(getReal(costs, held) + floor);
  const infinities = f64x2.splat(f64.POSITIVE_INFINITY);
  let low = infinities;
  for (let at = first; at < end; at += 16) {
    const pair = f64x2.add(v128.load(at), v128.load(at + toMask));
    low = f64x2.pmin(low, f64x2.add(pair, v128.and(f64x2.le(pair, floors), infinities)));
  }
  return f64x2.extract_lane(f64x2.pmin(low, f64x2.shuffle(low, low, 1, 0)), 0) - getReal(costs, held);
}

/**
 * Appends the variable's moves with this change to `ties`. Sums of weights are exact, so a test for equality is safe.
 */
function listMoves(variable: i32, change: f64, listed: i32): i32 {
  const rowCosts = costs;
  const list = ties;
  const held = heldBy(variable);
  const cost = getReal(rowCosts, held) + change;
  let count = listed;
  for (let move = get(firstMoves, variable), end = get(firstMoves, variable + 1); move < end; move++) {
    put(list, count, move);
    // No cost is NaN, so the costs can be compared as integers, which is faster.
    count += i32(load<i64>(rowCosts + (usize(move) << 3)) === reinterpret<i64>(cost)) & i32(move !== held);
  }
  return count;
}

function listTies(change: f64): i32 {
  if (change === f64.POSITIVE_INFINITY) return 0;
  const lows = rowLows;
  const list = lowRows;
  let kept = 0;
  for (let row = 0, end = rowCount; row < end; row++) {
    put(list, kept, row);
    kept += i32(getReal(lows, row) <= change);
  }
  lowRowCount = kept;
  let count = 0;
  for (let at = 0; at < kept; at++) count = listMoves(get(rows, get(list, at)), change, count);
  return count;
}

/** Lists in `ties` the best moves of one variable, or with -1 of all conflicted variables. Returns their number. */
export function scanCosts(variable: i32): i32 {
  store<i32>(ONE_VARIABLE, variable);
  const scanned = variable < 0 ? conflicted : ONE_VARIABLE;
  const count = variable < 0 ? conflictedCount : 1;
  const lows = rowLows;
  rows = scanned;
  rowCount = count;
  let lowest = f64x2.splat(f64.POSITIVE_INFINITY);
  for (let row = 0; row < count; row++) {
    const low = lowestChange(get(scanned, row));
    putReal(lows, row, f64x2.extract_lane(low, 0));
    lowest = f64x2.pmin(lowest, low);
  }
  return listTies(f64x2.extract_lane(lowest, 0));
}

/** Lists in `ties` the latest scan's best moves among those whose change is above `change`. Returns their number. */
export function scanCostsAbove(change: f64): i32 {
  const lows = rowLows;
  for (let at = 0; at < lowRowCount; at++) {
    const row = get(lowRows, at);
    putReal(lows, row, lowestChangeAbove(get(rows, row), change));
  }
  let lowest = f64x2.splat(f64.POSITIVE_INFINITY);
  for (let row = 0, end = rowCount; row < end; row++) lowest = f64x2.pmin(lowest, f64x2.splat(getReal(lows, row)));
  return listTies(f64x2.extract_lane(lowest, 0));
}

// Finds the moves with the lowest change from the counters' counts, eight counters at a time. A flag makes its counter larger than
// any count, so a minimum passes over the held value and the tabu moves at no cost.

import { get, heldBy, put } from './access';
import { conflicted, FIRST_ADDRESS, firstMoves, lowRows, rowLows, ties, values } from './arrays';
import { COUNT, counterOf, TABU } from './counters';
import { conflictedCount } from './violations';

/**
 * The scan adds BIAS to each change, to make it unsigned. A biased change of TABU or more comes from a flagged counter.
 */
const BIAS: i32 = COUNT + 1;
const IGNORE_TABU: i32 = 0xffff ^ TABU;
const OBEY_TABU: i32 = 0xffff;

/** Eight lanes of zeros and then eight of ones. A load from inside them masks the lanes past the end of a row. */
const TAIL_MASKS: usize = memory.data<i16>([0, 0, 0, 0, 0, 0, 0, 0, -1, -1, -1, -1, -1, -1, -1, -1]);
/** V8 would rebuild a constant vector in every round of a loop, but keeps a loaded one in a register. */
const COUNT_AND_BIAS: usize = memory.data<i16>([i16(COUNT), i16(BIAS)]);
const ONE_VARIABLE: usize = memory.data(4);

/** The address of the list of variables that the latest scan went through. Each variable's moves form a row. */
let rows: usize = 0;
let rowCount: i32 = 0;
let lowRowCount: i32 = 0;

function lanesOf(value: i32): v128 {
  return i16x8.splat(i16(value));
}

function lowestLane(lanes: v128): i32 {
  const four = i16x8.min_u(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  const two = i16x8.min_u(four, i32x4.shuffle(four, four, 1, 0, 3, 2));
  return i16x8.extract_lane_u(i16x8.min_u(two, i32x4.shr_u(two, 16)), 0);
}

function countOf(variable: i32): i32 {
  return counterOf(heldBy(variable)) & COUNT;
}

/** The eight counters at a byte offset. */
function countersAt(at: usize): v128 {
  return v128.load(at, FIRST_ADDRESS);
}

/** Like `countersAt`, for the last one to eight counters of a row, with all bits set in the other lanes. */
function lastCounters(at: usize, end: usize): v128 {
  return v128.or(countersAt(at), v128.load(16 + at - end, TAIL_MASKS));
}

/** Returns the counters without their tabu flags, unless `obeysTabu`. That argument is a constant after inlining. */
// @inline
function seen(lanes: v128, obeysTabu: bool): v128 {
  return obeysTabu ? lanes : v128.and(lanes, lanesOf(~TABU));
}

/** The lane-wise minimum of the counters from one byte offset up to another. */
// @inline
function lowestBetween(first: usize, end: usize, obeysTabu: bool): v128 {
  if (end - first <= 16) return seen(lastCounters(first, end), obeysTabu);
  // A minimum may read a counter twice, so the vectors from the row's two ends may overlap.
  let low = lowerOfTwo(first, end - 16, obeysTabu);
  if (end - first <= 32) return low;
  low = i16x8.min_u(low, lowerOfTwo(first + 16, end - 32, obeysTabu));
  if (end - first <= 64) return low;
  low = i16x8.min_u(low, lowerOfTwo(first + 32, end - 48, obeysTabu));
  for (let at = first + 48; at + 48 < end; at += 32) low = i16x8.min_u(low, lowerOfTwo(at, at + 16, obeysTabu));
  return low;
}

// @inline
function lowerOfTwo(a: usize, b: usize, obeysTabu: bool): v128 {
  return i16x8.min_u(seen(countersAt(a), obeysTabu), seen(countersAt(b), obeysTabu));
}

/** The lowest count among a variable's moves, tabu or not. It is above COUNT if the variable has no move. */
// @inline
function lowestCount(variable: i32): i32 {
  const end = usize(get(firstMoves, variable + 1)) << 1;
  return lowestLane(lowestBetween(usize(get(firstMoves, variable)) << 1, end, false));
}

/** Appends to `ties` each move of the variable whose counter equals `counter` in the bits of `mask`. */
// @inline
function listMoves(variable: i32, counter: i32, mask: v128, listed: i32): i32 {
  const list = ties;
  const wanted = lanesOf(counter);
  const end = get(firstMoves, variable + 1);
  let count = listed;
  for (let first = get(firstMoves, variable); first < end; first += 64) {
    const length = min(64, end - first);
    let hits: u64 = 0;
    for (let at = 0; at < length; at += 16) {
      const lower = i16x8.eq(v128.and(countersAt(usize(first + at) << 1), mask), wanted);
      const upper = i16x8.eq(v128.and(countersAt((usize(first + at) << 1) + 16), mask), wanted);
      hits |= u64(i8x16.bitmask(i8x16.narrow_i16x8_s(lower, upper))) << u64(at);
    }
    for (hits &= u64.MAX_VALUE >> u64(64 - length); hits !== 0; hits &= hits - 1) {
      put(list, count++, first + i32(ctz(hits)));
    }
  }
  return count;
}

/** Lists in `ties` the moves whose biased change equals the lowest lane of `lowest`. Returns their number. */
function listTies(lowest: v128, mask: v128): i32 {
  const change = lowestLane(lowest);
  if (change >= TABU) return 0;
  const wanted = lanesOf(change);
  const lows = rowLows;
  const list = lowRows;
  let kept = 0;
  for (let row = 0, end = rowCount; row < end; row++) {
    put(list, kept, row);
    kept += i32(v128.any_true(i16x8.eq(v128.load(lows + (usize(row) << 4)), wanted)));
  }
  lowRowCount = kept;
  let count = 0;
  for (let at = 0; at < kept; at++) {
    const variable = get(rows, get(list, at));
    count = listMoves(variable, countOf(variable) + change - BIAS, mask, count);
  }
  return count;
}

/** The most violated constraints on any variable of the latest scan. No move can lower the penalty by more. */
let highestCount: i32 = 0;

// @inline
function scanConflicted(obeysTabu: bool): v128 {
  const count = conflictedCount;
  const scanned = conflicted;
  const lows = rowLows;
  const firsts = firstMoves;
  const held = values;
  rows = scanned;
  rowCount = count;
  let lowest = lanesOf(-1);
  let highest = lanesOf(0);
  const countMask = v128.load16_splat(COUNT_AND_BIAS);
  const biases = v128.load16_splat(COUNT_AND_BIAS, 2);
  for (let row = 0; row < count; row++) {
    const variable = get(scanned, row);
    const bounds = firsts + (usize(variable) << 2);
    const first = usize(load<i32>(bounds)) << 1;
    const own = v128.and(v128.load16_splat(first + (usize(get(held, variable)) << 1), FIRST_ADDRESS), countMask);
    const counts = lowestBetween(first, usize(load<i32>(bounds, 4)) << 1, obeysTabu);
    const low = i16x8.add_sat_u(counts, i16x8.sub(biases, own));
    v128.store(lows + (usize(row) << 4), low);
    lowest = i16x8.min_u(lowest, low);
    highest = i16x8.max_u(highest, own);
  }
  highestCount = i16x8.extract_lane_u(highest, 0);
  return lowest;
}

/** Lists in `ties` the best moves of one variable, or with -1 of all conflicted variables. Returns their number. */
export function scanCounts(variable: i32): i32 {
  const mask = lanesOf(IGNORE_TABU);
  if (variable < 0) return listTies(scanConflicted(false), mask);
  store<i32>(ONE_VARIABLE, variable);
  put(lowRows, 0, 0);
  rows = ONE_VARIABLE;
  rowCount = lowRowCount = 1;
  const counter = lowestCount(variable);
  return counter > COUNT ? 0 : listMoves(variable, counter, mask, 0);
}

/** Lists in `ties` the latest scan's best moves among those whose change is above `change`. Returns their number. */
export function scanCountsAbove(change: i32): i32 {
  const mask = lanesOf(IGNORE_TABU);
  for (let at = 0; at < lowRowCount; at++) {
    const row = get(lowRows, at);
    const variable = get(rows, row);
    const own = countOf(variable);
    const floor = lanesOf(own + change);
    const end = usize(get(firstMoves, variable + 1)) << 1;
    let low = lanesOf(-1);
    for (let counter = usize(get(firstMoves, variable)) << 1; counter < end; counter += 16) {
      const counters = v128.and(end - counter < 16 ? lastCounters(counter, end) : countersAt(counter), mask);
      low = i16x8.min_u(low, v128.or(counters, i16x8.le_u(counters, floor)));
    }
    v128.store(rowLows + (usize(row) << 4), i16x8.add_sat_u(low, lanesOf(BIAS - own)));
  }
  let lowest = lanesOf(-1);
  for (let row = 0; row < rowCount; row++) lowest = i16x8.min_u(lowest, v128.load(rowLows + (usize(row) << 4)));
  return listTies(lowest, mask);
}

/** Whether any move of the latest scan's variables, tabu or not, has a change below `aspiration`. */
function hasChangeBelow(aspiration: i32): bool {
  for (let row = 0; row < rowCount; row++) {
    const variable = get(rows, row);
    const limit = countOf(variable) + aspiration;
    if (limit > 0 && lowestCount(variable) < min(limit, BIAS)) return true;
  }
  return false;
}

/** Lists the conflicted variables' best moves among those that are not tabu or whose change is below `aspiration`. */
export function scanNonTabu(aspiration: i32): i32 {
  const lowest = scanConflicted(true);
  if (highestCount + aspiration > 0 && hasChangeBelow(aspiration)) return scanCounts(-1);
  return listTies(lowest, lanesOf(OBEY_TABU));
}

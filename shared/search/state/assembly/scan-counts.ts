// Finds the moves with the lowest change from the counters' counts, eight counters at a time. A flag makes its counter larger than
// any count, so a minimum passes over the held value and the tabu moves at no cost.

import { get, heldBy, put } from './access';
import { conflicted, FIRST_ADDRESS, firstMoves, lowRows, rowLows, ties } from './arrays';
import { COUNT, counterOf, TABU } from './counters';
import { countConflicted } from './violations';

/** Added to a change, so that it is unsigned. Any sum from TABU up comes from a flagged counter. */
const BIAS: i32 = COUNT + 1;
const IGNORE_TABU: i32 = 0xffff ^ TABU;
const OBEY_TABU: i32 = 0xffff;

/** Eight lanes of zeros and then eight of ones. A load from inside them masks the lanes past the end of a row. */
const TAIL_MASKS: usize = memory.data<i16>([0, 0, 0, 0, 0, 0, 0, 0, -1, -1, -1, -1, -1, -1, -1, -1]);
const ONE_VARIABLE: usize = memory.data(4);

/** The latest scan's variables, and how many of them had the change that was listed last. */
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

/** The same for the last one to eight counters of a row, with all bits set in the other lanes. */
function lastCounters(at: usize, end: usize): v128 {
  return v128.or(countersAt(at), v128.load(16 + at - end, TAIL_MASKS));
}

/** The lane-wise minimum of a variable's counters, each and-ed with `mask`. */
// @inline
function lowestCounters(variable: i32, mask: v128): v128 {
  const end = usize(get(firstMoves, variable + 1)) << 1;
  let at = usize(get(firstMoves, variable)) << 1;
  if (end - at <= 16) return v128.and(lastCounters(at, end), mask);
  // A minimum may read a counter twice, so the last vectors overlap the ones before them.
  let low = i16x8.min_u(v128.and(countersAt(at), mask), v128.and(countersAt(end - 16), mask));
  for (at += 16; at + 32 < end; at += 32) {
    low = i16x8.min_u(low, i16x8.min_u(v128.and(countersAt(at), mask), v128.and(countersAt(at + 16), mask)));
  }
  return at + 16 < end ? i16x8.min_u(low, v128.and(countersAt(at), mask)) : low;
}

/** Appends to the ties the moves of a variable whose counters, and-ed with `mask`, equal `counter`. */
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

/** Lists the moves with the lowest biased change, which is the lowest lane of `lowest`. */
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

/** The highest count of a held value in the latest scan. No move can gain more. */
let highestCount: i32 = 0;

// @inline
function scanConflicted(mask: v128): v128 {
  const count = countConflicted();
  const scanned = conflicted;
  const lows = rowLows;
  rows = scanned;
  rowCount = count;
  let lowest = lanesOf(-1);
  let counts = 0;
  for (let row = 0; row < count; row++) {
    const variable = get(scanned, row);
    const own = countOf(variable);
    const low = i16x8.add_sat_u(lowestCounters(variable, mask), lanesOf(BIAS - own));
    v128.store(lows + (usize(row) << 4), low);
    lowest = i16x8.min_u(lowest, low);
    counts = max(counts, own);
  }
  highestCount = counts;
  return lowest;
}

/** Scans one variable, or with -1 all that are conflicted. */
export function scanCounts(variable: i32): i32 {
  const mask = lanesOf(IGNORE_TABU);
  if (variable < 0) return listTies(scanConflicted(mask), mask);
  store<i32>(ONE_VARIABLE, variable);
  put(lowRows, 0, 0);
  rows = ONE_VARIABLE;
  rowCount = lowRowCount = 1;
  const counter = lowestLane(lowestCounters(variable, mask));
  return counter > COUNT ? 0 : listMoves(variable, counter, mask, 0);
}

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
    if (limit > 0 && lowestLane(lowestCounters(variable, lanesOf(IGNORE_TABU))) < min(limit, BIAS)) return true;
  }
  return false;
}

/** Scans the conflicted variables for moves that are not tabu, or whose change is below `aspiration`. */
export function scanNonTabu(aspiration: i32): i32 {
  const lowest = scanConflicted(lanesOf(OBEY_TABU));
  if (highestCount + aspiration > 0 && hasChangeBelow(aspiration)) return scanCounts(-1);
  return listTies(lowest, lanesOf(OBEY_TABU));
}

import { rowBytes, rowStride, rows, variableBytes, wholeDomains } from './dense-rows';
import { decodeRange, LIVE } from './pairwise-decoder';
import { laneBytes, variables } from './settings';
import { UNASSIGNED, unassignedPenalty, weightedCosts } from './unassigned-penalty';

// Decodes by keeping only the values that each assignment allows. A variable's own value survives and the lower ones
// are gone, so at the end its lowest live value is its value, and none is left if it is unassigned. That makes the
// last step needless, and shows a variable to be lost before its turn.

const ASSIGNMENT: usize = memory.data(2 * 1024 + 64, 64);

/** Gives the variable's lowest value that still fits, or -1. */
function lowestLive(variable: u32): i32 {
  const bytes = laneBytes;
  const inLane = u64.MAX_VALUE >> (64 - 8 * min<u32>(8, bytes));
  for (let at: u32 = 0; at < bytes; at += 8) {
    const word = load<u64>(variable * bytes + at, LIVE) & inLane;
    if (word) return 8 * at + u32(ctz(word));
  }
  return -1;
}

/** Decodes an order one variable at a time, for domains of more than 64 values. */
function decodeOneByOne(order: usize, limit: f64): f64 {
  const bytes = rowBytes;
  memory.copy(LIVE, wholeDomains, bytes);
  memory.fill(UNASSIGNED, 0, ((variables + 63) >> 6) << 3);
  let penalty: f64 = 0;
  let lost: u32 = 0;
  for (const end = order + (variables << 1); order < end && penalty <= limit; order += 2) {
    const variable = u32(load<u16>(order));
    const value = lowestLive(variable);
    if (value < 0) {
      const word = UNASSIGNED + ((variable >> 6) << 3);
      store<u64>(word, load<u64>(word) | (u64(1) << variable));
      // The penalty is summed over all unassigned variables each time, so it is checked early only for the first few.
      if (++lost <= 8) penalty = unassignedPenalty(weightedCosts, limit);
      continue;
    }
    const row = rows + variable * variableBytes + value * rowStride;
    for (let at: usize = 0; at < bytes; at += 32) {
      v128.store(at, v128.and(v128.load(at, LIVE), v128.load(row + at)), LIVE);
      v128.store(at, v128.and(v128.load(at, LIVE + 16), v128.load(row + at, 16)), LIVE + 16);
    }
  }
  return unassignedPenalty(weightedCosts, limit);
}

/** Decodes an order and gives its penalty, exact up to `limit`. Most orders above the limit show it soon after halfway. */
export function decodeDensely(order: usize, limit: f64): f64 {
  if (laneBytes > 8) return decodeOneByOne(order, limit);
  const end = order + ((variables >> 1) << 2);
  let live = wholeDomains;
  let stop = variables < 16 || limit === Infinity ? end : order + (((variables * 19) >> 6) << 2);
  while (true) {
    decodeRange(live, order, stop);
    const penalty = unassignedPenalty(weightedCosts, limit);
    if (penalty > limit || stop === end) return penalty;
    live = LIVE;
    order = stop;
    stop = end;
  }
}

export function denseAssignment(): usize {
  for (let variable: u32 = 0; variable < variables; variable++) {
    store<i16>(variable << 1, lowestLive(variable), ASSIGNMENT);
  }
  return ASSIGNMENT;
}

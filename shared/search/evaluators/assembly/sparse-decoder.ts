import { beginSum, chargeUnassigned } from './bound';
import { changes, findChanges, firstChange, lastChange } from './changes';
import { markPassed, markSuccessors, pending, preparePending, setPending } from './dependents';
import { assignmentBytes } from './instance';
import { decoded, lowestValue, positions, prepareSteps } from './lowest-value';
import { allocateZeros, copyVectors } from './memory';
import { farDistance, variables } from './settings';

// A variable's value depends only on the values of its neighbours that come before it. So only those variables are
// decoded again that moved, were passed by a neighbour, or follow a neighbour whose value changed.

/** With fewer changed positions than this, it is not worth looking for insertions. */
const FEW_CHANGES: u32 = 9;

/** The last order that was kept, and its assignment. */
let keptOrder: usize = 0;
let keptValues: usize = 0;
/** The variables that moved. Each has a u16 for its new position, then one for its old position. */
let moves: usize = 0;
let movesEnd: usize = 0;
/** No other variable is further than this from its old position, and those variables keep their relative order. */
let drift: u32 = 0;
/** Between these offsets in an order, `positions` may differ from the kept order in more than the moves. */
let rewrittenStart: usize = 0;
let rewrittenEnd: usize = 0;

export function prepareSparseDecoder(): void {
  prepareSteps();
  preparePending();
  keptOrder = allocateZeros(assignmentBytes());
  keptValues = allocateZeros(assignmentBytes());
  moves = allocateZeros(variables << 2);
  movesEnd = moves;
  for (let variable: u32 = 0; variable < variables; variable++) store<u16>(keptOrder + (variable << 1), variable);
  decodeAll(keptOrder, Infinity);
  keepDecoding(keptOrder);
}

function placeBetween(order: usize, start: usize, end: usize): void {
  for (let at = start, places = positions; at < end; at += 2) {
    store<u16>(places + (u32(load<u16>(order + at)) << 1), at >> 1);
  }
}

/** Decodes from nothing. Gives false if it stopped because the penalty is sure to be above `limit`. */
function decodeAll(order: usize, limit: f64): bool {
  const safeLimit = beginSum(limit);
  let sum: f64 = 0;
  rewrittenStart = 0;
  rewrittenEnd = variables << 1;
  placeBetween(order, 0, rewrittenEnd);
  // With the later variables unassigned, a step need not look at positions.
  memory.fill(decoded, 0xff, variables << 1);
  for (let position: u32 = 0, n = variables; position < n; position++) {
    const variable = u32(load<u16>(order + (position << 1)));
    const value = lowestValue(variable, position, false);
    store<i16>(decoded + (variable << 1), value);
    if (value >= 0) continue;
    sum += chargeUnassigned(variable);
    if (sum > safeLimit) return false;
  }
  return true;
}

function decodePending(order: usize): void {
  for (let first: u32 = 0, n = variables; first < n; first += 64) {
    const word = pending + (first >> 3);
    for (let due = load<u64>(word); due; due = load<u64>(word)) {
      store<u64>(word, due & (due - 1));
      const position = first + u32(ctz(due));
      const variable = u32(load<u16>(order + (position << 1)));
      const before = i32(load<i16>(decoded + (variable << 1)));
      const value = lowestValue(variable, position, true);
      store<i16>(decoded + (variable << 1), value);
      if (value !== before) markSuccessors(variable, position, before, value);
    }
  }
}

/** Takes every changed position as a move. This suits exchanges, after which the other variables stay in place. */
function findExchanges(order: usize, changesEnd: usize): void {
  drift = 0;
  for (let at = changes; at < changesEnd; at += 4, movesEnd += 4) {
    const place = positions + (u32(load<u16>(order + load<u32>(at))) << 1);
    store<u16>(movesEnd, load<u32>(at) >> 1);
    store<u16>(movesEnd, load<u16>(place), 2);
    store<u16>(place, load<u32>(at) >> 1);
  }
}

/** Takes as a move each variable that went far or is out of order. This suits insertions, which shift many by a little. */
function findInsertions(order: usize): bool {
  const places = positions;
  // Each move costs several steps of the decoder, and an order with many moves is decoded sooner from nothing.
  const reach = (farDistance >> 2) + 2;
  const start = firstChange(order, keptOrder);
  const end = lastChange(order, keptOrder) + 2;
  const movesLimit = moves + (reach << 2);
  let move = moves;
  let latest: i32 = -1;
  for (let at = start; at < end; at += 2) {
    const place = places + (u32(load<u16>(order + at)) << 1);
    const from = i32(load<u16>(place));
    store<u16>(place, at >> 1);
    if (u32(from > latest) & u32(u32(from - (at >> 1) + reach) <= 2 * reach)) latest = from;
    else {
      if (move === movesLimit) return false;
      store<u32>(move, (at >> 1) | (from << 16));
      move += 4;
    }
  }
  rewrittenStart = start;
  rewrittenEnd = end;
  movesEnd = move;
  drift = reach;
  return true;
}

/** Decodes into `decoded`, and gives false if the penalty is sure to be above `limit`. Keep or drop the result next. */
export function decodeSparsely(order: usize, limit: f64): bool {
  placeBetween(keptOrder, rewrittenStart, rewrittenEnd);
  rewrittenEnd = 0;
  const end = findChanges(order, keptOrder, min(farDistance, FEW_CHANGES));
  if (end) findExchanges(order, end);
  else if (farDistance === 0 || !findInsertions(order)) return decodeAll(order, limit);
  for (let move = moves; move < movesEnd; move += 4) {
    const to = i32(load<u16>(move));
    const from = i32(load<u16>(move, 2));
    const first = max(0, min(from, to) - i32(drift));
    setPending(to, true);
    markPassed(load<u16>(order + (to << 1)), first, max(from, to) + drift - first);
  }
  decodePending(order);
  return true;
}

export function keepDecoding(order: usize): void {
  copyVectors(keptOrder, order, assignmentBytes());
  copyVectors(keptValues, decoded, assignmentBytes());
  rewrittenEnd = 0;
  movesEnd = moves;
}

export function dropDecoding(): void {
  copyVectors(decoded, keptValues, assignmentBytes());
  for (; movesEnd > moves; movesEnd -= 4) {
    const position = u32(load<u16>(movesEnd - 4));
    store<u16>(positions + (u32(load<u16>(keptOrder + (position << 1))) << 1), position);
  }
}

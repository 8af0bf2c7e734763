// Binary tables. Every move's cost is kept, so making one takes a pass over the old value's conflictMoves and one over the
// new value's.

import { add, addReal, clearCosts, get, getReal, heldBy, put } from './access';
import {
  breakCounts,
  candidates,
  conflictMoves,
  conflictStarts,
  costs,
  endStarts,
  ends,
  firstMoves,
  isHeld,
  scopes,
  sizes,
  values,
  variables,
} from './arrays';
import { chargeConflicts, foundConstraint, isWeighted, listOf, offsetOf, setWeighted } from './conflict-lists';
import { orderRepairs } from './repairs';
import { addViolated, dropViolated, isViolated } from './violations';

/** Makes the breaks of a move that would leave the constraint violated negative. */
const UNREPAIRED: i32 = i32.MIN_VALUE;

function heldListOf(end: i32): i32 {
  return listOf(end, get(values, get(scopes, end)));
}

export function computeTableCosts(): void {
  clearCosts();
  for (let variable = 0; variable < variables; variable++) chargeConflicts(variable, heldBy(variable), 1);
}

export function restartTables(): void {
  memory.fill(isHeld, 0, usize(get(firstMoves, variables)) << 2);
  for (let variable = 0; variable < variables; variable++) put(isHeld, heldBy(variable), 1);
  clearCosts();
  // Tables are sorted by their first variable, so taking each from that end gives them in ascending order.
  for (let variable = 0; variable < variables; variable++) {
    for (let at = 0, count = chargeConflicts(variable, heldBy(variable), 1); at < count; at++) {
      if (get(scopes, 2 * foundConstraint(at)) === variable) addViolated(foundConstraint(at));
    }
  }
}

export function reassign(variable: i32, after: i32): void {
  const before = heldBy(variable);
  put(values, variable, after - get(firstMoves, variable));
  put(isHeld, before, 0);
  put(isHeld, after, 1);
  for (let at = 0, count = chargeConflicts(variable, before, -1); at < count; at++) dropViolated(foundConstraint(at));
  for (let at = 0, count = chargeConflicts(variable, after, 1); at < count; at++) addViolated(foundConstraint(at));
}

export function addTableWeight(constraint: i32, amount: f64): void {
  const entries = conflictMoves;
  setWeighted(true);
  for (let end = 2 * constraint; end < 2 * constraint + 2; end++) {
    const list = heldListOf(end);
    const row = costs + (usize(offsetOf(end)) << 3);
    const last = get(conflictStarts, list + 1);
    for (let at = get(conflictStarts, list); at < last; at++) addReal(row, get(entries, at), amount);
  }
}

export function tableBreaks(variable: i32, move: i32): i32 {
  let breaks = 0;
  for (let arc = get(endStarts, variable); arc < get(endStarts, variable + 1); arc++) {
    const end = get(ends, arc);
    if (isViolated(end >> 1)) continue;
    const list = listOf(end, move - get(firstMoves, variable));
    const last = get(conflictStarts, list + 1);
    for (let at = get(conflictStarts, list); at < last; at++)
      breaks += get(isHeld, offsetOf(end) + get(conflictMoves, at));
  }
  return breaks;
}

/** Adds to the `breakCounts` of the moves that conflict with the value at this end. */
function addToConflicts(end: i32, amount: i32): void {
  const list = heldListOf(end);
  const offset = offsetOf(end);
  const last = get(conflictStarts, list + 1);
  for (let at = get(conflictStarts, list); at < last; at++) add(breakCounts, offset + get(conflictMoves, at), amount);
}

/** Without weights a move's breaks are its cost, less the violated constraints that it would leave so. */
function countBreaks(variable: i32): void {
  const first = get(firstMoves, variable);
  for (let move = first, last = first + get(sizes, variable); move < last; move++) {
    put(breakCounts, move, isWeighted ? 0 : i32(getReal(costs, move)));
  }
  for (let arc = get(endStarts, variable), last = get(endStarts, variable + 1); arc < last; arc++) {
    const end = get(ends, arc);
    if (isViolated(end >> 1) !== isWeighted) addToConflicts(end ^ 1, isWeighted ? 1 : -1);
  }
}

function listMovesIn(constraint: i32, mustSatisfy: bool): i32 {
  let count = 0;
  for (let end = 2 * constraint; end < 2 * constraint + 2; end++) {
    const variable = get(scopes, end);
    const held = heldBy(variable);
    countBreaks(variable);
    if (mustSatisfy) addToConflicts(end ^ 1, UNREPAIRED);
    const first = get(firstMoves, variable);
    for (let move = first, last = first + get(sizes, variable); move < last; move++) {
      put(candidates, count, move);
      count += i32(get(breakCounts, move) >= 0) & i32(move !== held);
    }
  }
  return count;
}

export function listTableRepairs(constraint: i32): i32 {
  const count = listMovesIn(constraint, true);
  return orderRepairs(count > 0 ? count : listMovesIn(constraint, false));
}

// The tracker's work on binary tables. Every move's cost is kept up to date, so a move takes one pass over the old
// value's conflicts and one over the new value's.

import { add, addReal, clearCosts, get, heldBy, put } from './access';
import {
  breakCounts,
  candidates,
  conflictMoves,
  conflictStarts,
  costs,
  counters,
  endStarts,
  ends,
  firstMoves,
  isGraph,
  scopes,
  sizes,
  values,
  variables,
} from './arrays';
import { addConflicts, foundConstraint, listOf, offsetOf } from './conflict-lists';
import { addToCounter, COUNT, counterOf, HELD, heldBit, isWeighted, setCounter, setWeighted } from './counters';
import { recolour } from './recolour';
import { orderRepairs } from './repairs';
import { addViolated, dropViolated, isViolated } from './violations';

/** This amount is added to the break count of a move that would not repair the constraint, to mark it as negative. */
const UNREPAIRED: i32 = i32.MIN_VALUE;

function valueAt(end: i32): i32 {
  return get(values, get(scopes, end));
}

/** Computes the 64-bit costs, which take the place of the 16-bit counts until the next restart. */
export function computeTableCosts(): void {
  setWeighted(true);
  clearCosts();
  for (let variable = 0; variable < variables; variable++) addConflicts(variable, heldBy(variable), 1);
}

export function restartTables(): void {
  memory.fill(counters, 0, usize(get(firstMoves, variables)) << 1);
  for (let variable = 0; variable < variables; variable++) {
    setCounter(heldBy(variable), HELD);
    if (get(sizes, variable) & 1) setCounter(get(firstMoves, variable + 1) - 1, HELD);
  }
  if (isWeighted) clearCosts();
  // Constraints are sorted by their first variable, so adding each at that variable keeps `violated` in ascending
  // order.
  for (let variable = 0; variable < variables; variable++) {
    for (let at = 0, count = addConflicts(variable, heldBy(variable), 1); at < count; at++) {
      if (get(scopes, 2 * foundConstraint(at)) === variable) addViolated(foundConstraint(at));
    }
  }
}

export function reassign(variable: i32, after: i32): void {
  const first = get(firstMoves, variable);
  const before = first + get(values, variable);
  put(values, variable, after - first);
  addToCounter(before, -HELD);
  addToCounter(after, HELD);
  if (isGraph && !isWeighted) {
    recolour(get(endStarts, variable), get(endStarts, variable + 1), before - first, after - first);
    return;
  }
  for (let at = 0, count = addConflicts(variable, before, -1); at < count; at++) dropViolated(foundConstraint(at));
  for (let at = 0, count = addConflicts(variable, after, 1); at < count; at++) addViolated(foundConstraint(at));
}

/** Updates the costs after `amount` was added to the constraint's weight. */
export function addTableWeight(constraint: i32, amount: f64): void {
  if (!isWeighted) {
    computeTableCosts();
    return;
  }
  const entries = conflictMoves;
  for (let end = 2 * constraint; end < 2 * constraint + 2; end++) {
    const list = listOf(end, valueAt(end));
    const row = costs + (usize(offsetOf(end, valueAt(end))) << 3);
    const last = get(conflictStarts, list + 1);
    for (let at = get(conflictStarts, list); at < last; at++) addReal(row, get(entries, at), amount);
  }
}

export function tableBreaks(variable: i32, move: i32): i32 {
  const value = move - get(firstMoves, variable);
  let breaks = 0;
  for (let arc = get(endStarts, variable); arc < get(endStarts, variable + 1); arc++) {
    const end = get(ends, arc);
    if (isViolated(end >> 1)) continue;
    const list = listOf(end, value);
    for (let at = get(conflictStarts, list), last = get(conflictStarts, list + 1); at < last; at++) {
      breaks += heldBit(counterOf(offsetOf(end, value) + get(conflictMoves, at)));
    }
  }
  return breaks;
}

/** Adds `amount` to the `breakCounts` of the moves that conflict with the current value of the variable at this end. */
function addToConflicts(end: i32, amount: i32): void {
  const list = listOf(end, valueAt(end));
  const offset = offsetOf(end, valueAt(end));
  const last = get(conflictStarts, list + 1);
  for (let at = get(conflictStarts, list); at < last; at++) add(breakCounts, offset + get(conflictMoves, at), amount);
}

/**
 * Fills `breakCounts` for the variable's moves. Without weights, a move breaks the constraints in its counter, less
 * those that are violated already. With weights, the conflicts in satisfied constraints are counted one by one.
 */
function countBreaks(variable: i32): void {
  const first = get(firstMoves, variable);
  for (let move = first, last = first + get(sizes, variable); move < last; move++) {
    put(breakCounts, move, isWeighted ? 0 : counterOf(move) & COUNT);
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

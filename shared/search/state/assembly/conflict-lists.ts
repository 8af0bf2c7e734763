// Reads the conflict lists of ../conflict-lists.ts, in each of their three forms.

import { addReal, get, getReal, put } from './access';
import {
  conflictMoves,
  conflictStarts,
  costs,
  endLists,
  endStarts,
  ends,
  entryConstraints,
  firstLists,
  firstMoves,
  found,
  isFlat,
  isGraph,
  scopes,
  weights,
} from './arrays';
import { addToCounter, counterOf, heldBit, isWeighted } from './counters';

/** The index of the conflict list for a value at an end, which is one of a constraint's two variables. */
export function listOf(end: i32, value: i32): i32 {
  if (isGraph) return get(endLists, end);
  return get(endLists, end) + (isFlat ? get(firstLists, get(firstMoves, get(scopes, end)) + value) : value);
}

/** The offset that turns an entry of the conflict list `listOf(end, value)` into a move. */
export function offsetOf(end: i32, value: i32): i32 {
  if (isGraph) return value;
  return isFlat ? 0 : get(firstMoves, get(scopes, end ^ 1));
}

// `addEntries` and `addSharedEntries` also list in `found` the conflicts with other variables' current values, which
// are the violated constraints. Both return the length of that list.

function addEntries(start: i32, end: i32, offset: i32, sign: i32): i32 {
  const list = conflictMoves;
  const entries = found;
  let count = 0;
  if (isWeighted) {
    const row = costs + (usize(offset) << 3);
    for (let at = start, owners = entryConstraints, amounts = weights, factor = f64(sign); at < end; at++) {
      const other = get(list, at);
      addReal(row, other, factor * getReal(amounts, get(owners, at)));
      put(entries, count, at);
      count += heldBit(counterOf(offset + other));
    }
  } else {
    for (let at = start; at < end; at++) {
      put(entries, count, at);
      count += heldBit(addToCounter(offset + get(list, at), sign));
    }
  }
  return count;
}

function addSharedEntries(variable: i32, value: i32, sign: i32): i32 {
  let count = 0;
  for (let arc = get(endStarts, variable), lastArc = get(endStarts, variable + 1); arc < lastArc; arc++) {
    const end = get(ends, arc);
    const list = get(endLists, end) + value;
    const offset = get(firstMoves, get(scopes, end ^ 1));
    put(found, count, end >> 1);
    for (let at = get(conflictStarts, list), last = get(conflictStarts, list + 1); at < last; at++) {
      const other = offset + get(conflictMoves, at);
      if (isWeighted) addReal(costs, other, f64(sign) * getReal(weights, end >> 1));
      count += heldBit(addToCounter(other, isWeighted ? 0 : sign));
    }
  }
  return count;
}

/**
 * With a sign of 1, adds a move's conflicts to the costs of the other variables' moves, and with -1 takes them away.
 * Returns the number of constraints that the move violates.
 */
export function addConflicts(variable: i32, move: i32, sign: i32): i32 {
  const value = move - get(firstMoves, variable);
  if (isGraph) return addEntries(get(endStarts, variable), get(endStarts, variable + 1), value, sign);
  if (!isFlat) return addSharedEntries(variable, value, sign);
  const start = get(conflictStarts, get(firstLists, move));
  return addEntries(start, get(conflictStarts, get(firstLists, move + 1)), 0, sign);
}

/** A violated constraint that the last `addConflicts` found. The constraints ascend with the index `at`. */
export function foundConstraint(at: i32): i32 {
  return isFlat || isGraph ? get(entryConstraints, get(found, at)) : get(found, at);
}

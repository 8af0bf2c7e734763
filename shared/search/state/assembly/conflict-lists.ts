// Reads the lists of ../conflict-lists.ts, flat or shared.

import { addReal, get, getReal, put } from './access';
import {
  conflictMoves,
  conflictStarts,
  costs,
  endLists,
  endStarts,
  ends,
  firstLists,
  firstMoves,
  found,
  isFlat,
  isHeld,
  scopes,
  through,
  weights,
} from './arrays';

/** Whether any weight may differ from 1. */
export let isWeighted: bool = false;

export function setWeighted(value: bool): void {
  isWeighted = value;
}

/** The list of a value at an end. */
export function listOf(end: i32, value: i32): i32 {
  return get(endLists, end) + (isFlat ? get(firstLists, get(firstMoves, get(scopes, end)) + value) : value);
}

/** What makes a move of an entry in this end's lists. */
export function offsetOf(end: i32): i32 {
  return isFlat ? 0 : get(firstMoves, get(scopes, end ^ 1));
}

// These two also gather in `found`, without a branch, the conflictMoves that are held, and give their number.

function chargeFlat(move: i32, sign: f64): i32 {
  const list = conflictMoves;
  const allCosts = costs;
  const held = isHeld;
  const entries = found;
  const end = get(conflictStarts, get(firstLists, move + 1));
  let at = get(conflictStarts, get(firstLists, move));
  let count = 0;
  if (isWeighted) {
    for (const owners = through, amounts = weights; at < end; at++) {
      const other = get(list, at);
      addReal(allCosts, other, sign * getReal(amounts, get(owners, at)));
      put(entries, count, at);
      count += get(held, other);
    }
  } else {
    for (; at < end; at++) {
      const other = get(list, at);
      addReal(allCosts, other, sign);
      put(entries, count, at);
      count += get(held, other);
    }
  }
  return count;
}

function chargeShared(variable: i32, value: i32, sign: f64): i32 {
  let count = 0;
  for (let arc = get(endStarts, variable), lastArc = get(endStarts, variable + 1); arc < lastArc; arc++) {
    const end = get(ends, arc);
    const list = get(endLists, end) + value;
    const offset = get(firstMoves, get(scopes, end ^ 1));
    const amount = isWeighted ? sign * getReal(weights, end >> 1) : sign;
    put(found, count, end >> 1);
    for (let at = get(conflictStarts, list), last = get(conflictStarts, list + 1); at < last; at++) {
      const other = offset + get(conflictMoves, at);
      addReal(costs, other, amount);
      count += get(isHeld, other);
    }
  }
  return count;
}

/** Adds or takes away what a move costs its conflictMoves. Gives the number of constraints that it violates. */
export function chargeConflicts(variable: i32, move: i32, sign: f64): i32 {
  return isFlat ? chargeFlat(move, sign) : chargeShared(variable, move - get(firstMoves, variable), sign);
}

/** One of those constraints. They are in ascending order. */
export function foundConstraint(at: i32): i32 {
  return isFlat ? get(through, get(found, at)) : get(found, at);
}

// The sets of violated constraints and conflicted variables, in the order of ../index-set.ts.

import { get, put } from './access';
import {
  conflicted,
  conflictedPlaces,
  isClauses,
  scopeStarts,
  scopes,
  variables,
  violated,
  violatedPlaces,
  violations,
} from './arrays';

export let violatedCount: i32 = 0;
/** The number of conflicted variables, or -1 until `countConflicted` is first called after a restart. */
export let conflictedCount: i32 = -1;

export function clearViolations(): void {
  violatedCount = 0;
  conflictedCount = -1;
}

export function isViolated(constraint: i32): bool {
  const place = get(violatedPlaces, constraint);
  return bool(i32(place < violatedCount) & i32(get(violated, place) === constraint));
}

// Whether a variable joins or leaves the conflicted set cannot be predicted, so the next two functions write in either
// case, and select what they write. Both take the set's size and return the new size.

// @inline
function addViolation(variable: i32, count: i32): i32 {
  const places = conflictedPlaces;
  const counts = violations;
  const before = get(counts, variable);
  put(counts, variable, before + 1);
  put(conflicted, count, variable);
  put(places, variable, select(get(places, variable), count, before));
  return count + i32(before === 0);
}

// @inline
function dropViolation(variable: i32, count: i32): i32 {
  const members = conflicted;
  const places = conflictedPlaces;
  const counts = violations;
  const left = get(counts, variable) - 1;
  put(counts, variable, left);
  const place = get(places, variable);
  const successor = select(variable, get(members, count - 1), left);
  put(members, place, successor);
  put(places, successor, place);
  return count - i32(left === 0);
}

function addScope(constraint: i32): void {
  let count = conflictedCount;
  if (isClauses) {
    for (let at = get(scopeStarts, constraint), end = get(scopeStarts, constraint + 1); at < end; at++) {
      count = addViolation(get(scopes, at), count);
    }
  } else count = addViolation(get(scopes, 2 * constraint + 1), addViolation(get(scopes, 2 * constraint), count));
  conflictedCount = count;
}

function dropScope(constraint: i32): void {
  let count = conflictedCount;
  if (isClauses) {
    for (let at = get(scopeStarts, constraint), end = get(scopeStarts, constraint + 1); at < end; at++) {
      count = dropViolation(get(scopes, at), count);
    }
  } else count = dropViolation(get(scopes, 2 * constraint + 1), dropViolation(get(scopes, 2 * constraint), count));
  conflictedCount = count;
}

/**
 * Grows the set of violated constraints to `count` members, which the caller has already written to `violated` and
 * `violatedPlaces`.
 */
export function extendViolated(count: i32): void {
  if (conflictedCount >= 0) for (let at = violatedCount; at < count; at++) addScope(get(violated, at));
  violatedCount = count;
}

export function addViolated(constraint: i32): void {
  put(violated, violatedCount, constraint);
  put(violatedPlaces, constraint, violatedCount++);
  if (conflictedCount >= 0) addScope(constraint);
}

export function dropViolated(constraint: i32): void {
  const last = get(violated, --violatedCount);
  const place = get(violatedPlaces, constraint);
  put(violated, place, last);
  put(violatedPlaces, last, place);
  if (conflictedCount >= 0) dropScope(constraint);
}

export function countConflicted(): i32 {
  if (conflictedCount < 0) {
    conflictedCount = 0;
    memory.fill(violations, 0, usize(variables) << 2);
    for (let at = 0; at < violatedCount; at++) addScope(get(violated, at));
  }
  return conflictedCount;
}

import { ClauseUse, firstUse, Kind, scopeStart, TableUse, USE_BYTES } from './instance';
import { decoded, positions } from './lowest-value';
import { allocateZeros } from './memory';
import { variables } from './settings';

// Finds the variables that sparse-decoder.ts must decode again after one variable has moved or changed its value.
// A clause affects only its last variable, and only while all its other literals are false. It matters only if it rules
// out that variable's value or a lower one.

/** A bit for each position that is yet to be decoded. */
export let pending: usize = 0;

export function preparePending(): void {
  pending = allocateZeros(variables >> 3);
}

export function setPending(position: u32, isDue: u32): void {
  const word = pending + ((position >> 6) << 3);
  store<u64>(word, load<u64>(word) | (u64(isDue) << position));
}

/** `offset` is twice the variable. The span is the positions from `first` to `first + span`. */
function markIfWithin(offset: u32, first: u32, span: u32, isDue: u32): void {
  const position = u32(load<u16>(positions + offset));
  setPending(position, isDue & u32(position - first <= span));
}

function markScope(constraint: u32, first: u32, span: u32): void {
  for (let member = scopeStart(constraint), last = scopeStart(constraint + 1); member < last; member += 4) {
    markIfWithin(load<u32>(member) & ~1, first, span, 1);
  }
}

// @inline
function markInTablesAndRelations(variable: u32, first: u32, span: u32): void {
  for (let at = firstUse(variable, Kind.Table), end = firstUse(variable, Kind.Clause); at < end; at += USE_BYTES) {
    markIfWithin(changetype<TableUse>(at).other, first, span, 1);
  }
  for (let at = firstUse(variable, Kind.Relation), end = firstUse(variable, Kind.End); at < end; at += USE_BYTES) {
    markScope(load<u32>(at), first, span);
  }
}

/** Marks the neighbours within the span, which the variable may have passed. No value has been decoded again yet. */
export function markPassed(variable: u32, first: u32, span: u32): void {
  markInTablesAndRelations(variable, first, span);
  const value = u32(load<u16>(decoded + (variable << 1)));
  for (let at = firstUse(variable, Kind.Clause), end = firstUse(variable, Kind.Relation); at < end; at += USE_BYTES) {
    const use = changetype<ClauseUse>(at);
    if (use.isLong) {
      markScope(use.constraint, first, span);
      continue;
    }
    const second = u32(load<u16>(decoded + use.second));
    const third = u32(load<u16>(decoded + use.third));
    const isFalse = u32(value === u32(use.ownFalse));
    const thirdIsFalse = u32(third === u32(use.thirdFalse)) | u32(use.second === use.third);
    markIfWithin(use.second, first, span, isFalse & thirdIsFalse & u32(u32(use.secondFalse) <= second));
    const secondIsFalse = u32(second === u32(use.secondFalse));
    markIfWithin(use.third, first, span, isFalse & secondIsFalse & u32(u32(use.thirdFalse) <= third));
  }
}

/**
 * Marks the later neighbours that depend on a value which has just changed. If two variables of a clause change, the
 * first sees the old value of the second, and the second sees the new value of the first, so no change is missed.
 */
export function markSuccessors(variable: u32, position: u32, before: i32, after: i32): void {
  markInTablesAndRelations(variable, position + 1, variables);
  const places = positions;
  const assignment = decoded;
  for (let at = firstUse(variable, Kind.Clause), end = firstUse(variable, Kind.Relation); at < end; at += USE_BYTES) {
    const use = changetype<ClauseUse>(at);
    if (use.isLong) {
      markScope(use.constraint, position + 1, variables);
      continue;
    }
    const secondPlace = u32(load<u16>(places + use.second));
    const thirdPlace = u32(load<u16>(places + use.third));
    const second = u32(load<u16>(assignment + use.second));
    const third = u32(load<u16>(assignment + use.third));
    const mayForceSecond = u32(third === u32(use.thirdFalse)) | u32(secondPlace === thirdPlace);
    const secondIsDue = u32(secondPlace >= thirdPlace) & mayForceSecond & u32(u32(use.secondFalse) <= second);
    const thirdIsDue =
      u32(secondPlace < thirdPlace) & u32(second === u32(use.secondFalse)) & u32(u32(use.thirdFalse) <= third);
    const wasOrIsFalse = u32(before === i32(use.ownFalse)) | u32(after === i32(use.ownFalse));
    const last = secondPlace ^ ((secondPlace ^ thirdPlace) & -u32(secondPlace < thirdPlace));
    setPending(last, (secondIsDue | thirdIsDue) & wasOrIsFalse & u32(last > position));
  }
}

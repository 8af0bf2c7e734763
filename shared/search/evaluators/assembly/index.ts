// The fast evaluator, in AssemblyScript. ../reference.ts defines the results, and each shortcut here says why it
// cannot change them. The wide kernel is built on the same scorer.

import { indexedMemberAt, indexMembers, memberAt, writeMembers } from './bit-set';
import { conflictSet, countConflicts } from './conflicts';
import { Source, stamp, tryValue, tryValues } from './cursor';
import { recallCursor } from './cursor-pool';
import { faultSet, faultTotal } from './faults';
import { assignmentBytes } from './instance';
import { describeCursor, faultList, score, scoreByCursor } from './scorer';
import { byConstraint, domainSizes, isOrder, variables } from './settings';
import { isPermutation, isWithinDomains } from './validity';

export { allocate, releaseFrom } from './memory';
export {
  faultCount,
  faultList,
  holdLast,
  lastAssignment,
  lastStamp,
  listFaults,
  prepareScorer,
  weightsChanged,
} from './scorer';
export * from './settings';
export { weights } from './weights';

/** The host writes a genome or an assignment here. */
export const INPUT: usize = memory.data(2 * 32768 + 64, 64);
/** The host writes a list of changes here, in the form that `tryValues` takes. */
export const CHANGES: usize = memory.data(4 * 32768, 64);

export function clearInput(): void {
  memory.fill(INPUT, 0, assignmentBytes() + 64);
}

export function inputIsGenome(): bool {
  return isOrder ? isPermutation(INPUT) : isWithinDomains(INPUT, domainSizes, 0);
}

export function scoreInput(limit: f64, mustCheck: bool): f64 {
  return mustCheck && !inputIsGenome() ? NaN : score(INPUT, limit);
}

export function scoreInputAssignment(limit: f64): f64 {
  return isWithinDomains(INPUT, domainSizes, -1) ? scoreByCursor(INPUT, Source.Any, limit) : NaN;
}

export function recall(wanted: f64): bool {
  if (!recallCursor(u64(i64(wanted)))) return false;
  describeCursor();
  return true;
}

/** Gives NaN if no cursor has the stamp. */
export function scoreChanges(wanted: f64, count: u32, limit: f64): f64 {
  return recall(wanted) ? tryValues(CHANGES, count, limit) : NaN;
}

/** Does the same for one change. */
export function scoreChange(wanted: f64, position: u32, gene: u32, limit: f64): f64 {
  return recall(wanted) ? tryValue(position, gene, limit) : NaN;
}

/** Gives -1 if no cursor has the stamp. */
export function faultAt(wanted: f64, index: u32): i32 {
  return recall(wanted) ? memberAt(faultSet, index) : -1;
}

export function conflictedCount(): u32 {
  return byConstraint ? countConflicts() : faultTotal;
}

/** The stamp of the assignment whose conflicted variables are indexed. */
let indexedStamp: u64 = 0;

/** Gives -1 if no cursor has the stamp. */
export function conflictedAt(wanted: f64, index: u32): i32 {
  if (!recall(wanted)) return -1;
  const set = byConstraint ? conflictSet : faultSet;
  if (indexedStamp !== stamp) {
    conflictedCount();
    indexMembers(set, variables);
    indexedStamp = stamp;
  }
  return indexedMemberAt(set, variables, index);
}

/** Writes the conflicted variables to `faultList`, and gives their number. */
export function listConflicted(): u32 {
  const count = conflictedCount();
  writeMembers(byConstraint ? conflictSet : faultSet, count, faultList);
  return count;
}

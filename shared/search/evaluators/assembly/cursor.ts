import { changes } from './changes';
import { forgetConflicts, prepareConflicts, relocateConflicts, updateConflicts } from './conflicts';
import { applyCauses, causes, clearFaults, faultTotal, prepareFaults, relocateFaults, weighFaults } from './faults';
import { assignmentBytes, ClauseUse, firstUse, Kind, maskBytes, TableUse, USE_BYTES } from './instance';
import { allocate, allocateZeros, copyVectors } from './memory';
import { leastChange } from './one-gene';
import { scanViolations } from './scan';
import { constraints, masks, variables } from './settings';
import { clauseIsViolated, relationIsViolated, tableIsViolated } from './violations';
import { heaviest, SLACK, sumsAreExact } from './weights';

// The cursor is an assignment whose faults and penalty are known. Another assignment is scored by its differences from
// the cursor. It becomes the cursor if it is within its limit, since a search's next genomes are near those it keeps.

export const MAX_CURSORS: u32 = 16;

/** The address of the assignment. All the cursor's other data follows it, `cursorBytes` in all. */
export let cursor: usize = 0;
export let cursorBytes: usize = 0;
/** The cursor's place in cursor-pool.ts. */
export let cursorIndex: u32 = 0;
/** Identifies the cursor's assignment. No stamp is given twice, and its lowest four bits are `cursorIndex`. */
export let stamp: u64 = 0;
let latestStamp: u64 = 0;
let penalty: f64 = 0;
let mayHaveViolations = false;
/** Counts the changes of the weights. */
let weightsVersion: u64 = 0;
/** The causes that came or went in the move at hand, a u32 for each. */
let toggled: usize = 0;

/** What the globals held when a cursor was left. */
@unmanaged
class SavedCursor {
  penalty: f64;
  stamp: u64;
  weightsVersion: u64;
  faultTotal: u32;
  mayHaveViolations: bool;
}

function savedAt(address: usize): SavedCursor {
  return changetype<SavedCursor>(address + cursorBytes - offsetof<SavedCursor>());
}

export function stampAt(address: usize): u64 {
  return savedAt(address).stamp;
}

export function renewStamp(): void {
  latestStamp += MAX_CURSORS;
  stamp = latestStamp + cursorIndex;
}

export function leaveCursor(): void {
  const saved = savedAt(cursor);
  saved.penalty = penalty;
  saved.stamp = stamp;
  saved.weightsVersion = weightsVersion;
  saved.faultTotal = faultTotal;
  saved.mayHaveViolations = mayHaveViolations;
}

export function enterCursor(index: u32, address: usize): void {
  const saved = savedAt(address);
  relocateFaults(address - cursor, saved.faultTotal);
  relocateConflicts(address - cursor);
  cursor = address;
  cursorIndex = index;
  stamp = saved.stamp;
  mayHaveViolations = saved.mayHaveViolations;
  penalty = saved.weightsVersion === weightsVersion ? saved.penalty : weighFaults();
}

export function prepareCursor(): void {
  toggled = allocateZeros((constraints + variables) << 2);
  cursor = allocateZeros(assignmentBytes());
  prepareFaults();
  prepareConflicts();
  allocate(offsetof<SavedCursor>());
  cursorBytes = allocate(0) - cursor;
  cursorIndex = 0;
  renewStamp();
  memory.fill(cursor, 0xff, variables << 1);
  memory.fill(causes + constraints, 1, variables);
  for (let variable: u32 = 0; variable < variables; variable++)
    store<u32>(toggled + (variable << 2), constraints + variable);
  applyCauses(toggled, toggled + (variables << 2));
  mayHaveViolations = false;
}

export function reweighCursor(): void {
  weightsVersion++;
  penalty = weighFaults();
}

/** Lists a cause if it changed. The cause is always written and the next one overwrites it, which spares a branch. */
function note(held: usize, cause: u32, holds: u32, end: usize): usize {
  const before = u32(load<u8>(held + cause));
  store<u8>(held + cause, holds);
  store<u32>(end, cause);
  return end + ((before ^ holds) << 2);
}

function noteViolations(variable: u32, assignment: usize, end: usize): usize {
  const held = causes;
  const value = u32(load<u16>(assignment + (variable << 1)));
  let use = firstUse(variable, Kind.Table);
  if (i16(value) < 0) {
    for (const last = firstUse(variable, Kind.End); use < last; use += USE_BYTES)
      end = note(held, load<u32>(use), 0, end);
    return end;
  }
  const own = masks + (value >> 3);
  const rowBytes = maskBytes(variable);
  for (const last = firstUse(variable, Kind.Clause); use < last; use += USE_BYTES) {
    end = note(
      held,
      load<u32>(use),
      tableIsViolated(changetype<TableUse>(use), assignment, own, value & 7, rowBytes),
      end,
    );
  }
  for (const last = firstUse(variable, Kind.Relation); use < last; use += USE_BYTES) {
    end = note(
      held,
      load<u32>(use),
      clauseIsViolated(changetype<ClauseUse>(use), load<u32>(use), assignment, value),
      end,
    );
  }
  for (const last = firstUse(variable, Kind.End); use < last; use += USE_BYTES) {
    end = note(held, load<u32>(use), relationIsViolated(load<u32>(use), assignment), end);
  }
  return end;
}

/** Whether the cursor's penalty plus `change` is above the limit, even allowing for rounding errors. */
function isSurelyAbove(change: f64, limit: f64): bool {
  return sumsAreExact
    ? penalty + change > limit
    : penalty + change > limit + SLACK * (penalty + abs(change) + heaviest);
}

/** Does what `moveCursor` does, by testing every constraint. That is quicker for a genome far from the cursor. */
export function replaceCursor(genome: usize, limit: f64): f64 {
  const end = scanViolations(genome, toggled, limit);
  if (!end) return Infinity;
  clearFaults();
  forgetConflicts();
  renewStamp();
  for (let at = toggled; at < end; at += 4) store<u8>(causes + load<u32>(at), 1);
  penalty = applyCauses(toggled, end);
  if (!sumsAreExact) penalty = weighFaults();
  copyVectors(cursor, genome, assignmentBytes());
  mayHaveViolations = true;
  return penalty;
}

export enum Source {
  /** The assignment is an integer genome, so no variable is unassigned. */
  Genome,
  /** The assignment comes from the built-in decoder, so no constraint is violated. */
  Decoder,
  Any,
}

/**
 * Scores an assignment from its differences from the cursor, which `findChanges` has listed up to `changesEnd`. The cursor
 * moves to the assignment, unless its penalty is sure to be above `limit`. The result is then Infinity.
 */
export function moveCursor(assignment: usize, changesEnd: usize, source: Source, limit: f64): f64 {
  const first = changes;
  if (changesEnd === first + 4 && source === Source.Genome) {
    const at = load<u32>(first);
    if (load<i16>(cursor + at) >= 0 && isSurelyAbove(leastChange(at >> 1, assignment), limit)) return Infinity;
  }
  const mustCheck = source !== Source.Decoder || mayHaveViolations;
  let end = toggled;
  for (let at = first; at < changesEnd; at += 4) {
    const variable = load<u32>(at) >> 1;
    end = note(causes, constraints + variable, u32(load<u16>(assignment + (variable << 1))) >> 15, end);
    if (mustCheck) end = noteViolations(variable, assignment, end);
  }
  const change = applyCauses(toggled, end);
  if (isSurelyAbove(change, limit)) {
    for (let at = toggled; at < end; at += 4) store<u8>(causes + load<u32>(at), load<u8>(causes + load<u32>(at)) ^ 1);
    applyCauses(toggled, end);
    return Infinity;
  }
  for (let at = first; at < changesEnd; at += 4)
    store<u16>(cursor + load<u32>(at), load<u16>(assignment + load<u32>(at)));
  mayHaveViolations = source !== Source.Decoder;
  if (changesEnd > first) renewStamp();
  updateConflicts(toggled, end);
  if (sumsAreExact) penalty += change;
  else if (end > toggled) penalty = weighFaults();
  return penalty;
}

/** Does what `moveCursor` does, for the cursor's own genome with one gene changed. */
export function tryValue(variable: u32, value: u32, limit: f64): f64 {
  const gene = cursor + (variable << 1);
  const before = load<u16>(gene);
  store<u16>(gene, value);
  store<u32>(changes, variable << 1);
  const oldStamp = stamp;
  const result = moveCursor(cursor, changes + 4, Source.Genome, limit);
  if (stamp === oldStamp) store<u16>(gene, before);
  return result;
}

/** Writes a u16 gene into the cursor's assignment at the u16 position behind it, and saves the old gene in its place. */
function exchangeGene(change: usize): void {
  const gene = cursor + (u32(load<u16>(change, 2)) << 1);
  const before = load<u16>(gene);
  store<u16>(gene, load<u16>(change));
  store<u16>(change, before);
}

/** Does what `moveCursor` does, for the cursor's own genome with a list of (gene, position) pairs written into it. */
export function tryValues(list: usize, count: u32, limit: f64): f64 {
  for (let at: usize = 0; at < count << 2; at += 4) {
    exchangeGene(list + at);
    store<u32>(changes + at, u32(load<u16>(list + at, 2)) << 1);
  }
  const before = stamp;
  const result = moveCursor(cursor, changes + (count << 2), Source.Genome, limit);
  if (stamp === before) for (let at = list + (count << 2); at > list; at -= 4) exchangeGene(at - 4);
  return result;
}

import { ClauseUse, domainSize, firstUse, Kind, maskBytes, scopeStart, TableUse, USE_BYTES } from './instance';
import { allocateZeros } from './memory';
import { clausesEnd, constraints, masks, tablesEnd, variables } from './settings';
import { othersDiffer, relationIsViolated } from './violations';

// One step of the decoder, from the constraints on one variable. `laterAreAssigned` is a constant at each call. Unless it
// is true, `decoded` must hold -1 for the later variables.

export let decoded: usize = 0;
/** Each variable's position in the order, as a u16. */
export let positions: usize = 0;

export function prepareSteps(): void {
  decoded = allocateZeros(variables << 1);
  positions = allocateZeros(variables << 1);
}

/** Whether the scope's other variables come earlier and are assigned; in a clause, to their false values. */
function isLastOf(constraint: u32, position: u32, isClause: bool): bool {
  for (let at = scopeStart(constraint), end = scopeStart(constraint + 1); at < end; at += 4) {
    const member = load<u32>(at);
    const place = u32(load<u16>(positions + (member & ~1)));
    if (place === position) continue;
    const value = i32(load<i16>(decoded + (member & ~1)));
    if (place > position || (isClause ? value !== i32(member & 1) : value < 0)) return false;
  }
  return true;
}

/** Gives a bit for each of the 64 values from `first` that a table rules out. */
// @inline
function ruledOutByTables(variable: u32, position: u32, first: u32, laterAreAssigned: bool): u64 {
  const places = positions;
  const assignment = decoded;
  const window = masks + (first >> 3);
  const rowBytes = maskBytes(variable);
  let ruledOut: u64 = 0;
  for (let at = firstUse(variable, Kind.Table), end = firstUse(variable, Kind.Clause); at < end; at += USE_BYTES) {
    const use = changetype<TableUse>(at);
    const isLater = laterAreAssigned ? i32(position - u32(load<u16>(places + use.other))) >> 31 : 0;
    ruledOut |= load<u64>(window + use.rows + (i32(load<i16>(assignment + use.other)) | isLater) * rowBytes);
  }
  return ruledOut;
}

// @inline
function ruledOutByClauses(variable: u32, position: u32, laterAreAssigned: bool): u32 {
  const places = positions;
  const assignment = decoded;
  let ruledOut: u32 = 0;
  for (let at = firstUse(variable, Kind.Clause), end = firstUse(variable, Kind.Relation); at < end; at += USE_BYTES) {
    const use = changetype<ClauseUse>(at);
    const oneIsLater = laterAreAssigned
      ? ((position - u32(load<u16>(places + use.second))) | (position - u32(load<u16>(places + use.third)))) >> 31
      : 0;
    let forces = u32((othersDiffer(use, assignment) | oneIsLater) === 0);
    if (forces & u32(use.isLong)) forces = u32(isLastOf(use.constraint, position, true));
    ruledOut |= forces << u32(use.ownFalse);
  }
  return ruledOut;
}

function fitsRelations(variable: u32, position: u32, value: u32): bool {
  store<u16>(decoded + (variable << 1), value);
  for (let at = firstUse(variable, Kind.Relation), end = firstUse(variable, Kind.End); at < end; at += USE_BYTES) {
    if (isLastOf(load<u32>(at), position, false) && relationIsViolated(load<u32>(at), decoded)) return false;
  }
  return true;
}

/** Gives the lowest value that also fits the relations. `free` has those of the first 64 values that the tables allow. */
function searchValues(variable: u32, position: u32, free: u64): i32 {
  const size = domainSize(variable);
  for (let first: u32 = 0; first < size; first += 64) {
    if (first > 0) free = ~ruledOutByTables(variable, position, first, true);
    for (; free; free &= free - 1) {
      const value = first + u32(ctz(free));
      if (value >= size) return -1;
      if (fitsRelations(variable, position, value)) return value;
    }
  }
  return -1;
}

/** Gives the variable's lowest value that fits, or -1. */
// @inline
export function lowestValue(variable: u32, position: u32, laterAreAssigned: bool): i32 {
  const size = domainSize(variable);
  let free = ~ruledOutByTables(variable, position, 0, laterAreAssigned);
  if (clausesEnd > tablesEnd) free &= ~u64(ruledOutByClauses(variable, position, laterAreAssigned));
  if (size > 64 || constraints > clausesEnd) return searchValues(variable, position, free);
  return i32(ctz(free)) | -i32(u32(ctz(free)) >= size);
}

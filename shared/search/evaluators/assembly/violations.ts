import { ClauseUse, domainSize, scopeStart, TableUse, violates } from './instance';
import { clausesEnd, masks, relationBits } from './settings';

// Each test gives 1 or 0, mostly without a branch. A constraint with an unassigned variable is not violated.

/** Tests a binary table from one variable's side. `own` and `bit` locate that variable's value within a row of `masks`. */
export function tableIsViolated(use: TableUse, assignment: usize, own: usize, bit: u32, rowBytes: u32): u32 {
  return (u32(load<u8>(own + use.rows + i32(load<i16>(assignment + use.other)) * rowBytes)) >> bit) & 1;
}

function allAreFalse(clause: u32, assignment: usize): bool {
  let differences: u32 = 0;
  for (let at = scopeStart(clause), end = scopeStart(clause + 1); at < end; at += 4) {
    differences |= u32(load<u16>(assignment + (load<u32>(at) & ~1))) ^ (load<u32>(at) & 1);
  }
  return differences === 0;
}

export function othersDiffer(use: ClauseUse, assignment: usize): u32 {
  const second = u32(load<u16>(assignment + use.second)) ^ u32(use.secondFalse);
  return second | (u32(load<u16>(assignment + use.third)) ^ u32(use.thirdFalse));
}

export function clauseIsViolated(use: ClauseUse, clause: u32, assignment: usize, value: u32): u32 {
  const threeAreFalse = u32((othersDiffer(use, assignment) | (value ^ u32(use.ownFalse))) === 0);
  return threeAreFalse & u32(use.isLong) ? u32(allAreFalse(clause, assignment)) : threeAreFalse;
}

export function relationIsViolated(relation: u32, assignment: usize): u32 {
  let tuple: u32 = 0;
  for (let at = scopeStart(relation), end = scopeStart(relation + 1); at < end; at += 4) {
    const value = i32(load<i16>(assignment + load<u32>(at)));
    if (value < 0) return 0;
    tuple = tuple * domainSize(load<u32>(at) >> 1) + value;
  }
  const bits = load<u32>(relationBits + ((relation - clausesEnd) << 2));
  return bits ? (u32(load<u8>(masks + bits + (tuple >> 3))) >> (tuple & 7)) & 1 : u32(violates(relation, assignment));
}

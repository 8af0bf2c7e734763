import { domainSizes, scopeStarts, scopes, useStarts, uses, variables } from './settings';

export const USE_BYTES: usize = 16;

/** A variable's occurrence in a binary table. */
@unmanaged
export class TableUse {
  constraint: u32;
  /** Twice the other variable, which is its offset in an assignment. */
  other: u32;
  /** The offset in `masks` of the row for the other's value 0. */
  rows: u32;
  rowBytes: u32;
}

/**
 * A variable's occurrence in a clause. It holds three literals. A clause of two repeats one, and a longer one has
 * the rest in its scope.
 */
@unmanaged
export class ClauseUse {
  constraint: u32;
  second: u32;
  third: u32;
  ownFalse: u8;
  secondFalse: u8;
  thirdFalse: u8;
  isLong: bool;
}

export enum Kind {
  Table,
  Clause,
  Relation,
  End,
}

export function firstUse(variable: u32, kind: Kind): usize {
  return uses + load<u32>(useStarts + ((3 * variable + kind) << 2)) * USE_BYTES;
}

/** Gives the address of a constraint's scope, which ends where the next constraint's starts. */
export function scopeStart(constraint: u32): usize {
  return scopes + (load<u32>(scopeStarts + (constraint << 2)) << 2);
}

export function domainSize(variable: u32): u32 {
  return load<u16>(domainSizes + (variable << 1));
}

export function maskBytes(variable: u32): u32 {
  return (domainSize(variable) + 7) >> 3;
}

export function assignmentBytes(): usize {
  return ((variables + 7) >> 3) << 4;
}

/** Asks the JavaScript host whether the assignment at that address violates a relation. */
export declare function violates(constraint: u32, assignment: usize): bool;

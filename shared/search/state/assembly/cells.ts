// On binary tables each move has a 16-bit cell with two flags. Until a weight is set, the cell also counts the
// constraints that the move's variable would violate. ../cells.ts has the same constants for the JavaScript side.

import { FIRST_ADDRESS } from './arrays';

/** The variable has this value now. Padding has the flag too, so that no scan takes it. */
export const HELD: i32 = 0x8000;
export const TABU: i32 = 0x4000;
export const COUNT: i32 = 0x1fff;

/** Whether `costs` is kept up to date in place of the cells' counts. */
export let isWeighted: bool = false;

export function setWeighted(value: bool): void {
  isWeighted = value;
}

export function cellOf(move: i32): i32 {
  return load<u16>(usize(move) << 1, FIRST_ADDRESS);
}

export function setCell(move: i32, cell: i32): void {
  store<u16>(usize(move) << 1, cell, FIRST_ADDRESS);
}

/** Adds to a cell, and returns the cell as it was. */
export function addToCell(move: i32, amount: i32): i32 {
  const cell = cellOf(move);
  setCell(move, cell + amount);
  return cell;
}

/** 1 or 0. */
export function heldBit(cell: i32): i32 {
  return cell >>> 15;
}

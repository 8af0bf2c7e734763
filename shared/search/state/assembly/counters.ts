// On binary tables each move has a 16-bit counter with two flags. Until a weight is set, the counter also counts the
// constraints that the move's variable would violate. ../counters.ts has the same constants for the JavaScript side.

import { FIRST_ADDRESS } from './arrays';

/** The flag of a variable's current value. Padding has the flag too, so that no scan picks it as a move. */
export const HELD: i32 = 0x8000;
export const TABU: i32 = 0x4000;
export const COUNT: i32 = 0x1fff;

/** Whether the 64-bit `costs` are kept up to date. The counters then hold only valid flags, and no valid counts. */
export let isWeighted: bool = false;

export function setWeighted(value: bool): void {
  isWeighted = value;
}

export function counterOf(move: i32): i32 {
  return load<u16>(usize(move) << 1, FIRST_ADDRESS);
}

export function setCounter(move: i32, counter: i32): void {
  store<u16>(usize(move) << 1, counter, FIRST_ADDRESS);
}

/** Adds to a counter, and returns the counter as it was. */
export function addToCounter(move: i32, amount: i32): i32 {
  const counter = counterOf(move);
  setCounter(move, counter + amount);
  return counter;
}

/** Returns 1 if the counter has the HELD flag, and otherwise 0. */
export function heldBit(counter: i32): i32 {
  return counter >>> 15;
}

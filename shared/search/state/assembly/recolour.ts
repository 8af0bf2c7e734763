// An unweighted move in a graph colouring. One pass over the neighbours updates the counts of the old and the new colour.

import { get, put } from './access';
import { candidates, conflictMoves, entryConstraints, FIRST_ADDRESS, found } from './arrays';
import { addToCounter, counterOf, heldBit } from './counters';
import { addViolated, dropViolated } from './violations';

const BLOCK: i32 = 4;
/** The degree from which `recolourInBlocks` is used. */
const MANY_NEIGHBOURS: i32 = 24;

/**
 * Moves one conflict in a neighbour's row of counters from the colour at byte offset `from` to the colour at `to`.
 * Returns the bitwise or of the two counters, which has the HELD flag if the neighbour has either colour.
 */
// @inline
function shiftCount(row: i32, from: usize, to: usize): i32 {
  const left = (usize(row) << 1) + from;
  const joined = (usize(row) << 1) + to;
  const before: i32 = load<u16>(left, FIRST_ADDRESS);
  const after: i32 = load<u16>(joined, FIRST_ADDRESS);
  store<u16>(left, before - 1, FIRST_ADDRESS);
  store<u16>(joined, after + 1, FIRST_ADDRESS);
  return before | after;
}

/**
 * Lists in `found` the neighbours that have this colour, among the blocks that `recolourInBlocks` put in `candidates`.
 */
function findColour(blockCount: i32, end: i32, colour: i32): i32 {
  const blocks = candidates;
  const list = conflictMoves;
  const entries = found;
  let count = 0;
  for (let block = 0; block < blockCount; block++) {
    const first = get(blocks, block);
    for (let at = first; at < first + BLOCK; at++) {
      put(entries, count, at);
      count += heldBit(counterOf(get(list, at) + colour)) & i32(at < end);
    }
  }
  return count;
}

/**
 * `recolour` for a vertex with many neighbours. Few of them have the old or the new colour, so the main pass only lists
 * the blocks of four neighbours that contain such a vertex, and those blocks are searched afterwards.
 */
function recolourInBlocks(start: i32, end: i32, from: i32, to: i32): void {
  const blocks = candidates;
  const list = conflictMoves;
  const left = usize(from) << 1;
  const joined = usize(to) << 1;
  let blockCount = 0;
  let at = start;
  for (; at + BLOCK <= end; at += BLOCK) {
    const rows = list + (usize(at) << 2);
    const counters =
      shiftCount(load<i32>(rows), left, joined) |
      shiftCount(load<i32>(rows, 4), left, joined) |
      shiftCount(load<i32>(rows, 8), left, joined) |
      shiftCount(load<i32>(rows, 12), left, joined);
    put(blocks, blockCount, at);
    blockCount += heldBit(counters);
  }
  put(blocks, blockCount, at);
  let rest = 0;
  for (; at < end; at++) rest |= shiftCount(get(list, at), left, joined);
  blockCount += heldBit(rest);

  for (let k = 0, count = findColour(blockCount, end, from); k < count; k++)
    dropViolated(get(entryConstraints, get(found, k)));
  for (let k = 0, count = findColour(blockCount, end, to); k < count; k++)
    addViolated(get(entryConstraints, get(found, k)));
}

/**
 * Updates the counts and the violated edges after a vertex has changed its colour. The vertex's neighbours are the
 * entries of `conflictMoves` from `start` up to `end`.
 */
export function recolour(start: i32, end: i32, from: i32, to: i32): void {
  if (end - start >= MANY_NEIGHBOURS) {
    recolourInBlocks(start, end, from, to);
    return;
  }
  const list = conflictMoves;
  const repaired = found;
  const broken = candidates;
  let repairs = 0;
  let breaks = 0;
  for (let at = start; at < end; at++) {
    const row = get(list, at);
    put(repaired, repairs, at);
    put(broken, breaks, at);
    repairs += heldBit(addToCounter(row + from, -1));
    breaks += heldBit(addToCounter(row + to, 1));
  }
  for (let k = 0; k < repairs; k++) dropViolated(get(entryConstraints, get(repaired, k)));
  for (let k = 0; k < breaks; k++) addViolated(get(entryConstraints, get(broken, k)));
}

import { allocate } from '../../search/evaluators/assembly/memory';
import { Lane } from './lane';
import { KEEP_LIMITS, populationSize } from './settings';

// An entry is a penalty (i64) and an individual's address. In a ring, the commonest step takes no moves: a newcomer
// as good as the best goes in front, and the worst falls off the back.
const ENTRY: usize = 16;
const INDIVIDUAL: usize = 8;

export let ringMask: usize = 0;
let sortSpace: usize = 0;

export function prepareRanking(): void {
  ringMask = (ENTRY << (32 - clz(populationSize - 1))) - 1;
  sortSpace = allocate(2 * populationSize * ENTRY);
}

function entryAt(lane: Lane, rank: u32, mask: usize): usize {
  return lane.ring + ((lane.head + rank * ENTRY) & mask);
}

export function individualAt(lane: Lane, rank: u32, mask: usize): usize {
  return load<usize>(entryAt(lane, rank, mask), INDIVIDUAL);
}

export function penaltyAt(lane: Lane, rank: u32, mask: usize): i64 {
  return load<i64>(entryAt(lane, rank, mask));
}

export function setPenaltyAt(lane: Lane, rank: u32, penalty: i64): void {
  store<i64>(entryAt(lane, rank, ringMask), penalty);
}

/** Linear ranking selection. The product's high word is a uniform rank, and its low word decides whether to mirror it. */
export function selectParent(lane: Lane, number: u32, size: u32, mask: usize): usize {
  const spot = u64(number) * u64(size);
  const rank = u32(spot >> 32);
  return individualAt(lane, select<u32>(rank, size - 1 - rank, u32(spot) <= load<u32>(rank << 2, KEEP_LIMITS)), mask);
}

/** Ranks an individual among the best `count`, ahead of its equals, by moving the nearer end of the ring. */
export function insert(lane: Lane, count: u32, individual: usize, penalty: i64, mask: usize): void {
  const ring = lane.ring;
  let gap: usize;
  if (count > 0 && penaltyAt(lane, count >> 1, mask) < penalty) {
    gap = (lane.head + count * ENTRY) & mask;
    for (let next = (gap - ENTRY) & mask; load<i64>(ring + next) >= penalty; next = (next - ENTRY) & mask) {
      v128.store(ring + gap, v128.load(ring + next));
      gap = next;
    }
  } else {
    let next = lane.head;
    gap = (next - ENTRY) & mask;
    lane.head = gap;
    for (; count > 0 && load<i64>(ring + next) < penalty; next = (next + ENTRY) & mask) {
      v128.store(ring + gap, v128.load(ring + next));
      gap = next;
    }
  }
  store<i64>(ring + gap, penalty);
  store<usize>(ring + gap, individual, INDIVIDUAL);
}

function merge(to: usize, start: usize, middle: usize, end: usize): void {
  let left = start;
  let right = middle;
  for (let out = to; left < middle || right < end; out += ENTRY) {
    const takesLeft = right === end || (left < middle && load<i64>(left) <= load<i64>(right));
    v128.store(out, v128.load(takesLeft ? left : right));
    if (takesLeft) left += ENTRY;
    else right += ENTRY;
  }
}

function endOfAscent(start: usize, end: usize): usize {
  let at = min(start + ENTRY, end);
  while (at < end && load<i64>(at - ENTRY) <= load<i64>(at)) at += ENTRY;
  return at;
}

/** Ranks the population again after rescoring. It is a natural merge sort, so equals keep their order. */
export function rankAgain(lane: Lane): void {
  const bytes = populationSize * ENTRY;
  let from = sortSpace;
  let to = sortSpace + bytes;
  for (let rank: u32 = 0; rank < populationSize; rank++) {
    v128.store(from + rank * ENTRY, v128.load(entryAt(lane, rank, ringMask)));
  }
  while (endOfAscent(from, from + bytes) < from + bytes) {
    for (let start = from; start < from + bytes; ) {
      const middle = endOfAscent(start, from + bytes);
      const end = endOfAscent(middle, from + bytes);
      merge(to + (start - from), start, middle, end);
      start = end;
    }
    const sorted = to;
    to = from;
    from = sorted;
  }
  for (let at: usize = 0; at < bytes; at += ENTRY) v128.store(lane.ring + at, v128.load(from + at));
  lane.head = 0;
}

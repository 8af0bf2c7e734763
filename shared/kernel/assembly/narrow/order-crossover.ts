import { identity, POSITIONS, positionsBelow, splat } from './genome';

// A permutation is a byte shuffle, so composing two is one instruction.

/** For each set of 8 positions, its members in a row: as the low half of 16, and as the high half behind 8 zeros. */
const LOW_MEMBERS: usize = memory.data(256 * 8, 16);
const HIGH_MEMBERS: usize = memory.data(257 * 16, 16);
for (let set: usize = 0; set < 256; set++) {
  for (let rest = set, count: usize = 0; rest; rest &= rest - 1, count++) {
    store<u8>((set << 3) + count, ctz(rest), LOW_MEMBERS);
    store<u8>((set << 4) + 8 + count, 8 + ctz(rest), HIGH_MEMBERS);
  }
}

/** Moves the chosen genes to the front, in order. */
function compress(genes: v128, chosen: u32): v128 {
  const low = chosen & 255;
  const high = v128.load(((chosen >> 8) << 4) + 8 - popcnt(low), HIGH_MEMBERS);
  return i8x16.swizzle(genes, v128.or(v128.load64_zero(low << 3, LOW_MEMBERS), high));
}

/** Gives the shuffle that brings position `start` to the front of n genes. */
function rotation(start: u32, n: u32): v128 {
  const shifted = i8x16.add(identity(), splat(start));
  return i8x16.min_u(shifted, i8x16.sub(shifted, splat(n)));
}

function isInSegment(positions: v128, from: u32, to: u32): v128 {
  const offsets = i8x16.sub(positions, splat(from));
  return i8x16.eq(i8x16.min_u(offsets, splat(to - from)), offsets);
}

/** Seen from behind the segment, a child is the other parent's remaining genes followed by the segment. */
function order1Child(own: usize, ownTurned: v128, otherTurned: v128, from: u32, to: u32, isFree: v128): v128 {
  const isTaken = isInSegment(i8x16.swizzle(v128.load(own, POSITIONS), otherTurned), from, to);
  return v128.bitselect(compress(otherTurned, i8x16.bitmask(isTaken) ^ 0xffff), ownTurned, isFree);
}

export function order1(a: usize, b: usize, first: usize, second: usize, from: u32, to: u32, n: u32): void {
  const turn = rotation(to + 1, n);
  const turnBack = rotation(n - to - 1, n);
  const x = i8x16.swizzle(v128.load(a), turn);
  const y = i8x16.swizzle(v128.load(b), turn);
  const isFree = positionsBelow(n - 1 - (to - from), 0);
  v128.store(first, i8x16.swizzle(order1Child(a, x, y, from, to, isFree), turnBack));
  v128.store(second, i8x16.swizzle(order1Child(b, y, x, from, to, isFree), turnBack));
}

/** A gene gives way at most 15 times, and a settled one stays, so four squarings of that step settle them all. */
function pmxChild(own: usize, other: v128, from: u32, to: u32, segment: v128): v128 {
  const positions = v128.load(own, POSITIONS);
  let successor = v128.bitselect(i8x16.swizzle(other, positions), identity(), isInSegment(positions, from, to));
  successor = i8x16.swizzle(successor, successor);
  successor = i8x16.swizzle(successor, successor);
  successor = i8x16.swizzle(successor, successor);
  successor = i8x16.swizzle(successor, successor);
  return v128.bitselect(v128.load(own), i8x16.swizzle(successor, other), segment);
}

export function pmx(a: usize, b: usize, first: usize, second: usize, from: u32, to: u32): void {
  const segment = v128.xor(positionsBelow(from, 0), positionsBelow(to + 1, 0));
  v128.store(first, pmxChild(a, v128.load(b), from, to, segment));
  v128.store(second, pmxChild(b, v128.load(a), from, to, segment));
}

/** Four doublings of the step along a cycle find each position's leader, the lowest in its cycle. */
export function cycle(a: usize, b: usize, first: usize, second: usize): void {
  const x = v128.load(a);
  const y = v128.load(b);
  let step = i8x16.swizzle(v128.load(a, POSITIONS), y);
  let leader = i8x16.min_u(identity(), step);
  step = i8x16.swizzle(step, step);
  leader = i8x16.min_u(leader, i8x16.swizzle(leader, step));
  step = i8x16.swizzle(step, step);
  leader = i8x16.min_u(leader, i8x16.swizzle(leader, step));
  step = i8x16.swizzle(step, step);
  leader = i8x16.min_u(leader, i8x16.swizzle(leader, step));
  // A cycle comes from `a` if the leaders up to its own are odd in number.
  let isOdd = i8x16.eq(leader, identity());
  isOdd = v128.xor(isOdd, i64x2.shl(isOdd, 8));
  isOdd = v128.xor(isOdd, i64x2.shl(isOdd, 16));
  isOdd = v128.xor(isOdd, i64x2.shl(isOdd, 32));
  isOdd = v128.xor(isOdd, i8x16.swizzle(isOdd, i32x4(-1, -1, 0x07070707, 0x07070707)));
  const exchange = v128.and(v128.xor(x, y), i8x16.swizzle(isOdd, leader));
  v128.store(first, v128.xor(y, exchange));
  v128.store(second, v128.xor(x, exchange));
}

import { variables } from './settings';

// These functions check a plug-in's genome. The host has already checked that each gene is a number of 15 bits.

/** A u32 for each variable: the latest order that it was seen in. */
const SEEN_IN: usize = memory.data(4 * 32768, 64);
let orders: u32 = 0;

/** Loads sixteen genes as bytes, with 255 in place of those from position `count` on. */
function bytesOf(genes: usize, count: i32): v128 {
  const positions = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const bytes = i8x16.narrow_i16x8_u(v128.load(genes), v128.load(genes, 16));
  return v128.or(bytes, i8x16.ge_s(positions, i8x16.splat(i8(count))));
}

/** Each byte gets a bit for a gene from `first` to `first + 7`. A swizzle gives 0 for an index past 15. */
function bitsFrom(first: i8, low: v128, high: v128): v128 {
  const bits = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 0, 0, 0, 0, 0, 0, 0, 0);
  const floor = i8x16.splat(first);
  return v128.or(i8x16.swizzle(bits, i8x16.sub(low, floor)), i8x16.swizzle(bits, i8x16.sub(high, floor)));
}

/** Joins the halves of two vectors, and interleaves the results. */
function fold(a: v128, b: v128): v128 {
  return v128.or(
    i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23),
    i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31),
  );
}

/** Checks an order of up to 32 genes. It is a permutation if its n genes include every number below n. */
function isShortPermutation(order: usize, n: i32): bool {
  const low = bytesOf(order, n);
  const high = bytesOf(order + 32, n - 16);
  const even = fold(bitsFrom(0, low, high), bitsFrom(16, low, high));
  const sets = fold(even, fold(bitsFrom(8, low, high), bitsFrom(24, low, high)));
  const pair = i64x2.extract_lane(sets, 0) | i64x2.extract_lane(sets, 1);
  return u32(pair | (pair >> 32)) === u32.MAX_VALUE >> (32 - n);
}

export function isPermutation(order: usize): bool {
  const n = variables;
  const end = order + (n << 1);
  if (n <= 32) return isShortPermutation(order, n);
  if (++orders === 0) {
    memory.fill(SEEN_IN, 0, 4 * 32768);
    orders = 1;
  }
  for (let at = order, stamp = orders; at < end; at += 2) {
    const gene = u32(load<u16>(at));
    if (gene >= n || load<u32>(gene << 2, SEEN_IN) === stamp) return false;
    store<u32>(gene << 2, stamp, SEEN_IN);
  }
  return true;
}

/** Checks that each value is from `lowest` to below its size. The last vector must be padded with values 0 and sizes 1. */
export function isWithinDomains(values: usize, sizes: usize, lowest: i16): bool {
  const floor = i16x8.splat(lowest - 1);
  let fits = i16x8.splat(-1);
  for (let at: usize = 0, end = variables << 1; at < end; at += 16) {
    const numbers = v128.load(values + at);
    fits = v128.and(fits, v128.and(i16x8.gt_s(numbers, floor), i16x8.lt_s(numbers, v128.load(sizes + at))));
  }
  return i16x8.all_true(fits);
}

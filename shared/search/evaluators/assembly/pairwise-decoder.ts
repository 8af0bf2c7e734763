import { rowBytes, rowStride, rows } from './dense-rows';
import { laneBytes, variables } from './settings';
import { UNASSIGNED } from './unassigned-penalty';

// The inner loop of dense-decoder.ts, for lanes of one word. Rows of up to 128 bytes stay in registers.
// Reading a lane back from vectors just written takes long, so the vectors lag two or three variables behind, and
// those few rows are consulted lane by lane.

/** The values that still fit each variable, as a row of dense-rows.ts. */
export const LIVE: usize = memory.data(64 * 1024 + 128, 64);

// @inline
function laneOf<Lane, Word>(row: usize, variable: u32): Word {
  return <Word>load<Lane>(row + variable * sizeof<Lane>());
}

/**
 * Gives the address of the bit sets that say which values the other variables may keep once this variable takes its
 * lowest value in `values`. If `values` is empty, the variable stays unassigned, and the sets allow everything.
 */
// @inline
function rowOfLowest<Word>(table: usize, stride: u32, variable: u32, values: Word): usize {
  return table + variable * (8 * sizeof<Word>() + 1) * stride + u32(ctz<Word>(values)) * stride;
}

// @inline
function kept(live: v128, a: v128, b: v128, to: usize): v128 {
  const left = v128.and(live, v128.and(a, b));
  v128.store(to, left);
  return left;
}

// @inline
function keepLongRows(live: usize, a: usize, b: usize): void {
  for (let at: usize = 0, end = rowBytes; at < end; at += 32) {
    v128.store(at, v128.and(v128.load(live + at), v128.and(v128.load(a + at), v128.load(b + at))), LIVE);
    const allowed = v128.and(v128.load(a + at, 16), v128.load(b + at, 16));
    v128.store(at, v128.and(v128.load(live + at, 16), allowed), LIVE + 16);
  }
}

/** Gives a bit for each variable in two vectors that has no value left. */
// @inline
function emptyLanes<Lane>(low: v128, high: v128): u64 {
  const zero = i32x4.splat(0);
  if (sizeof<Lane>() === 2) return u32(i8x16.bitmask(i8x16.narrow_i16x8_s(i16x8.eq(low, zero), i16x8.eq(high, zero))));
  if (sizeof<Lane>() === 4) return u32(i32x4.bitmask(i32x4.eq(low, zero)) | (i32x4.bitmask(i32x4.eq(high, zero)) << 4));
  return u32(i64x2.bitmask(i64x2.eq(low, zero)) | (i64x2.bitmask(i64x2.eq(high, zero)) << 2));
}

function noteUnassigned<Lane>(): void {
  const lanes: u32 = 32 / sizeof<Lane>();
  for (let first: u32 = 0, at: usize = 0, bytes = rowBytes; at < bytes; first += 64) {
    let set: u64 = 0;
    for (let lane: u32 = 0; lane < 64 && at < bytes; lane += lanes, at += 32) {
      set |= emptyLanes<Lane>(v128.load(at, LIVE), v128.load(at, LIVE + 16)) << lane;
    }
    store<u64>(first >> 3, set & (u64.MAX_VALUE >> (64 - min<u32>(64, variables - first))), UNASSIGNED);
  }
}

/** Decodes the order from `at` to `end`, two variables at a time. `bytes` is a short row's constant length, or 0. */
// @inline
function decodePairs<Lane, Word>(live: usize, at: usize, end: usize, bytes: u32): void {
  const stride: u32 = bytes === 0 ? rowStride : bytes <= 32 ? 32 : bytes <= 64 ? 64 : 128;
  const table = rows;
  let l0 = v128.load(live);
  let l1 = v128.load(live, 16);
  let l2 = bytes > 32 ? v128.load(live, 32) : l1;
  let l3 = bytes > 48 ? v128.load(live, 48) : l1;
  let l4 = bytes > 64 ? v128.load(live, 64) : l1;
  let l5 = bytes > 80 ? v128.load(live, 80) : l1;
  let l6 = bytes > 96 ? v128.load(live, 96) : l1;
  let l7 = bytes > 112 ? v128.load(live, 112) : l1;
  let v = u32(load<u16>(at));
  let w = u32(load<u16>(at, 2));
  let forV = laneOf<Lane, Word>(live, v);
  let forW = laneOf<Lane, Word>(live, w);
  do {
    const a = rowOfLowest<Word>(table, stride, v, forV);
    const b = rowOfLowest<Word>(table, stride, w, forW & laneOf<Lane, Word>(a, w));
    at += 4;
    // Past the end, the last pair is read again, to no effect.
    v = u32(load<u16>(min(at, end - 4)));
    w = u32(load<u16>(min(at, end - 4), 2));
    forV = laneOf<Lane, Word>(live, v) & laneOf<Lane, Word>(a, v) & laneOf<Lane, Word>(b, v);
    forW = laneOf<Lane, Word>(live, w) & laneOf<Lane, Word>(a, w) & laneOf<Lane, Word>(b, w);
    if (bytes > 0) l0 = kept(l0, v128.load(a), v128.load(b), LIVE);
    if (bytes > 0) l1 = kept(l1, v128.load(a, 16), v128.load(b, 16), LIVE + 16);
    if (bytes > 32) l2 = kept(l2, v128.load(a, 32), v128.load(b, 32), LIVE + 32);
    if (bytes > 48) l3 = kept(l3, v128.load(a, 48), v128.load(b, 48), LIVE + 48);
    if (bytes > 64) l4 = kept(l4, v128.load(a, 64), v128.load(b, 64), LIVE + 64);
    if (bytes > 80) l5 = kept(l5, v128.load(a, 80), v128.load(b, 80), LIVE + 80);
    if (bytes > 96) l6 = kept(l6, v128.load(a, 96), v128.load(b, 96), LIVE + 96);
    if (bytes > 112) l7 = kept(l7, v128.load(a, 112), v128.load(b, 112), LIVE + 112);
    if (bytes === 0) keepLongRows(live, a, b);
    live = LIVE;
  } while (at < end);
  if (bytes === 0) {
    noteUnassigned<Lane>();
    return;
  }
  const lanes: u32 = 32 / sizeof<Lane>();
  let set = emptyLanes<Lane>(l0, l1);
  if (bytes > 32) set |= emptyLanes<Lane>(l2, bytes > 48 ? l3 : l2) << lanes;
  if (bytes > 64) set |= emptyLanes<Lane>(l4, bytes > 80 ? l5 : l4) << (2 * lanes);
  if (bytes > 96) set |= emptyLanes<Lane>(l6, bytes > 112 ? l7 : l6) << (3 * lanes);
  store<u64>(UNASSIGNED, set & (u64.MAX_VALUE >> (64 - variables)));
}

function decodeBySize<Lane>(live: usize, at: usize, end: usize): void {
  const bytes = rowBytes;
  if (bytes === 32) decodePairs<Lane, u32>(live, at, end, 32);
  else if (bytes === 48) decodePairs<Lane, u32>(live, at, end, 48);
  else if (bytes === 64) decodePairs<Lane, u32>(live, at, end, 64);
  else if (bytes === 80) decodePairs<Lane, u32>(live, at, end, 80);
  else if (bytes === 96) decodePairs<Lane, u32>(live, at, end, 96);
  else if (bytes === 112) decodePairs<Lane, u32>(live, at, end, 112);
  else if (bytes === 128) decodePairs<Lane, u32>(live, at, end, 128);
  else decodePairs<Lane, u32>(live, at, end, 0);
}

/** Decodes a part of an order, starting with the fitting values at `live`, and fills LIVE and UNASSIGNED. */
export function decodeRange(live: usize, at: usize, end: usize): void {
  if (laneBytes === 2) decodeBySize<u16>(live, at, end);
  else if (laneBytes === 4) decodeBySize<u32>(live, at, end);
  else decodePairs<u64, u64>(live, at, end, 0);
}

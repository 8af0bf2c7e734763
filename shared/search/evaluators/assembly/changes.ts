import { allocateZeros } from './memory';
import { variables } from './settings';

/** The positions that `findChanges` found, ascending: a u32 for each, doubled to be an offset. */
export let changes: usize = 0;

export function prepareChanges(): void {
  changes = allocateZeros(variables << 2);
}

function sameOfSixteen(a: usize, b: usize): u64 {
  const low = i16x8.eq(v128.load(a), v128.load(b));
  return u32(i8x16.bitmask(i8x16.narrow_i16x8_s(low, i16x8.eq(v128.load(a, 16), v128.load(b, 16)))));
}

/** Lists where two genomes or assignments differ, and gives the list's end. Gives 0 if there are `tooMany`. */
export function findChanges(a: usize, b: usize, tooMany: u32): usize {
  let end = changes;
  let found: u32 = 0;
  for (let first: u32 = 0, n = variables; first < n; first += 64) {
    const count = min<u32>(64, n - first);
    let same: u64 = 0;
    let done: u32 = 0;
    do {
      same |= sameOfSixteen(a + ((first + done) << 1), b + ((first + done) << 1)) << done;
      done += 16;
    } while (done < count);
    const differing = ~same & (u64.MAX_VALUE >> (64 - count));
    found += u32(popcnt(differing));
    if (found >= tooMany) return 0;
    for (let rest = differing; rest; rest &= rest - 1, end += 4) {
      store<u32>(end, (first + u32(ctz(rest))) << 1);
    }
  }
  return end;
}

/** Counts the positions at which two genomes differ, and stops at `enough` or soon after. */
export function countChanges(a: usize, b: usize, enough: u32): u32 {
  let found: u32 = 0;
  for (let at: usize = 0, end = variables << 1; at < end && found < enough; at += 32) {
    found += 16 - u32(popcnt(sameOfSixteen(a + at, b + at)));
  }
  return found;
}

/** Gives the offset of the first position at which two genomes differ. There must be one. */
export function firstChange(a: usize, b: usize): usize {
  let at: usize = 0;
  while (sameOfSixteen(a + at, b + at) === 0xffff) at += 32;
  return at + (u32(ctz(~sameOfSixteen(a + at, b + at))) << 1);
}

/** Gives the offset of the last such position. */
export function lastChange(a: usize, b: usize): usize {
  let at: usize = ((variables - 1) >> 4) << 5;
  let differing = ~u32(sameOfSixteen(a + at, b + at)) & (0xffff >> (15 - ((variables - 1) & 15)));
  while (!differing) {
    at -= 32;
    differing = ~u32(sameOfSixteen(a + at, b + at)) & 0xffff;
  }
  return at + ((31 - clz(differing)) << 1);
}

// A set of numbers is held as one bit for each, in 64-bit words.

export function flipBit(set: usize, member: u32, flips: u32): void {
  const word = set + ((member >> 6) << 3);
  store<u64>(word, load<u64>(word) ^ (u64(flips) << member));
}

/** Writes the `count` members in ascending order, as u32. */
export function writeMembers(set: usize, count: u32, to: usize): void {
  for (let first: u32 = 0, end = to + (count << 2); to < end; first += 64) {
    for (let rest = load<u64>(set + (first >> 3)); rest; rest &= rest - 1, to += 4) {
      store<u32>(to, first + u32(ctz(rest)));
    }
  }
}

/** For each word of the indexed set, a u16: how many members lie in the words before it. A vector of 0xffff follows. */
const MEMBERS_BEFORE: usize = memory.data(2 * 512 + 32, 16);
/** For each byte and each index below 8, the place of the byte's set bit with that index. */
const PLACES_IN_BYTE: usize = memory.data(256 * 8, 16);
for (let byte: u32 = 0; byte < 256; byte++) {
  for (let rest = byte, at = byte << 3; rest; rest &= rest - 1) store<u8>(at++, ctz(rest), PLACES_IN_BYTE);
}

/** Gives the place of the set bit that has `index` set bits below it, without a branch (broadword select: Vigna, 2008). */
function placeInWord(bits: u64, index: u32): u32 {
  const ones = (u64(0x01010101) << 32) | 0x01010101;
  const highs = ones << 7;
  const upToByte = u64(i64x2.extract_lane(i8x16.popcnt(i64x2.splat(bits)), 0)) * ones;
  const shift = u32(popcnt((((u64(index) * ones) | highs) - upToByte) & highs)) << 3;
  const rest = index - (u32((upToByte << 8) >> shift) & 0xff);
  return shift + load<u8>(((u32(bits >> shift) & 0xff) << 3) + rest, PLACES_IN_BYTE);
}

/** Gives the member that has `index` smaller members. The set must have one. */
export function memberAt(set: usize, index: u32): u32 {
  let word = set;
  for (let count = u32(popcnt(load<u64>(word))); index >= count; count = u32(popcnt(load<u64>(word)))) {
    index -= count;
    word += 8;
  }
  return ((word - set) << 3) + placeInWord(load<u64>(word), index);
}

/** Prepares `indexedMemberAt` for a set of up to 32,768 numbers below `size`. */
export function indexMembers(set: usize, size: u32): void {
  const words = (size + 63) >> 6;
  for (let word: u32 = 0, before: u32 = 0; word < words; word++) {
    store<u16>(word << 1, before, MEMBERS_BEFORE);
    before += u32(popcnt(load<u64>(set + (word << 3))));
  }
  v128.store(words << 1, i16x8.splat(-1), MEMBERS_BEFORE);
  v128.store(words << 1, i16x8.splat(-1), MEMBERS_BEFORE + 16);
}

/** Does what `memberAt` does for the set that was indexed last, with no branch on `index` to mispredict. */
export function indexedMemberAt(set: usize, size: u32, index: u32): u32 {
  const wanted = i16x8.splat(i16(index));
  let word: u32 = -1;
  for (let at: usize = 0, end = ((size + 63) >> 6) << 1; at < end; at += 32) {
    const low = i16x8.le_u(v128.load(at, MEMBERS_BEFORE), wanted);
    const high = i16x8.le_u(v128.load(at, MEMBERS_BEFORE + 16), wanted);
    word += popcnt(i8x16.bitmask(i8x16.narrow_i16x8_s(low, high)));
  }
  return (word << 6) + placeInWord(load<u64>(set + (word << 3)), index - load<u16>(word << 1, MEMBERS_BEFORE));
}

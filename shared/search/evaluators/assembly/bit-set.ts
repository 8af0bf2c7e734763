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

function countAt(word: usize): u32 {
  return u32(popcnt(load<u64>(word)));
}

/** Gives the member that has `index` smaller members. The set must have one, and be followed by 24 readable bytes. */
export function memberAt(set: usize, index: u32): u32 {
  let word = set;
  for (; ; word += 32) {
    const count = countAt(word) + countAt(word + 8) + countAt(word + 16) + countAt(word + 24);
    if (index < count) break;
    index -= count;
  }
  // The rest is a binary search with masks in place of branches, which would be mispredicted.
  for (let words: u32 = 2; words > 0; words--) {
    const count = countAt(word) + (words === 2 ? countAt(word + 8) : 0);
    const passes = -u32(index >= count);
    index -= count & passes;
    word += (words << 3) & passes;
  }
  const bits = load<u64>(word);
  let place: u32 = 0;
  for (let width: u32 = 32; width > 0; width >>= 1) {
    place += width & -u32(u32(popcnt(bits << (64 - place - width))) <= index);
  }
  return ((word - set) << 3) + place;
}

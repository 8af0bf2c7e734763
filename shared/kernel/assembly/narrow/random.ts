// xoshiro128++ for four lanes at once. Every step of the loop takes a fixed count of numbers, so lanes stay in step.

/** The generators' states and the drawn numbers are stored in rows, with one u32 for each of 16 lanes. */
const ROW: usize = 64;
const STATE: usize = memory.data(4 * 64, 64);
const DRAWN: usize = memory.data(16 * 64, 64);

function rotateLeft(words: v128, bits: i32): v128 {
  return v128.or(i32x4.shl(words, bits), i32x4.shr_u(words, 32 - bits));
}

export function setStateWord(lane: u32, word: u32, value: u32): void {
  store<u32>(word * ROW + (lane << 2), value, STATE);
}

export function moveState(to: u32, from: u32): void {
  for (let word: u32 = 0; word < 4; word++) setStateWord(to, word, load<u32>(word * ROW + (from << 2), STATE));
}

/** Draws the next `count` numbers of the first `lanes` lanes. */
export function draw(count: u32, lanes: u32): void {
  const end = count * ROW;
  for (let group: usize = 0; group < lanes << 2; group += 16) {
    let s0 = v128.load(group, STATE);
    let s1 = v128.load(group, STATE + ROW);
    let s2 = v128.load(group, STATE + 2 * ROW);
    let s3 = v128.load(group, STATE + 3 * ROW);
    for (let at = group; at < end; at += ROW) {
      v128.store(at, i32x4.add(rotateLeft(i32x4.add(s0, s3), 7), s0), DRAWN);
      const shifted = i32x4.shl(s1, 9);
      s2 = v128.xor(s2, s0);
      s3 = v128.xor(s3, s1);
      s1 = v128.xor(s1, s2);
      s0 = v128.xor(s0, s3);
      s2 = v128.xor(s2, shifted);
      s3 = rotateLeft(s3, 11);
    }
    v128.store(group, s0, STATE);
    v128.store(group, s1, STATE + ROW);
    v128.store(group, s2, STATE + 2 * ROW);
    v128.store(group, s3, STATE + 3 * ROW);
  }
}

/** Gives one of the numbers of the latest `draw`. */
export function drawn(lane: u32, index: u32): u32 {
  return load<u32>(index * ROW + (lane << 2), DRAWN);
}

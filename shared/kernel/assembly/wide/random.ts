// xoshiro128++ for one lane. Numbers are made well ahead, so that nothing waits for them after a mispredicted branch.

const STATE: usize = memory.data(16, 16);
const AHEAD: u32 = 64;
/** Has room for a random number for each gene, and for those that are made ahead. */
const NUMBERS: usize = memory.data(4 * (32768 + 64), 64);

/** Offsets in NUMBERS: of the latest draw, of the next, and of the end. */
let latest: usize = 0;
let next: usize = 0;
let end: usize = 0;

export function setStateWord(_lane: u32, word: u32, value: u32): void {
  store<u32>(word << 2, value, STATE);
  next = end;
}

export function moveState(_to: u32, _from: u32): void {}

function refill(count: u32): void {
  let at: usize = 0;
  for (; next < end; next += 4, at += 4) store<u32>(at, load<u32>(next, NUMBERS), NUMBERS);
  next = 0;
  end = (count + AHEAD) << 2;
  let s0 = load<u32>(STATE);
  let s1 = load<u32>(STATE, 4);
  let s2 = load<u32>(STATE, 8);
  let s3 = load<u32>(STATE, 12);
  for (const last = end; at < last; at += 4) {
    store<u32>(at, rotl<u32>(s0 + s3, 7) + s0, NUMBERS);
    const shifted = s1 << 9;
    s2 ^= s0;
    s3 ^= s1;
    s1 ^= s2;
    s0 ^= s3;
    s2 ^= shifted;
    s3 = rotl<u32>(s3, 11);
  }
  store<u32>(STATE, s0);
  store<u32>(STATE, s1, 4);
  store<u32>(STATE, s2, 8);
  store<u32>(STATE, s3, 12);
}

export function draw(count: u32, _lanes: u32): void {
  if (next + (count << 2) > end) refill(count);
  latest = next;
  next += count << 2;
}

/** Gives one of the numbers of the latest `draw`. */
export function drawn(_lane: u32, index: u32): u32 {
  return load<u32>(latest + (index << 2), NUMBERS);
}

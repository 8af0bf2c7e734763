import { CONFLICT_ROWS, DOMAIN_SIZES, isOrder, variables } from '../settings';
import { INDIVIDUAL_BYTES, LIVE } from './genome';
import { ALONE, pairWeight } from './weights';

/** A variable has 33 rows of conflicts, since the lowest bit of an empty set is 32. That last row rules nothing out. */
export const VARIABLE_ROWS: u32 = 33 * 32;
const NONE: u32 = 1 << 16;

const WHOLE_DOMAINS: usize = memory.data(32, 16);

export function prepareDecoder(): void {
  // A variable past the last has one value, so it never counts as unassigned.
  for (let i: u32 = 0; i < 16; i++) {
    store<u16>(i << 1, i < variables ? (u32(1) << u32(load<u16>(i << 1, DOMAIN_SIZES))) - 1 : u32(1), WHOLE_DOMAINS);
  }
}

/**
 * Decodes by striking out the values that each assignment rules out. A variable's own value survives and the lower
 * ones are gone, so at the end its lowest live value is its value, and none is left if it is unassigned. That makes
 * the last step needless. Each step waits for the one before, so the children take turns.
 */
export function decodeAll(start: usize, end: usize): void {
  if (!isOrder) return;
  const low = v128.load(WHOLE_DOMAINS);
  const high = v128.load(WHOLE_DOMAINS, 16);
  for (let child = start; child < end; child += INDIVIDUAL_BYTES) {
    const row = u32(load<u8>(child)) * VARIABLE_ROWS;
    v128.store(child, v128.andnot(low, v128.load(row, CONFLICT_ROWS)), LIVE);
    v128.store(child, v128.andnot(high, v128.load(row, CONFLICT_ROWS + 16)), LIVE + 16);
  }
  for (let position: u32 = 1, last = variables - 1; position < last; position++) {
    let child = start;
    do {
      const variable = u32(load<u8>(child + position));
      const row = variable * VARIABLE_ROWS + (ctz(u32(load<u16>(child + (variable << 1), LIVE))) << 5);
      v128.store(child, v128.andnot(v128.load(child, LIVE), v128.load(row, CONFLICT_ROWS)), LIVE);
      v128.store(child, v128.andnot(v128.load(child, LIVE + 16), v128.load(row, CONFLICT_ROWS + 16)), LIVE + 16);
      child += INDIVIDUAL_BYTES;
    } while (child < end);
  }
}

export function unassignedSet(individual: usize): u32 {
  const zero = i16x8.splat(0);
  const low = i16x8.eq(v128.load(individual, LIVE), zero);
  return i8x16.bitmask(i8x16.narrow_i16x8_s(low, i16x8.eq(v128.load(individual, LIVE + 16), zero)));
}

export function decodedValue(individual: usize, variable: u32): i32 {
  const live = u32(load<u16>(individual + (variable << 1), LIVE));
  return live ? ctz(live) : -1;
}

function alone(weights: usize, variable: u32): i32 {
  return load<i32>(weights + (variable << 2), ALONE);
}

/**
 * What each unassigned variable costs alone, less the constraints between two of them, which were counted twice.
 * A further variable never lowers the sum, so once three have passed `bound` the others cannot matter.
 */
export function orderPenalty(individual: usize, weights: usize, bound: i64): i32 {
  const set = unassignedSet(individual);
  const afterOne = set & (set - 1);
  const afterTwo = afterOne & (afterOne - 1);
  const afterThree = afterTwo & (afterTwo - 1);
  const i = ctz(set | NONE);
  const j = ctz(afterOne | NONE);
  const k = ctz(afterTwo | NONE);
  let sum = alone(weights, i) + alone(weights, j) + alone(weights, k);
  sum -= pairWeight(weights, i, j) + pairWeight(weights, i, k) + pairWeight(weights, j, k);
  for (let rest = afterThree & -u32(i64(sum) <= bound); rest; rest &= rest - 1) {
    sum += alone(weights, ctz(rest));
    for (let earlier = set ^ rest; earlier; earlier &= earlier - 1) sum -= pairWeight(weights, ctz(earlier), ctz(rest));
  }
  return sum;
}

import { CONFLICT_ROWS } from '../settings';
import { VARIABLE_ROWS } from './order-penalty';
import { PAIR_ROW, PAIRS, raiseAround, raisePair } from './weights';

// A row of CONFLICT_ROWS has, for each variable, the 16-bit set of its values that the row's value rules out. It
// takes two vectors: variables 0 to 7 are the low half. The loops over variables are written out, with no branches.

/** For each variable, where its rows begin, and where the row of its value in the genome at hand is. */
const FIRST_ROWS: usize = memory.data(32, 16);
const ROWS: usize = memory.data(32, 16);
for (let i: u32 = 0; i < 16; i++) store<u16>(i << 1, i * VARIABLE_ROWS, FIRST_ROWS);

function findRows(genes: v128): void {
  v128.store(ROWS, i16x8.add(i16x8.shl(i16x8.extend_low_i8x16_u(genes), 5), v128.load(FIRST_ROWS)));
  v128.store(ROWS, i16x8.add(i16x8.shl(i16x8.extend_high_i8x16_u(genes), 5), v128.load(FIRST_ROWS, 16)), 16);
}

function lowRow(variable: u32): v128 {
  return v128.load(load<u16>(ROWS + (variable << 1)), CONFLICT_ROWS);
}

function highRow(variable: u32): v128 {
  return v128.load(load<u16>(ROWS + (variable << 1)), CONFLICT_ROWS + 16);
}

const POWERS: usize = memory.data<u8>(
  [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 4, 8, 16, 32, 64, 128],
  16,
);

/** Turns each gene in one half of the genome into a 16-bit set with just that value. */
export function valueSets(genes: v128, high: bool): v128 {
  const x = i8x16.swizzle(v128.load(POWERS), genes);
  const y = i8x16.swizzle(v128.load(POWERS, 16), genes);
  return high
    ? i8x16.shuffle(x, y, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31)
    : i8x16.shuffle(x, y, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

/** Gives -1 for each variable whose value is ruled out, and 0 for the others. */
export function clashes(ruledOut: v128, values: v128): v128 {
  return i16x8.eq(v128.and(ruledOut, values), values);
}

export function negatedSum(words: v128): i32 {
  const halves = i32x4.add(words, i32x4.shuffle(words, words, 2, 3, 0, 1));
  return -i32x4.extract_lane(i32x4.add(halves, i32x4.shuffle(halves, halves, 1, 0, 3, 2)), 0);
}

/** V8 issues all loads before any sum that nothing needs yet, and runs out of registers. A store needs it. */
const SINK: usize = memory.data(16, 16);

export function settled(sum: v128): v128 {
  v128.store(SINK, sum);
  return sum;
}

function addLow(sum: v128, variable: u32, values: v128, weights: usize): v128 {
  const row = v128.load(weights + (PAIRS + variable * PAIR_ROW));
  return i32x4.add(sum, i32x4.dot_i16x8_s(clashes(lowRow(variable), values), row));
}

function addBoth(sum: v128, variable: u32, low: v128, high: v128, weights: usize): v128 {
  const row = v128.load(weights + (PAIRS + variable * PAIR_ROW + 16));
  return i32x4.add(addLow(sum, variable, low, weights), i32x4.dot_i16x8_s(clashes(highRow(variable), high), row));
}

/** A constraint has its weight only in the row of its higher variable, so rows up to 8 need no high half. */
export function constraintPenalty(genome: usize, weights: usize): i32 {
  const genes = v128.load(genome);
  findRows(genes);
  const low = valueSets(genes, false);
  const high = valueSets(genes, true);
  let sum = i32x4.splat(0);
  sum = addLow(sum, 1, low, weights);
  sum = addLow(sum, 2, low, weights);
  sum = addLow(sum, 3, low, weights);
  sum = settled(addLow(sum, 4, low, weights));
  sum = addLow(sum, 5, low, weights);
  sum = addLow(sum, 6, low, weights);
  sum = addLow(sum, 7, low, weights);
  sum = settled(addLow(sum, 8, low, weights));
  sum = addBoth(sum, 9, low, high, weights);
  sum = settled(addBoth(sum, 10, low, high, weights));
  sum = addBoth(sum, 11, low, high, weights);
  sum = settled(addBoth(sum, 12, low, high, weights));
  sum = addBoth(sum, 13, low, high, weights);
  sum = settled(addBoth(sum, 14, low, high, weights));
  sum = addBoth(sum, 15, low, high, weights);
  return negatedSum(sum);
}

export function raiseIntegerWeights(genome: usize, weights: usize, byConstraint: bool, by: i32): void {
  const genes = v128.load(genome);
  findRows(genes);
  let faulty: u32 = 0;
  for (let i: u32 = 0; i < 16; i++) {
    const low = clashes(lowRow(i), valueSets(genes, false));
    const others: u32 = i8x16.bitmask(i8x16.narrow_i16x8_s(low, clashes(highRow(i), valueSets(genes, true))));
    faulty |= others;
    if (!byConstraint) continue;
    for (let lower = others & ((1 << i) - 1); lower; lower &= lower - 1) raisePair(weights, ctz(lower), i, by);
  }
  if (!byConstraint) raiseAround(weights, faulty, by);
}

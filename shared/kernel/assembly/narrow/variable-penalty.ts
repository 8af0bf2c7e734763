import { CONFLICT_ROWS } from '../settings';
import { clashes, negatedSum, settled, valueSets } from './integer-penalty';
import { VARIABLE_ROWS } from './order-penalty';

// A variable is in a violated constraint exactly when the union of all genes' rows rules its value out. Unions of
// two neighbouring genes' rows are made in advance, which halves the loads.

/** For each of 8 pairs of variables, a row of conflicts for each of their 256 pairs of values. */
const PAIRED_ROWS: usize = memory.data(8 * 256 * 32, 64);
const FIRST_ROWS: usize = memory.data<u16>([0, 0x2000, 0x4000, 0x6000, 0x8000, 0xa000, 0xc000, 0xe000], 16);
const ROWS: usize = memory.data(16, 16);

export function preparePairedRows(): void {
  for (let row: u32 = 0; row < 8 * 256; row++) {
    const even = (row >> 8) * 2 * VARIABLE_ROWS + ((row & 15) << 5);
    const odd = ((row >> 8) * 2 + 1) * VARIABLE_ROWS + (((row >> 4) & 15) << 5);
    v128.store(row << 5, v128.or(v128.load(even, CONFLICT_ROWS), v128.load(odd, CONFLICT_ROWS)), PAIRED_ROWS);
    const high = v128.or(v128.load(even, CONFLICT_ROWS + 16), v128.load(odd, CONFLICT_ROWS + 16));
    v128.store(row << 5, high, PAIRED_ROWS + 16);
  }
}

function lowRow(pair: u32): v128 {
  return v128.load(load<u16>(ROWS + (pair << 1)), PAIRED_ROWS);
}

function highRow(pair: u32): v128 {
  return v128.load(load<u16>(ROWS + (pair << 1)), PAIRED_ROWS + 16);
}

function lowRows(first: u32): v128 {
  return v128.or(v128.or(lowRow(first), lowRow(first + 1)), v128.or(lowRow(first + 2), lowRow(first + 3)));
}

function highRows(first: u32): v128 {
  return v128.or(v128.or(highRow(first), highRow(first + 1)), v128.or(highRow(first + 2), highRow(first + 3)));
}

export function variablePenalty(genome: usize, weights: usize): i32 {
  const genes = v128.load(genome);
  // Each 16-bit word is even + 256 * odd, and becomes 32 * (even + 16 * odd).
  const rows = i16x8.shr_u(i16x8.shl(v128.or(genes, i16x8.shr_u(genes, 4)), 8), 3);
  v128.store(ROWS, i16x8.add(rows, v128.load(FIRST_ROWS)));
  let low = lowRows(0);
  let high = highRows(0);
  low = v128.or(settled(low), lowRows(4));
  high = v128.or(settled(high), highRows(4));
  const lowSum = i32x4.dot_i16x8_s(clashes(low, valueSets(genes, false)), v128.load(weights));
  const highSum = i32x4.dot_i16x8_s(clashes(high, valueSets(genes, true)), v128.load(weights, 16));
  return negatedSum(i32x4.add(lowSum, highSum));
}

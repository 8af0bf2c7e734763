import { rowBytes, rowStride, rows, variableBytes } from './dense-rows';
import { scopeStart } from './instance';
import { allocateZeros } from './memory';
import { byConstraint, constraints, laneBytes, variables } from './settings';
import { heaviest, SLACK, sumsAreExact, weightOf } from './weights';

// Scores an integer genome from nothing, with no branch on its genes: a value is in conflict where another
// gene's row lacks it. Weights are rounded down to 15 bits, which gives a lower bound, and often the penalty itself.
// A table of weights has a row for each variable under f1, with its constraints to lower variables, and one under f2.

const MAX_WEIGHT: f64 = 32767;

export let unitLanes: usize = 0;
export let weightLanes: usize = 0;
/** The factor by which the weights were scaled to fit 15 bits. */
export let scale: f64 = 1;
export let lanesAreExact = true;
/** A row with each gene's value, and for each gene the address of its row. */
let genes: usize = 0;
let geneRows: usize = 0;

function setLane(row: usize, variable: u32, weight: u32): void {
  for (let at: u32 = 0; at < laneBytes; at += 2) store<u16>(row + variable * laneBytes + at, weight);
}

function fillLanes(table: usize, isWeighted: bool): void {
  for (let fault: u32 = 0, count = byConstraint ? constraints : variables; fault < count; fault++) {
    const weight: u32 = isWeighted ? i32(weightOf(fault) * scale) : 1;
    if (!byConstraint) setLane(table, fault, weight);
    else setLane(table + (load<u32>(scopeStart(fault), 4) >> 1) * rowBytes, load<u32>(scopeStart(fault)) >> 1, weight);
  }
}

export function prepareDensePenalty(): void {
  unitLanes = allocateZeros(byConstraint ? variables * rowBytes : rowBytes);
  weightLanes = allocateZeros(byConstraint ? variables * rowBytes : rowBytes);
  genes = allocateZeros(rowBytes);
  geneRows = allocateZeros(variables << 2);
  // Loops take two rows at a time, so the last may be one that allows everything.
  store<usize>(geneRows + (variables << 2), rows + variableBytes - rowStride);
  fillLanes(unitLanes, false);
}

export function reweighLanes(): void {
  lanesAreExact = sumsAreExact && heaviest <= MAX_WEIGHT;
  scale = lanesAreExact ? 1 : ((1 - SLACK) * MAX_WEIGHT) / max(heaviest, 1e-300);
  fillLanes(weightLanes, true);
}

function spreadWith<Lane>(genome: usize): void {
  const lanes = genes;
  const addresses = geneRows;
  const step = variableBytes;
  const bytes = rowStride;
  for (let variable: u32 = 0, n = variables, row = rows; variable < n; variable++, row += step) {
    const value = u32(load<u16>(genome + (variable << 1)));
    store<Lane>(lanes + variable * sizeof<Lane>(), <Lane>(u64(1) << value));
    store<usize>(addresses + (variable << 2), row + value * bytes);
  }
}

export function spreadGenes(genome: usize): void {
  if (laneBytes === 2) spreadWith<u16>(genome);
  else if (laneBytes === 4) spreadWith<u32>(genome);
  else spreadWith<u64>(genome);
}

function weighConflicts(allowed: v128, own: v128, ones: v128, weights: usize): v128 {
  return i32x4.dot_i16x8_s(i16x8.min_u(v128.andnot(own, allowed), ones), v128.load(weights));
}

/** Gives the penalty, under this table of weights, of the genome that `spreadGenes` was last called with. */
export function densePenalty(table: usize): u32 {
  const ones = i16x8.splat(1);
  const bytes = rowBytes;
  const end = geneRows + (variables << 2);
  let sum = i32x4.splat(0);
  if (byConstraint) {
    const perVector: u32 = 16 >> ctz(laneBytes);
    for (let column: usize = 0, lowest: u32 = 1; column < bytes; column += 16, lowest += perVector) {
      const own = v128.load(genes + column);
      let weights = table + lowest * bytes + column;
      for (let at = geneRows + (lowest << 2); at < end; at += 8, weights += 2 * bytes) {
        const one = weighConflicts(v128.load(load<usize>(at) + column), own, ones, weights);
        const two = weighConflicts(v128.load(load<usize>(at, 4) + column), own, ones, weights + bytes);
        sum = i32x4.add(sum, i32x4.add(one, two));
      }
    }
  } else {
    for (let column: usize = 0; column < bytes; column += 32) {
      let low = i32x4.splat(-1);
      let high = low;
      for (let at = geneRows; at < end; at += 8) {
        const one = load<usize>(at) + column;
        const two = load<usize>(at, 4) + column;
        low = v128.and(low, v128.and(v128.load(one), v128.load(two)));
        high = v128.and(high, v128.and(v128.load(one, 16), v128.load(two, 16)));
      }
      sum = i32x4.add(sum, weighConflicts(low, v128.load(genes + column), ones, table + column));
      sum = i32x4.add(sum, weighConflicts(high, v128.load(genes + column, 16), ones, table + column + 16));
    }
  }
  const halves = i32x4.add(sum, i32x4.shuffle(sum, sum, 2, 3, 0, 1));
  return i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1);
}

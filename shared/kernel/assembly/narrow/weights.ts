import { allocate, copyVectors } from '../../../search/evaluators/assembly/memory';
import { byConstraint, isOrder, NEIGHBOUR_SETS, variables } from '../settings';

// A block of weights has an i16 for each variable, a row of them for each variable's constraints, and an i32 for
// each variable with what leaving it alone unassigned costs. Variable 16 stands for none, and weighs nothing.
export const PAIRS: usize = 32;
export const PAIR_ROW: usize = 32;
/** The pair (16, 16) lies just past the last row. */
export const ALONE: usize = PAIRS + 17 * PAIR_ROW + 16;
const WEIGHTS_BYTES: usize = ALONE + 80;

/** The weights at the start, which give the unweighted penalty. */
export const UNIT_WEIGHTS: usize = memory.data(i32(WEIGHTS_BYTES), 64);

/** Gives the address of a constraint's weight. `low` must be below `high`, since only half of the matrix is used. */
export function pairWeight(weights: usize, low: u32, high: u32): i32 {
  return load<i16>(weights + high * PAIR_ROW + (low << 1), PAIRS);
}

export function raisePair(weights: usize, low: u32, high: u32, by: i32): void {
  store<i16>(weights + high * PAIR_ROW + (low << 1), pairWeight(weights, low, high) + by, PAIRS);
  if (!isOrder) return;
  raiseAlone(weights, low, by);
  raiseAlone(weights, high, by);
}

function raiseAlone(weights: usize, variable: u32, by: i32): void {
  const at = weights + (variable << 2);
  store<i32>(at, load<i32>(at, ALONE) + by, ALONE);
}

function raiseVariable(weights: usize, variable: u32, by: i32): void {
  store<i16>(weights + (variable << 1), i32(load<i16>(weights + (variable << 1))) + by);
  raiseAlone(weights, variable, by);
}

/** Raises the weights of a set of variables, or of the constraints with an end among them. */
export function raiseAround(weights: usize, set: u32, by: i32): void {
  for (let rest = set; rest; rest &= rest - 1) {
    const i = ctz(rest);
    if (!byConstraint) {
      raiseVariable(weights, i, by);
      continue;
    }
    for (let others = u32(load<u16>(i << 1, NEIGHBOUR_SETS)) & ~(set ^ rest); others; others &= others - 1) {
      raisePair(weights, min(i, ctz(others)), max(i, ctz(others)), by);
    }
  }
}

export function prepareWeights(): void {
  memory.fill(UNIT_WEIGHTS, 0, WEIGHTS_BYTES);
  raiseAround(UNIT_WEIGHTS, (1 << variables) - 1, 1);
}

export function newWeights(): usize {
  const weights = allocate(WEIGHTS_BYTES);
  copyVectors(weights, UNIT_WEIGHTS, WEIGHTS_BYTES);
  return weights;
}

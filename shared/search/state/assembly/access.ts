import { costs, firstMoves, sizes, values, variables } from './arrays';

/** Indices into the array `results`, from which JavaScript reads the numbers that a call cannot return. */
export const LEAST_COUNT: i32 = 0;
export const CONFLICTED_COUNT: i32 = 1;

export function get(array: usize, index: i32): i32 {
  return load<i32>(array + (usize(index) << 2));
}

export function put(array: usize, index: i32, value: i32): void {
  store<i32>(array + (usize(index) << 2), value);
}

export function add(array: usize, index: i32, amount: i32): void {
  put(array, index, get(array, index) + amount);
}

export function getReal(array: usize, index: i32): f64 {
  return load<f64>(array + (usize(index) << 3));
}

export function putReal(array: usize, index: i32, value: f64): void {
  store<f64>(array + (usize(index) << 3), value);
}

export function addReal(array: usize, index: i32, amount: f64): void {
  putReal(array, index, getReal(array, index) + amount);
}

/** The move that stands for the variable's current value. Such a value is called held. */
export function heldBy(variable: i32): i32 {
  return get(firstMoves, variable) + get(values, variable);
}

/** Sets all costs to 0. The padding after a row of odd length costs Infinity, so that no scan picks it as a move. */
export function clearCosts(): void {
  memory.fill(costs, 0, usize(get(firstMoves, variables)) << 3);
  for (let variable = 0; variable < variables; variable++) {
    if (get(sizes, variable) & 1) putReal(costs, get(firstMoves, variable + 1) - 1, f64.POSITIVE_INFINITY);
  }
}

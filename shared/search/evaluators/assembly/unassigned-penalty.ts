import { scopeStart } from './instance';
import { allocateZeros } from './memory';
import { byConstraint, constraints, variables } from './settings';
import { heaviest, weightOf } from './weights';

// Unassigned variables cost what each costs alone, less the constraints between two of them, which were counted
// twice. A table of costs has an f64 for each variable and, under f1, a row of them for each variable's constraints.
// The variable past the last stands for none, and costs nothing.

/** The set of unassigned variables, with a bit for each. */
export const UNASSIGNED: usize = memory.data(1024 / 8, 64);
/** The unassigned variables that the current sum includes, a u32 for each. */
const COUNTED: usize = memory.data(4 * 1024, 64);
/** The least that each number of unassigned variables, up to 64, can cost in `weightedCosts`. */
const FLOORS: usize = memory.data(8 * 65, 64);

export let unitCosts: usize = 0;
export let weightedCosts: usize = 0;

function rowOf(costs: usize, variable: u32): usize {
  return costs + (((variable + 1) * (variables + 1)) << 3);
}

function entry(row: usize, variable: u32): f64 {
  return load<f64>(row + (variable << 3));
}

function fillCosts(costs: usize, isWeighted: bool): void {
  for (let variable: u32 = 0; variable < variables; variable++) {
    store<f64>(costs + (variable << 3), byConstraint ? 0 : isWeighted ? weightOf(variable) : 1);
  }
  if (!byConstraint) return;
  for (let constraint: u32 = 0; constraint < constraints; constraint++) {
    const i = load<u32>(scopeStart(constraint)) >> 1;
    const j = load<u32>(scopeStart(constraint), 4) >> 1;
    const weight = isWeighted ? weightOf(constraint) : 1;
    store<f64>(costs + (i << 3), entry(costs, i) + weight);
    store<f64>(costs + (j << 3), entry(costs, j) + weight);
    store<f64>(rowOf(costs, i) + (j << 3), weight);
    store<f64>(rowOf(costs, j) + (i << 3), weight);
  }
}

export function prepareCosts(): void {
  const bytes = rowOf(0, byConstraint ? variables + 1 : 0);
  unitCosts = allocateZeros(bytes);
  weightedCosts = allocateZeros(bytes);
  fillCosts(unitCosts, false);
}

export function reweighCosts(): void {
  fillCosts(weightedCosts, true);
  let cheapest = Infinity;
  for (let variable: u32 = 0; variable < variables; variable++)
    cheapest = min(cheapest, entry(weightedCosts, variable));
  let floor: f64 = 0;
  for (let count: u32 = 1; count <= min<u32>(64, variables); count++) {
    floor += max<f64>(0, cheapest - (byConstraint ? f64(count - 1) * heaviest : 0));
    store<f64>(count << 3, floor, FLOORS);
  }
}

/** Adds up the costs of the unassigned variables. A further one never lowers the sum, so it stops once past `limit`. */
function sumOfAll(costs: usize, limit: f64): f64 {
  let sum: f64 = 0;
  let end = COUNTED;
  for (let first: u32 = 0; first < variables; first += 64) {
    for (let rest = load<u64>(first >> 3, UNASSIGNED); rest; rest &= rest - 1) {
      const variable = first + u32(ctz(rest));
      sum += entry(costs, variable);
      if (!byConstraint) continue;
      const row = rowOf(costs, variable);
      for (let earlier = COUNTED; earlier < end; earlier += 4) sum -= entry(row, load<u32>(earlier));
      if (sum > limit) return sum;
      store<u32>(end, variable);
      end += 4;
    }
  }
  return sum;
}

/**
 * Gives the penalty that the variables in UNASSIGNED cause, or any number above `limit`. Two shortcuts mostly spare the
 * loop over those variables: a lower bound from how many there are, and the cost of the first three alone.
 */
export function unassignedPenalty(costs: usize, limit: f64): f64 {
  const n = variables;
  if (n > 64) return sumOfAll(costs, limit);
  const set = load<u64>(UNASSIGNED);
  const count = u32(popcnt(set));
  if (load<f64>(count << 3, FLOORS) > limit) return Infinity;
  const afterOne = set & (set - 1);
  const afterTwo = afterOne & (afterOne - 1);
  const i = min(u32(ctz(set)), n);
  const j = min(u32(ctz(afterOne)), n);
  const k = min(u32(ctz(afterTwo)), n);
  let sum = entry(costs, i) + entry(costs, j) + entry(costs, k);
  if (byConstraint) sum -= entry(rowOf(costs, i), j) + entry(rowOf(costs, i), k) + entry(rowOf(costs, j), k);
  return u32(count <= 3) | u32(sum > limit) ? sum : sumOfAll(costs, limit);
}

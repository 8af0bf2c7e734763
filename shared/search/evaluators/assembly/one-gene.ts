import { causeCounts, causes } from './faults';
import { ClauseUse, firstUse, Kind, maskBytes, TableUse, USE_BYTES } from './instance';
import { byConstraint, masks } from './settings';
import { clauseIsViolated, tableIsViolated } from './violations';
import { weightOf, weights } from './weights';

// Most children that differ from the cursor in one gene are rejected. These functions show that without any write.

/** Gives a lower bound on the change in the constraint penalty. It assumes that the variable's relations are satisfied. */
function changeInConstraints(variable: u32, assignment: usize): f64 {
  const held = causes;
  const all = weights;
  const value = u32(load<u16>(assignment + (variable << 1)));
  const own = masks + (value >> 3);
  const rowBytes = maskBytes(variable);
  let change: f64 = 0;
  let use = firstUse(variable, Kind.Table);
  for (const last = firstUse(variable, Kind.Clause); use < last; use += USE_BYTES) {
    const holds = tableIsViolated(changetype<TableUse>(use), assignment, own, value & 7, rowBytes);
    change += f64(i32(holds - u32(load<u8>(held + load<u32>(use))))) * load<f64>(all + (load<u32>(use) << 3));
  }
  for (const last = firstUse(variable, Kind.Relation); use < last; use += USE_BYTES) {
    const holds = clauseIsViolated(changetype<ClauseUse>(use), load<u32>(use), assignment, value);
    change += f64(i32(holds - u32(load<u8>(held + load<u32>(use))))) * load<f64>(all + (load<u32>(use) << 3));
  }
  for (const last = firstUse(variable, Kind.End); use < last; use += USE_BYTES) {
    if (load<u8>(held + load<u32>(use))) change -= weightOf(load<u32>(use));
  }
  return change;
}

/** Gives the change in the variable penalty. The variable must be in tables only, so that each neighbour comes up once. */
function changeInVariables(variable: u32, assignment: usize): f64 {
  const held = causes;
  const counts = causeCounts;
  const all = weights;
  const value = u32(load<u16>(assignment + (variable << 1)));
  const own = masks + (value >> 3);
  const rowBytes = maskBytes(variable);
  let change: f64 = 0;
  let isFaulty: u32 = 0;
  for (let at = firstUse(variable, Kind.Table), end = firstUse(variable, Kind.Clause); at < end; at += USE_BYTES) {
    const use = changetype<TableUse>(at);
    const holds = tableIsViolated(use, assignment, own, value & 7, rowBytes);
    const before = load<u32>(counts + (use.other << 1));
    const after = before + holds - u32(load<u8>(held + use.constraint));
    change += f64(i32(after !== 0) - i32(before !== 0)) * load<f64>(all + (use.other << 2));
    isFaulty |= holds;
  }
  return change + f64(i32(isFaulty) - i32(load<u32>(counts + (variable << 2)) !== 0)) * weightOf(variable);
}

/** Gives a lower bound on how much the variable's new value changes the cursor's penalty. */
export function leastChange(variable: u32, genome: usize): f64 {
  if (byConstraint) return changeInConstraints(variable, genome);
  return firstUse(variable, Kind.Clause) < firstUse(variable, Kind.End)
    ? -Infinity
    : changeInVariables(variable, genome);
}

// The tracker for clauses and for binary tables, in AssemblyScript. ../reference-tracker.ts defines its answers.

import { get, getReal, putReal } from './access';
import { breakCounts, isClauses, weights } from './arrays';
import {
  addClauseWeight,
  computeClauseCosts,
  flip,
  forgetClauseCosts,
  listClauseRepairs,
  restartClauses,
} from './clauses';
import { setWeighted } from './conflict-lists';
import { scanCosts } from './scan';
import { addTableWeight, computeTableCosts, listTableRepairs, reassign, restartTables, tableBreaks } from './tables';
import { clearViolations, violatedCount } from './violations';

export * from './arrays';
export { scanAbove } from './scan';
export { countConflicted } from './violations';

/** Like `make`, it gives the number of violated constraints. */
export function restart(isWeighted: bool): i32 {
  clearViolations();
  setWeighted(isWeighted);
  if (isClauses) restartClauses();
  else restartTables();
  return violatedCount;
}

export function make(variable: i32, move: i32): i32 {
  if (isClauses) flip(move);
  else reassign(variable, move);
  return violatedCount;
}

/** Makes `costs` current until the next `restart` or `weightsChanged`. Those of tables always are. */
export function computeCosts(): void {
  if (isClauses) computeClauseCosts();
}

export function breaks(variable: i32, move: i32): i32 {
  return isClauses ? get(breakCounts, move) : tableBreaks(variable, move);
}

export function scan(variable: i32): i32 {
  computeCosts();
  return scanCosts(variable);
}

export function listRepairs(constraint: i32): i32 {
  return isClauses ? listClauseRepairs(constraint) : listTableRepairs(constraint);
}

export function setWeight(constraint: i32, weight: f64): void {
  const amount = weight - getReal(weights, constraint);
  putReal(weights, constraint, weight);
  if (isClauses) addClauseWeight(constraint, amount);
  else addTableWeight(constraint, amount);
}

export function weightsChanged(): void {
  setWeighted(true);
  if (isClauses) forgetClauseCosts();
  else computeTableCosts();
}

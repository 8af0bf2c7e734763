// The tracker for clauses and for binary tables, in AssemblyScript. ../reference-tracker.ts defines its answers.

import { CONFLICTED_COUNT, get, getReal, put, putReal } from './access';
import { breakCounts, isClauses, results, weights } from './arrays';
import {
  addClauseWeight,
  computeClauseCosts,
  flip,
  forgetClauseCosts,
  listClauseRepairs,
  restartClauses,
} from './clauses';
import { isWeighted, setWeighted } from './counters';
import { scanCosts, scanCostsAbove } from './scan-costs';
import { scanCounts, scanCountsAbove } from './scan-counts';
import { addTableWeight, computeTableCosts, listTableRepairs, reassign, restartTables, tableBreaks } from './tables';
import { clearViolations, conflictedCount, violatedCount } from './violations';

export * from './arrays';
export { scanNonTabu } from './scan-counts';
export { countConflicted } from './violations';

/**
 * Computes the state from `values`, and returns the number of violated constraints. `usesCosts` selects the 64-bit
 * costs in place of the 16-bit counts, and must be true on clauses.
 */
export function restart(usesCosts: bool): i32 {
  clearViolations();
  setWeighted(usesCosts);
  if (isClauses) restartClauses();
  else restartTables();
  return violatedCount;
}

export function make(variable: i32, move: i32): i32 {
  if (isClauses) flip(move);
  else reassign(variable, move);
  put(results, CONFLICTED_COUNT, conflictedCount);
  return violatedCount;
}

/**
 * Computes the clauses' costs, which then stay current until the next `restart` or `weightsChanged`. The costs of
 * weighted tables are always current.
 */
export function computeCosts(): void {
  if (isClauses) computeClauseCosts();
}

export function breaks(variable: i32, move: i32): i32 {
  return isClauses ? get(breakCounts, move) : tableBreaks(variable, move);
}

export function scan(variable: i32): i32 {
  if (!isWeighted) return scanCounts(variable);
  computeCosts();
  return scanCosts(variable);
}

export function scanAbove(change: f64): i32 {
  return isWeighted ? scanCostsAbove(change) : scanCountsAbove(i32(change));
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
  if (isClauses) forgetClauseCosts();
  else computeTableCosts();
}

// The tracker's work on clauses. A literal has the number of the move that makes it false. Each move's breaks are kept
// up to date, as in WalkSAT. Its cost is kept too, from the first time that a cost is asked for.

import { add, addReal, clearCosts, get, getReal, put } from './access';
import {
  breakCounts,
  candidates,
  constraints,
  costs,
  FIRST_ADDRESS,
  found,
  isBoolean,
  literals,
  occurrenceStarts,
  occurrences,
  scopeStarts,
  sizes,
  values,
  variables,
  violated,
  violatedPlaces,
  weights,
} from './arrays';
import { orderRepairs, orderThree } from './repairs';
import { addViolated, dropViolated, extendViolated, violatedCount } from './violations';

let hasCosts: bool = false;

// A clause's literal sum has the number of its true literals in the low 32 bits, and the sum of the addresses of their
// `breakCounts` in the high bits. With one true literal, the high bits are the address of that literal's break count.

function literalSumOf(literal: i32): i64 {
  return (i64(breakCounts + (usize(literal) << 2)) << 32) | 1;
}

function countIn(literalSum: i64): i32 {
  return i32(literalSum);
}

function literalIn(literalSum: i64): i32 {
  return i32((usize(literalSum >>> 32) - breakCounts) >> 2);
}

function literalSumAt(clause: i32): i64 {
  return load<i64>(usize(clause) << 3, FIRST_ADDRESS);
}

function setLiteralSum(clause: i32, literalSum: i64): void {
  store<i64>(usize(clause) << 3, literalSum, FIRST_ADDRESS);
}

/**
 * Adds `amount` to the break count of a clause's only true literal. For a clause with no or several true literals, the
 * amount goes to the unused address 0, which saves a branch.
 */
function addBreak(literalSum: i64, amount: i32): void {
  add(select<usize>(usize(literalSum >>> 32), 0, countIn(literalSum) === 1), 0, amount);
}

export function restartClauses(): void {
  hasCosts = false;
  memory.fill(breakCounts, 0, usize(variables) << 3);
  for (let clause = 0; clause < constraints; clause++) {
    let literalSum: i64 = 0;
    for (let at = get(scopeStarts, clause), end = get(scopeStarts, clause + 1); at < end; at++) {
      const literal = get(literals, at);
      literalSum += literalSumOf(literal) & -i64(get(values, literal >> 1) ^ (literal & 1));
    }
    setLiteralSum(clause, literalSum);
    addBreak(literalSum, 1);
    if (countIn(literalSum) === 0) addViolated(clause);
  }
}

function makeTrue(literal: i32): void {
  const repaired = found;
  const amount = literalSumOf(literal);
  const end = occurrences + (usize(get(occurrenceStarts, literal + 1)) << 2);
  let repairs = 0;
  for (let at = occurrences + (usize(get(occurrenceStarts, literal)) << 2); at < end; at += 4) {
    const clause = load<i32>(at);
    const before = literalSumAt(clause);
    setLiteralSum(clause, before + amount);
    addBreak(before, -1);
    put(repaired, repairs, clause);
    repairs += i32(countIn(before) === 0);
  }
  put(breakCounts, literal, repairs);
  for (let at = 0; at < repairs; at++) dropViolated(get(repaired, at));
}

function makeFalse(literal: i32): void {
  const members = violated;
  const places = violatedPlaces;
  const amount = literalSumOf(literal);
  const end = occurrences + (usize(get(occurrenceStarts, literal + 1)) << 2);
  let count = violatedCount;
  for (let at = occurrences + (usize(get(occurrenceStarts, literal)) << 2); at < end; at += 4) {
    const clause = load<i32>(at);
    const after = literalSumAt(clause) - amount;
    setLiteralSum(clause, after);
    addBreak(after, 1);
    put(members, count, clause);
    put(places, clause, count);
    count += i32(countIn(after) === 0);
  }
  put(breakCounts, literal, 0);
  extendViolated(count);
}

/** Adds `amount` to the cost of each move that would leave the clause violated, other than the move `except`. */
function addClauseCost(clause: i32, literalSum: i64, except: i32, amount: f64): void {
  if (countIn(literalSum) === 1) addReal(costs, literalIn(literalSum), amount);
  else if (countIn(literalSum) === 0) {
    for (let at = get(scopeStarts, clause), end = get(scopeStarts, clause + 1); at < end; at++) {
      if (get(literals, at) !== except) addReal(costs, get(literals, at), amount);
    }
  }
}

/**
 * For each clause of a false literal, adds `sign` times the clause's weight to the moves that would leave it violated.
 */
function addCostsOfLiteral(literal: i32, sign: f64): void {
  for (let at = get(occurrenceStarts, literal), end = get(occurrenceStarts, literal + 1); at < end; at++) {
    const clause = get(occurrences, at);
    addClauseCost(clause, literalSumAt(clause), literal, sign * getReal(weights, clause));
  }
}

export function flip(nowFalse: i32): void {
  put(values, nowFalse >> 1, nowFalse & 1);
  if (hasCosts) addCostsOfLiteral(nowFalse ^ 1, -1);
  makeTrue(nowFalse ^ 1);
  makeFalse(nowFalse);
  if (hasCosts) addCostsOfLiteral(nowFalse, 1);
}

export function computeClauseCosts(): void {
  if (hasCosts) return;
  hasCosts = true;
  clearCosts();
  for (let clause = 0; clause < constraints; clause++)
    addClauseCost(clause, literalSumAt(clause), -1, getReal(weights, clause));
}

export function forgetClauseCosts(): void {
  hasCosts = false;
}

export function addClauseWeight(clause: i32, amount: f64): void {
  if (hasCosts) addClauseCost(clause, literalSumAt(clause), -1, amount);
}

export function listClauseRepairs(clause: i32): i32 {
  const start = get(scopeStarts, clause);
  const end = get(scopeStarts, clause + 1);
  if (isBoolean && end - start === 3)
    return orderThree(get(literals, start) ^ 1, get(literals, start + 1) ^ 1, get(literals, start + 2) ^ 1);
  let count = 0;
  for (let at = start; at < end; at++) {
    const move = get(literals, at) ^ 1;
    if (get(sizes, move >> 1) === 1) continue;
    put(candidates, count++, move);
  }
  return orderRepairs(count);
}

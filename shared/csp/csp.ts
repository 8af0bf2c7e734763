import { constraintCount, isBinary, scopeOf, violationTest } from './constraints.js';
import { type Expression, termsIn } from './relations/expression.js';
import { bodyOf } from './relations/relation.js';

export { forbids } from './table.js';

/** A pair of variables with at least one conflict. */
export interface Constraint {
  /** The lower-numbered variable. */
  readonly first: number;
  readonly second: number;
  /** How many values `second` has. */
  readonly columns: number;
  /** Bit `a * columns + b` is set when first = a conflicts with second = b. Constraints may share one table. */
  readonly conflicts: Uint8Array;
}

/** Clause `c` has the literals from `starts[c]` up to `starts[c + 1]`: two or more, of different variables. */
export interface Clauses {
  readonly starts: Int32Array;
  /** Twice the variable, plus the value index that makes the literal false. All false violate the clause. */
  readonly literals: Int32Array;
}

/** A constraint that lists tuples. */
export interface TupleRelation {
  /** Different variables. */
  readonly scope: readonly number[];
  /** Whether the tuples are the only ones allowed, or the ones forbidden. */
  readonly supports: boolean;
  /** For each tuple a value index for each variable, or -1 for any. Relations may share one list. */
  readonly tuples: Int16Array;
}

/** A constraint that is computed from the values themselves, not their numbers. */
export interface Predicate {
  /** Different variables. The expression names them by their place here. */
  readonly scope: readonly number[];
  readonly expression: Expression;
}

export type Relation = TupleRelation | Predicate;

/**
 * A constraint satisfaction problem. Variables and values are numbered from 0: value `a` of variable `i` stands for
 * `domains[i][a]`. Constraints are numbered through `constraints`, then `clauses`, then `relations`.
 */
export interface Csp {
  /** Each variable's values as its file or model calls them, ascending. Unary constraints are already applied. */
  readonly domains: readonly (readonly number[])[];
  /** The binary tables, sorted by `first`, then `second`; one for each pair. */
  readonly constraints: readonly Constraint[];
  /** Absent if there are none. */
  readonly clauses?: Clauses;
  /** All other constraints. Absent if there are none. */
  readonly relations?: readonly Relation[];
}

export interface CspSize {
  variables: number;
  /** Of the largest domain. */
  values: number;
  /** Of all kinds. */
  constraints: number;
  /** The largest scope. This and the next two are absent if all constraints are binary tables. */
  arity?: number;
  /** The literals, variables and operators that a test of every clause and relation looks at. */
  terms?: number;
  /** About what the clauses and relations take when stored. */
  bytes?: number;
}

/** A value index for each variable, or UNASSIGNED. */
export type Assignment = readonly number[];

export const UNASSIGNED = -1;

export const MAX_VARIABLES = 32_000;
export const MAX_VALUES = 512;

export function isSolution(csp: Csp, assignment: Assignment): boolean {
  if (assignment.length !== csp.domains.length) return false;
  if (assignment.some((value, variable) => csp.domains[variable][value] === undefined)) return false;
  const isViolated = violationTest(csp);
  for (let left = constraintCount(csp); left > 0; left--) if (isViolated(left - 1, assignment)) return false;
  return true;
}

/** For each variable, the numbers of the constraints on it, ascending. */
export function constraintsByVariable(csp: Csp): number[][] {
  const lists = csp.domains.map((): number[] => []);
  for (let constraint = 0, count = constraintCount(csp); constraint < count; constraint++) {
    for (const variable of scopeOf(csp, constraint)) lists[variable].push(constraint);
  }
  return lists;
}

function sizeBeyondTables({ constraints, clauses, relations = [] }: Csp): Partial<CspSize> {
  let arity = constraints.length > 0 ? 2 : 0;
  let terms = clauses?.literals.length ?? 0;
  let bytes = 8 * terms;
  clauses?.starts.forEach((end, next, starts) => {
    if (next > 0) arity = Math.max(arity, end - starts[next - 1]);
  });
  const termsByBody = new Map<unknown, number>();
  for (const relation of relations) {
    const body = bodyOf(relation);
    if (!termsByBody.has(body)) {
      const own = 'tuples' in relation ? 0 : termsIn(relation.expression);
      termsByBody.set(body, own);
      bytes += 'tuples' in relation ? 3 * relation.tuples.length : 5 * own;
    }
    arity = Math.max(arity, relation.scope.length);
    terms += relation.scope.length + (termsByBody.get(body) as number);
    bytes += 6 * (2 + relation.scope.length);
  }
  return { arity, terms, bytes };
}

export function sizeOf(csp: Csp): CspSize {
  const values = csp.domains.reduce((most, domain) => Math.max(most, domain.length), 0);
  const size = { variables: csp.domains.length, values, constraints: constraintCount(csp) };
  return isBinary(csp) ? size : { ...size, ...sizeBeyondTables(csp) };
}

/** Visits each conflict, as a value of `first` and a value of `second`, in ascending order. */
export function forEachConflict({ conflicts, columns }: Constraint, visit: (a: number, b: number) => void): void {
  for (let byte = 0; byte < conflicts.length; byte++) {
    for (let rest = conflicts[byte]; rest !== 0; rest &= rest - 1) {
      const bit = 8 * byte + 31 - Math.clz32(rest & -rest);
      const a = (bit / columns) | 0;
      visit(a, bit - a * columns);
    }
  }
}

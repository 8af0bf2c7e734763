import type { Expression } from './relations/expression.js';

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
  /** A literal is twice its variable, plus the value index that makes it false. All false violate the clause. */
  readonly literals: Int32Array;
}

/** A constraint that lists tuples. */
export interface TupleRelation {
  /** The variables, all different. */
  readonly scope: readonly number[];
  /** Whether the tuples are the only ones allowed, or the ones forbidden. */
  readonly supports: boolean;
  /** For each tuple a value index for each variable, or -1 for any. Relations may share one list. */
  readonly tuples: Int16Array;
}

/** A constraint that is computed from the values themselves, not from their indices. */
export interface Predicate {
  /** The variables, all different. The expression names them by their position in this list. */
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
  /** The clauses of a formula. Absent if there are none. */
  readonly clauses?: Clauses;
  /** All other constraints. Absent if there are none. */
  readonly relations?: readonly Relation[];
}

export interface CspSize {
  variables: number;
  /** The size of the largest domain. */
  values: number;
  /** The number of constraints of all kinds. */
  constraints: number;
  /** The largest scope. This and the next two are absent if all constraints are binary tables. */
  arity?: number;
  /** The literals, variables and operators that a test of every clause and relation looks at. */
  terms?: number;
  /** About how many bytes the clauses and relations take when stored. */
  bytes?: number;
}

/** A value index for each variable, or UNASSIGNED. */
export type Assignment = readonly number[];

export const UNASSIGNED = -1;

export const MAX_VARIABLES = 32_000;
export const MAX_VALUES = 512;

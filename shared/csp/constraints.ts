import type { Assignment, Csp } from './csp.js';
import { getOrCreate } from './get-or-create.js';
import { relationTests } from './relations/relation-tests.js';
import { forbids } from './table.js';

// These functions treat all kinds of constraint alike, by number: the binary tables, then clauses, then relations.

/** Whether the assignment violates the constraint. Every variable of the constraint's scope must have a value. */
export type ViolationTest = (constraint: number, assignment: ArrayLike<number>) => boolean;

/** Whether the instance has only binary tables, and no clauses or relations. */
export const isBinary = (csp: Csp): boolean => !csp.clauses && !csp.relations;

export const clauseCount = ({ clauses }: Csp): number => (clauses ? clauses.starts.length - 1 : 0);

export const constraintCount = (csp: Csp): number =>
  csp.constraints.length + clauseCount(csp) + (csp.relations?.length ?? 0);

/** A constraint's variables, each once. The call allocates an array, so a hot path should cache the result. */
export function scopeOf(csp: Csp, constraint: number): readonly number[] {
  const { constraints, clauses, relations = [] } = csp;
  if (constraint < constraints.length) return [constraints[constraint].first, constraints[constraint].second];
  const clause = constraint - constraints.length;
  if (!clauses || clause >= clauseCount(csp)) return relations[clause - clauseCount(csp)].scope;
  const scope: number[] = [];
  for (let at = clauses.starts[clause]; at < clauses.starts[clause + 1]; at++) scope.push(clauses.literals[at] >> 1);
  return scope;
}

function makeViolationTest(csp: Csp): ViolationTest {
  const { constraints } = csp;
  const { starts, literals } = csp.clauses ?? { starts: new Int32Array(1), literals: new Int32Array(0) };
  const firstRelation = constraints.length + clauseCount(csp);
  const violatesRelation = relationTests(csp);
  return (constraint, assignment) => {
    if (constraint >= firstRelation) return violatesRelation(constraint - firstRelation, assignment);
    if (constraint < constraints.length) {
      const table = constraints[constraint];
      return forbids(table, assignment[table.first], assignment[table.second]);
    }
    const clause = constraint - constraints.length;
    for (let at = starts[clause]; at < starts[clause + 1]; at++) {
      if (assignment[literals[at] >> 1] !== (literals[at] & 1)) return false;
    }
    return true;
  };
}

const violationTests = new WeakMap<Csp, ViolationTest>();

/** Returns the instance's violation test, which is built once. Calling the test allocates nothing. */
export const violationTest = (csp: Csp): ViolationTest =>
  getOrCreate(violationTests, csp, () => makeViolationTest(csp));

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

import type { Csp, Relation } from '../csp.js';
import { getOrCreate } from '../get-or-create.js';
import { compile, holds } from './evaluate.js';
import { bodyOf } from './relation.js';
import { tupleLookup } from './tuple-lookup.js';

type Test = (scope: readonly number[], assignment: ArrayLike<number>) => boolean;

function testOf(relation: Relation, domains: Csp['domains']): Test {
  if ('tuples' in relation) {
    const isListed = tupleLookup(relation.tuples, relation.scope.length);
    return relation.supports ? (scope, assignment) => !isListed(scope, assignment) : isListed;
  }
  const evaluate = compile(relation.expression);
  const values = new Float64Array(relation.scope.length);
  return (scope, assignment) => {
    for (let place = 0; place < scope.length; place++) values[place] = domains[scope[place]][assignment[scope[place]]];
    return !holds(evaluate(values));
  };
}

/** Builds the test of whether an assignment violates `csp.relations[relation]`. Equal relations share a test. */
export function relationTests({
  domains,
  relations = [],
}: Csp): (relation: number, assignment: ArrayLike<number>) => boolean {
  const byBody = new Map<unknown, Map<number, Test>>();
  const tests = relations.map((relation) => {
    // One array of tuples can be shared by relations of another arity, or as supports and as conflicts.
    const use = 2 * relation.scope.length + Number('tuples' in relation && relation.supports);
    const byUse = getOrCreate(byBody, bodyOf(relation), () => new Map<number, Test>());
    return getOrCreate(byUse, use, () => testOf(relation, domains));
  });
  return (relation, assignment) => tests[relation](relations[relation].scope, assignment);
}

import { constraintCount, isBinary } from './constraints.js';
import type { Csp, CspSize } from './csp.js';
import { termsIn } from './relations/expression.js';
import { bodyOf } from './relations/relation.js';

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

import type { Csp, Relation } from '../csp.js';
import { getOrCreate } from '../get-or-create.js';

/** A relation's tuples or expression, without its scope. Equal relations mostly share this object. */
export const bodyOf = (relation: Relation): unknown => ('tuples' in relation ? relation.tuples : relation.expression);

/** All constraints but the binary tables, in their order. A clause becomes a table with its one conflict. */
export function allRelations({ clauses, relations = [] }: Csp): readonly Relation[] {
  if (!clauses) return relations;
  const conflicts = new Map<string, Int16Array>();
  const tables = Array.from(clauses.starts.subarray(1), (end, clause): Relation => {
    const literals = [...clauses.literals.subarray(clauses.starts[clause], end)];
    const values = literals.map((literal) => literal & 1);
    const tuples = getOrCreate(conflicts, values.join(''), () => Int16Array.from(values));
    return { scope: literals.map((literal) => literal >> 1), supports: false, tuples };
  });
  return tables.concat(relations);
}

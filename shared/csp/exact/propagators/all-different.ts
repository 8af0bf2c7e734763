import type { Constraint, Csp, Predicate } from '../../csp.js';
import { getOrCreate } from '../../get-or-create.js';
import { variableAt } from '../../relations/expression.js';
import { forbids } from '../../table.js';
import type { DomainStore, Propagator } from './propagator.js';

const SMALLEST_CLIQUE = 4;

/** The search for cliques is skipped above this many tables, and stops after this many look-ups. */
const MAX_TABLES = 200_000;
const MAX_LOOKUPS = 5_000_000;

function forbidsEqualValues(constraint: Constraint, domains: Csp['domains']): boolean {
  const [rows, columns] = [domains[constraint.first], domains[constraint.second]];
  let b = 0;
  return rows.every((value, a) => {
    while (columns[b] < value) b++;
    return columns[b] !== value || forbids(constraint, a, b);
  });
}

/** Greedily finds cliques of variables that binary tables make pairwise different. They only prune more. */
export function impliedAllDifferents({ domains, constraints }: Csp): Predicate[] {
  if (constraints.length > MAX_TABLES) return [];
  // For each variable, the neighbours that must differ from it, and whether a clique covers that pair yet.
  const neighbours = domains.map(() => new Map<number, boolean>());
  for (const constraint of constraints) {
    const { first, second } = constraint;
    if (domains[first].length === 1 || domains[second].length === 1 || !forbidsEqualValues(constraint, domains))
      continue;
    neighbours[first].set(second, false);
    neighbours[second].set(first, false);
  }
  const cliques: number[][] = [];
  let lookups = 0;
  for (const [first, own] of neighbours.entries()) {
    for (const [second, isCovered] of own) {
      if (isCovered || lookups > MAX_LOOKUPS) continue;
      const clique = [first, second];
      for (const other of own.keys())
        if (clique.every((member) => ++lookups && neighbours[member].has(other))) clique.push(other);
      for (const a of clique) for (const b of clique) if (a !== b) neighbours[a].set(b, true);
      if (clique.length >= SMALLEST_CLIQUE) cliques.push(clique);
    }
  }
  // Counting values prunes nothing in a clique that has many more values than variables.
  const isTight = (scope: number[]): boolean =>
    new Set(scope.flatMap((variable) => domains[variable])).size <= 3 * scope.length;
  return cliques
    .filter(isTight)
    .map((scope) => ({ scope, expression: { operator: 'ne', operands: scope.map((_, place) => variableAt(place)) } }));
}

/** Fails if there are fewer values than variables. With exactly as many, every value must be taken. */
export function allDifferentPropagator(scope: readonly number[], { domains, live }: DomainStore): Propagator {
  const numbers = new Map<number, number>();
  const common = scope.map((variable) =>
    Int32Array.from(domains[variable], (value) => getOrCreate(numbers, value, () => numbers.size)),
  );
  const [takers, lastTaker, lastValue] = [0, 1, 2].map(() => new Int32Array(numbers.size));
  return () => {
    takers.fill(0);
    let distinct = 0;
    for (let place = 0; place < scope.length; place++) {
      const variable = scope[place];
      for (let value = live.next(variable, 0); value >= 0; value = live.next(variable, value + 1)) {
        const number = common[place][value];
        if (takers[number]++ === 0) distinct++;
        lastTaker[number] = variable;
        lastValue[number] = value;
      }
      live.steps += 2 * live.size[variable];
    }
    if (distinct !== scope.length) return distinct > scope.length;
    for (let number = 0; number < takers.length; number++) {
      if (takers[number] !== 1) continue;
      if (!live.has(lastTaker[number], lastValue[number])) return false;
      live.assign(lastTaker[number], lastValue[number]);
    }
    return true;
  };
}

import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isSolution } from '../../shared/csp/constraints.js';
import type { Csp } from '../../shared/csp/csp.js';
import { decideSolubility } from '../../shared/csp/exact/solubility.js';
import { solve } from '../../shared/csp/exact/solve.js';
import { generate } from '../../shared/csp/models.js';
import { forbids } from '../../shared/csp/table.js';
import { bruteForceCount, cspWhere, randomFrom, smallCsps, uniformDomains } from './samples.js';

const graphs = fc.tuple(fc.integer({ min: 2, max: 6 }), fc.integer({ min: 1, max: 4 }), fc.nat(2 ** 15 - 1));
const colourings = graphs.map(([vertices, colours, edges]) =>
  cspWhere(uniformDomains(vertices, colours), (i, a, j, b) => a === b && ((edges >> ((j * (j - 1)) / 2 + i)) & 1) > 0),
);
const queens = (n) => cspWhere(uniformDomains(n, n), (i, a, j, b) => a === b || Math.abs(a - b) === j - i);

test.each([
  ['mixed domains', smallCsps],
  ['colourings', colourings],
])('counts as brute force does, and its solutions hold: %s', (_, instances) => {
  fc.assert(
    fc.property(instances, (csp) => {
      const count = bruteForceCount(csp);
      expect(solve(csp, { count: true })).toMatchObject({ finished: true, solutions: BigInt(count) });
      const { solution } = solve(csp);
      expect(solution && isSolution(csp, solution)).toBe(count > 0 ? true : undefined);
    }),
    { numRuns: 200 },
  );
});

test('eight queens have 92 solutions', () => {
  expect(solve(queens(8), { count: true }).solutions).toBe(92n);
});

test('counts past 2^53 exactly', () => {
  expect(solve({ domains: uniformDomains(50, 3), constraints: [] }, { count: true }).solutions).toBe(3n ** 50n);
});

test('a clique with too few colours needs no search', () => {
  const clique = cspWhere(uniformDomains(20, 19), (_i, a, _j, b) => a === b);
  expect(solve(clique, { shouldStop: () => true })).toEqual({ finished: true, solutions: 0n });
});

test('stops when told to, and says so', () => {
  let nodes = 0;
  const { finished, solutions } = solve(queens(8), { count: true, shouldStop: () => ++nodes > 200 });
  expect(finished).toBe(false);
  expect(solutions).toBeGreaterThan(0n);
  expect(solutions).toBeLessThan(92n);
});

/** The direct encoding: each variable has a value, and no conflict holds. */
function asCnf({ domains, constraints }: Csp) {
  const literal = (variable, value) => variable * domains[0].length + value + 1;
  const clauses = domains.map((values, variable) => values.map((value) => literal(variable, value)));
  for (const each of constraints) {
    for (const a of domains[each.first]) {
      for (const b of domains[each.second]) {
        if (forbids(each, a, b)) clauses.push([-literal(each.first, a), -literal(each.second, b)]);
      }
    }
  }
  const lines = clauses.map((clause) => `${clause.join(' ')} 0\n`);
  return `p cnf ${domains.length * domains[0].length} ${clauses.length}\n${lines.join('')}`;
}

test('both solvers agree with CaDiCaL on 200 instances around the phase transition', ({ skip }) => {
  skip(spawnSync('cadical', ['--version']).status !== 0 && process.env.CI !== 'true', 'cadical is not installed');
  const models = [
    (scale) => ({ model: 'E', variables: 12, domain: 8, p: 0.36 * scale }),
    (scale) => ({ model: 'A', variables: 16, domain: 6, p1: 0.5, p2: 0.34 * scale }),
    (scale) => ({ model: 'B', variables: 20, domain: 8, p1: 0.5, p2: 0.34 * scale }),
    (scale) => ({ model: 'D', variables: 5, domain: 35, p1: 1, p2: 0.82 * (1 + (scale - 1) / 3) }),
    (scale) => ({ model: 'RB', variables: 16, alpha: 0.8, r: 2.78, p: 0.24 * scale, forced: false }),
  ];
  for (const modelAt of models) {
    const verdicts = Array.from({ length: 40 }, (_, seed) => {
      const csp = generate(modelAt(0.85 + (0.3 * seed) / 39), randomFrom(seed));
      const { solution } = solve(csp);
      const soluble = solution !== undefined;
      expect(spawnSync('cadical', ['-q', '-n'], { input: asCnf(csp) }).status).toBe(soluble ? 10 : 20);
      expect(isSolution(csp, solution ?? [])).toBe(soluble);
      expect(decideSolubility(csp)).toBe(soluble);
      return soluble;
    });
    expect(Math.abs(verdicts.filter(Boolean).length - 20)).toBeLessThanOrEqual(10);
  }
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isSolution } from '../../shared/csp/constraints.js';
import { PortfolioSolver } from '../../shared/csp/exact/clauses/portfolio-solver.js';
import { impliedAllDifferents } from '../../shared/csp/exact/propagators/all-different.js';
import { solve } from '../../shared/csp/exact/solve.js';
import { parseXcsp } from '../../shared/csp/formats/xcsp.js';
import { writers } from './random-xcsp.js';
import { bruteForceCount, cspWhere, randomFrom, smallCsps, xcsp3 } from './samples.js';

const mixed = fc.nat().map((seed) => {
  const { kinds, file } = writers(seed);
  return parseXcsp(file([kinds.extension(), kinds.sum(), kinds.allDifferent()], 3));
});

test.each([
  ['binary tables', smallCsps],
  ['relations', mixed.filter(({ domains }) => domains.every(({ length }) => length > 0))],
])('clause learning on the encoded problem gives no wrong verdict: %s', (_, instances) => {
  const verdicts = new Set();
  fc.assert(
    fc.property(instances, (csp) => {
      const verdict = new PortfolioSolver(csp, [], 0).verdictAfter(0);
      if (!verdict) return;
      verdicts.add(verdict.solution !== undefined);
      expect(isSolution(csp, verdict.solution ?? [])).toBe(bruteForceCount(csp) > 0);
    }),
    { numRuns: 80 },
  );
  expect(verdicts).toEqual(new Set([true, false]));
});

test('a solution of the formula that breaks a constraint left out of it is no verdict', () => {
  const csp = parseXcsp(
    xcsp3('<sum><list>x[]</list><condition>(eq,999)</condition></sum>', '<array id="x" size="[9]">0..9</array>'),
  );
  expect(new PortfolioSolver(csp, [], 0).verdictAfter(0)).toBeUndefined();
});

test('counting the values of variables that must all differ loses no solution', () => {
  const random = randomFrom(1);
  for (let trial = 0; trial < 60; trial++) {
    const domains = Array.from({ length: 5 }, () =>
      [1, 2, 3, 4, 5, 6].filter((value) => value === 3 || random.below(2)),
    );
    const csp = cspWhere(domains, (i, a, j, b) => domains[i][a] === domains[j][b] || random.below(30) === 0);
    expect(solve(csp, { count: true }).solutions).toBe(BigInt(bruteForceCount(csp)));
  }
});

test("finds a Latin square's rows and columns again", () => {
  const csp = parseXcsp(
    xcsp3('<allDifferent><matrix>x[][]</matrix></allDifferent>', '<array id="x" size="[4][4]">1..4</array>'),
  );
  expect(impliedAllDifferents(csp).map(({ scope }) => scope.length)).toEqual(Array(8).fill(4));
});

import { expect, test } from 'vitest';
import { isSolution } from '../../shared/csp/constraints.js';
import { drawInstance } from '../../shared/csp/draw.js';
import { decideSolubility } from '../../shared/csp/exact/solubility.js';
import { solve } from '../../shared/csp/exact/solve.js';
import { parseCnf } from '../../shared/csp/formats/dimacs/cnf.js';
import { formatXcsp3 } from '../../shared/csp/formats/write-xcsp3.js';
import { parseXcsp } from '../../shared/csp/formats/xcsp.js';
import { randomFrom } from './samples.js';

const formulaOf = (variables, clauses) =>
  parseCnf(
    `p cnf ${variables} ${clauses.length}\n${clauses.map((clause) => `${clause.join(' ')} 0\n`).join('')}`,
    () => {},
  );
const sat = (variables, ratio, forced = false) => ({ model: 'SAT', variables, ratio, arity: 3, forced });

test('counts as brute force does, with unit clauses, repeated literals and free variables', () => {
  const random = randomFrom(1);
  for (let trial = 0; trial < 200; trial++) {
    const literal = () => (1 + random.below(8)) * (random.below(2) ? 1 : -1);
    const clauses = Array.from({ length: random.below(35) }, () =>
      Array.from({ length: random.below(12) ? 2 + random.below(3) : 1 }, literal),
    );
    const isTrue = (each, bits) => ((bits >> (Math.abs(each) - 1)) & 1) === Number(each > 0);
    const count = [...Array(2 ** 9).keys()].filter((bits) =>
      clauses.every((clause) => clause.some((each) => isTrue(each, bits))),
    ).length;
    const csp = formulaOf(9, clauses);
    const { solutions, solution } = solve(csp, { count: true });
    expect(solutions).toBe(BigInt(count));
    expect(isSolution(csp, solution ?? [])).toBe(count > 0);
    expect(decideSolubility(csp)).toBe(count > 0);
  }
});

test('clause learning and backtracking count alike', () => {
  for (let instance = 0; instance < 8; instance++) {
    const { csp } = drawInstance(sat(40, 3.9, true), 1, instance, false);
    expect(solve(csp, { count: true }).solutions).toBe(solve(parseXcsp(formatXcsp3(csp)), { count: true }).solutions);
  }
});

test('counts through restarts and forgotten clauses: pigeons fit only if a switch frees them', () => {
  const [holes, free] = [7, 57];
  const place = (pigeon, hole) => pigeon * holes + hole + 1;
  const clauses = [];
  for (let pigeon = 0; pigeon <= holes; pigeon++) {
    const places = Array.from({ length: holes }, (_, hole) => place(pigeon, hole));
    clauses.push([...places, free], ...places.map((each) => [-each, -free]));
    for (let other = 0; other < pigeon; other++)
      clauses.push(...places.map((each, hole) => [-each, -place(other, hole)]));
  }
  expect(solve(formulaOf(free + 2, clauses), { count: true }).solutions).toBe(4n);
});

test('3-SAT with 50 variables goes from mostly soluble at ratio 3.8 to mostly insoluble at 4.8', () => {
  const soluble = (ratio) =>
    Array.from({ length: 60 }, (_, instance) => drawInstance(sat(50, ratio), 1, instance, false).soluble).filter(
      Boolean,
    ).length;
  expect(soluble(3.8)).toBeGreaterThan(48);
  expect(soluble(4.8)).toBeLessThan(18);
});

test('without the check, only a hidden solution makes solubility known', () => {
  expect(drawInstance(sat(20, 1), 1, 0, false, false).soluble).toBeUndefined();
  expect(drawInstance(sat(20, 9, true), 1, 0, false, false).soluble).toBe(true);
  expect(drawInstance(sat(20, 5), 1, 0, true, false)).toEqual(drawInstance(sat(20, 5), 1, 0, true));
});

import { describe, expect, test } from 'vitest';
import { constraintCount, isSolution, scopeOf } from '../../shared/csp/constraints.js';
import { solve } from '../../shared/csp/exact/solve.js';
import { drawClasses } from '../../shared/csp/generators/colouring.js';
import { expectedSize, generate, modelError } from '../../shared/csp/models.js';
import { sizeOf } from '../../shared/csp/size.js';
import { bruteForceCount, randomFrom } from './samples.js';

const mean = (numbers) => numbers.reduce((sum, each) => sum + each, 0) / numbers.length;
const spread = (numbers) => Math.max(...numbers) - Math.min(...numbers);
const seeds = (count) => [...Array(count).keys()];
const tally = (items) => [
  ...items.reduce((counts, item) => counts.set(String(item), (counts.get(String(item)) ?? 0) + 1), new Map()).values(),
];

test('SAT has round(ratio n) clauses of different variables, uniform in scope and sign', () => {
  const csp = generate({ model: 'SAT', variables: 5, ratio: 2000.1, arity: 3, forced: false }, randomFrom(1));
  const scopes = seeds(constraintCount(csp)).map((clause) => scopeOf(csp, clause));
  expect(scopes).toHaveLength(10_001);
  expect(tally(scopes)).toHaveLength(10);
  expect(spread(tally(scopes))).toBeLessThan(150);
  expect(mean([...csp.clauses.literals].map((literal) => literal & 1))).toBeCloseTo(0.5, 1);
});

test('forced SAT keeps a solution however many clauses it has', () => {
  expect(
    bruteForceCount(generate({ model: 'SAT', variables: 8, ratio: 40, arity: 3, forced: true }, randomFrom(1))),
  ).toBe(1);
});

test('Model E of arity 3 draws its conflicts with repetition, one constraint for each scope', () => {
  const model = { model: 'E', variables: 8, domain: 5, p: 0.3, arity: 3 };
  const csp = generate(model, randomFrom(1));
  expect(new Set(csp.relations.map(({ scope }) => String(scope))).size).toBe(56);
  expect(sizeOf(csp)).toMatchObject({ constraints: expectedSize(model).constraints, arity: 3 });
  expect(mean(csp.relations.map(({ tuples }) => tuples.length / 3 / 125))).toBeCloseTo(1 - Math.exp(-0.3), 1.7);
  const small = generate({ ...model, variables: 6, domain: 3, p: 0.15 }, randomFrom(1));
  expect(solve(small, { count: true }).solutions).toBe(BigInt(bruteForceCount(small)));
});

describe.each(['equipartite', 'uniform', 'flat', 'random'])('a graph that is %s', (graph) => {
  const model = { model: 'colouring', variables: 31, colours: 3, graph, degree: 6 };

  test('has the mean degree asked for', () => {
    expect(mean(seeds(200).map((seed) => (2 * generate(model, randomFrom(seed)).constraints.length) / 31))).toBeCloseTo(
      6,
      0.6,
    );
  });

  test('joins any two vertex numbers about as often', () => {
    const small = { ...model, variables: 6, degree: undefined, p: 0.5 };
    const counts = tally(
      seeds(1500).flatMap((seed) =>
        generate(small, randomFrom(seed)).constraints.map(({ first, second }) => [first, second]),
      ),
    );
    expect(counts).toHaveLength(15);
    expect(spread(counts)).toBeLessThan(110);
  });

  test.skipIf(graph === 'random')('is coloured by its hidden classes, even with all edges', () => {
    const full = { ...model, degree: undefined, p: 1 };
    const [csp, classes] = [generate(full, randomFrom(1)), drawClasses(full, randomFrom(1))];
    expect(isSolution(csp, classes)).toBe(true);
    expect(csp.constraints).toHaveLength((31 * 31 - tally(classes).reduce((sum, size) => sum + size * size, 0)) / 2);
    if (graph !== 'uniform') expect(tally(classes).sort()).toEqual([10, 10, 11]);
  });
});

test('a flat graph spreads the edges between two classes evenly over both', () => {
  const model = { model: 'colouring', variables: 31, colours: 3, graph: 'flat', p: 0.27 };
  const [{ constraints }, classes] = [generate(model, randomFrom(1)), drawClasses(model, randomFrom(1))];
  expect(constraints).toHaveLength(27 + 30 + 30);
  const arcs = constraints.flatMap(({ first, second }) => [
    [first, second],
    [second, first],
  ]);
  for (const [own, other] of [
    [0, 1],
    [1, 0],
    [0, 2],
    [2, 0],
    [1, 2],
    [2, 1],
  ]) {
    const members = seeds(31).filter((vertex) => classes[vertex] === own);
    expect(
      spread(members.map((vertex) => arcs.filter(([a, b]) => a === vertex && classes[b] === other).length)),
    ).toBeLessThanOrEqual(1);
  }
});

test.each([
  [{ model: 'SAT', variables: 2, ratio: 1, arity: 3 }, /arity of 3 needs as many variables/],
  [{ model: 'SAT', variables: 30_000, ratio: 40, arity: 3 }, /1,200,000 constraints.*Lower variables or ratio/],
  [{ model: 'E', variables: 30, domain: 30, p: 0.2, arity: 4 }, /MB of conflict tables/],
  [{ model: 'colouring', variables: 9, colours: 3, graph: 'flat' }, /needs .* p, or the mean degree/],
  [{ model: 'colouring', variables: 9, colours: 3, graph: 'flat', p: 0.1, degree: 2 }, /not both/],
  [{ model: 'colouring', variables: 9, colours: 3, graph: 'flat', degree: 7 }, /at most 6\./],
])('refuses %j', (model, message) => {
  expect(modelError(model)).toMatch(message);
});

import { describe, expect, test } from 'vitest';
import { decideSolubility } from '../../shared/csp/exact/solubility.js';
import { expectedSize, generate, modelError } from '../../shared/csp/models.js';
import { conflictCounts, conflictsOf, randomFrom } from './samples.js';

const draws = (model, count) => Array.from({ length: count }, (_, seed) => generate(model, randomFrom(seed)));
const sum = (numbers) => numbers.reduce((total, each) => total + each, 0);
const mean = (numbers) => sum(numbers) / numbers.length;
const frb = { model: 'RB', variables: 30, alpha: 0.8, r: 2.7808, p: 0.25, forced: false };

describe('Model E', () => {
  test.each([0.2, 0.3, 0.38])('has a share of about 1 - exp(-p) distinct conflicts at p = %f', (p) => {
    const counts = draws({ model: 'E', variables: 15, domain: 15, p }, 10).map((csp) => sum(conflictCounts(csp)));
    expect(mean(counts) / (105 * 225)).toBeCloseTo(1 - Math.exp(-p), 2);
  });

  test.each([
    [15, 15, 0.22, 5198],
    [15, 15, 0.3, 7088],
    [2, 10, 0.145, 15],
  ])('rounds a half up for %i variables, %i values and p = %f', (variables, domain, p, conflicts) => {
    let numbers = 0;
    generate({ model: 'E', variables, domain, p }, { below: () => 0 * numbers++ });
    expect(numbers / 4).toBe(conflicts);
  });
});

test.each([
  ['A', false, false],
  ['B', true, true],
  ['C', false, true],
  ['D', true, false],
])('Model %s fixes the edges: %s, and the conflicts: %s', (model, fixedEdges, fixedConflicts) => {
  const instances = draws({ model, variables: 10, domain: 10, p1: 0.4, p2: 0.3 }, 100);
  const edges = instances.map((csp) => csp.constraints.length);
  const conflicts = instances.flatMap(conflictCounts);
  expect(edges.every((count) => count === 18)).toBe(fixedEdges);
  expect(conflicts.every((count) => count === 30)).toBe(fixedConflicts);
  expect(Math.abs(mean(edges) - 18)).toBeLessThan(1);
  expect(Math.abs(mean(conflicts) - 30)).toBeLessThan(0.4);
});

test.each([
  { model: 'E', variables: 3, domain: 2, p: 0.1 },
  { model: 'B', variables: 3, domain: 2, p1: 0.34, p2: 0.25 },
  { model: 'RB', variables: 3, alpha: 0.6, r: 0.3, p: 0.25, forced: false },
  { model: 'RB', variables: 3, alpha: 0.6, r: 0.3, p: 0.25, forced: true },
])('a single conflict is uniform over the 12 possible in %j', (model) => {
  const drawn = draws(model, 3600).map((csp) => JSON.stringify(conflictsOf(csp)));
  const counts = [...new Set(drawn)].map((kind) => drawn.filter((each) => each === kind).length);
  expect(counts).toHaveLength(12);
  // The 99.9% point of chi-squared with 11 degrees of freedom.
  expect(sum(counts.map((count) => (count - 300) ** 2 / 300))).toBeLessThan(31.3);
});

describe('Model RB', () => {
  test.each([false, true])('has the sizes of the frb30-15 benchmarks (forced: %s)', (forced) => {
    const csp = generate({ ...frb, forced }, randomFrom(1));
    expect(csp.domains.map((domain) => domain.length)).toEqual(Array(30).fill(15));
    const counts = conflictCounts(csp);
    expect(Math.min(...counts)).toBe(56);
    // 284 scopes of 56 conflicts each; a repeated scope's conflicts merge.
    expect(sum(counts)).toBeLessThan(284 * 56);
    expect(sum(counts)).toBeGreaterThan(250 * 56);
  });

  test('is soluble far past the threshold only when forced', () => {
    const verdicts = (forced) => draws({ ...frb, variables: 12, p: 0.7, forced }, 20).map(decideSolubility);
    expect(verdicts(true)).toEqual(Array(20).fill(true));
    expect(verdicts(false)).toEqual(Array(20).fill(false));
  });
});

test.each([
  { model: 'E', variables: 30, domain: 3, p: 0.05 },
  { model: 'A', variables: 30, domain: 2, p1: 0.5, p2: 0.1 },
  { model: 'C', variables: 30, domain: 2, p1: 0.5, p2: 0.1 },
  { model: 'E', variables: 2, domain: 1, p: 0 },
  frb,
])('expectedSize is the mean size of %j', (model) => {
  const instances = draws(model, 30);
  const { variables, values, constraints } = expectedSize(model);
  expect([variables, values]).toEqual([instances[0].domains.length, instances[0].domains[0].length]);
  expect(Math.abs(mean(instances.map((csp) => csp.constraints.length)) - constraints)).toBeLessThan(6);
  expect(modelError(model)).toBeUndefined();
});

test.each([
  [{ model: 'B', variables: 4096, domain: 2, p1: 1, p2: 0.5 }, /8,386,560 constraints.*1,000,000/],
  [{ model: 'A', variables: 100, domain: 512, p1: 1, p2: 0.5 }, /155 MB of conflict tables.*64 MB/],
  [{ model: 'E', variables: 40, domain: 512, p: 1 }, /random choices.*Lower variables, domain or p/],
  [{ ...frb, r: 1e9 }, /random choices.*alpha or r/],
  [{ ...frb, r: Number.MAX_VALUE }, /random choices/],
  [{ ...frb, alpha: 2 }, /rounds to 900.*from 2 to 512. Lower/],
  [{ ...frb, alpha: 0.1 }, /rounds to 1,.*Raise/],
  [{ ...frb, p: 1, forced: true }, /none for a forced solution/],
])('refuses %j', (model, message) => {
  expect(modelError(model)).toMatch(message);
});

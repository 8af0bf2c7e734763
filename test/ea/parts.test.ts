import { expect, test } from 'vitest';
import { EA_PARTS } from '../../shared/ea/parts.js';
import { Population } from '../../shared/ea/population.js';
import { ListGuard } from '../../shared/ea/run/list-guard.js';
import { Setup } from '../../shared/ea/run/setup.js';
import { randomGenome } from '../../shared/search/parts/genome.js';
import { seedFrom, Xoshiro } from '../../shared/support/random.js';
import { bareContext, cspOf, scripted } from './scripted.js';

// Constraints 0 to 2 make a triangle to colour with two colours. Constraint 3 hangs variable 3 on it.
const triangle = cspOf(
  [2, 2, 2, 2],
  [
    ...[0, 1].flatMap((c) => [
      [0, c, 1, c],
      [0, c, 2, c],
      [1, c, 2, c],
    ]),
    [2, 0, 3, 0],
  ],
);

test('the generator gives the published outputs of xoshiro128++', () => {
  const random = new Xoshiro([1, 2, 3, 4]);
  expect(Array.from({ length: 6 }, () => random.uint32())).toEqual([
    641, 1573767, 3222811527, 3517856514, 836907274, 4247214768,
  ]);
});

function decode(name, csp, order, isPlain) {
  const { partialAssignment } = new Setup(csp, { representation: 'order', penalty: 'variable', isPlain });
  partialAssignment.clear({ checks: 0 });
  return EA_PARTS.decoder[name].decode(order, { csp, emptyAssignment: () => partialAssignment });
}

test.each([true, false])('lowest gives each variable in turn its lowest free value, or none (plain: %s)', (isPlain) => {
  expect(decode('lowest', triangle, [0, 1, 2, 3], isPlain)).toEqual([0, 1, -1, 0]);
  expect(decode('lowest', triangle, [3, 2, 1, 0], isPlain)).toEqual([-1, 0, 1, 0]);
  expect(decode('lowest', triangle, [2, 3, 0, 1], isPlain)).toEqual([1, -1, 0, 1]);
});

test.each([true, false])(
  'least-constraining counts only remaining values of later variables (plain: %s)',
  (isPlain) => {
    // Variable 1's value 0 takes values 0 and 1 from variable 2, and its values 1 and 2 take one each.
    // Variable 0 has one value, which takes the same two.
    const csp = cspOf(
      [1, 3, 3],
      [
        [0, 0, 2, 0],
        [0, 0, 2, 1],
        [1, 0, 2, 0],
        [1, 0, 2, 1],
        [1, 1, 2, 2],
        [1, 2, 2, 0],
      ],
    );
    const decoded = (order) => decode('least-constraining', csp, order, isPlain);
    expect(decoded([1, 2, 0])).toEqual([-1, 1, 0]);
    expect(decoded([0, 1, 2])).toEqual([0, 0, 2]);
    // Variable 2's values take 3, 2 and 1 values.
    expect(decoded([2, 1, 0])).toEqual([0, 0, 2]);
  },
);

test('least-constraining counts a value once, however many clauses take it', () => {
  // Variable 0's value 0 takes one value through two clauses, and its value 1 takes two values through one each.
  const literals = Int32Array.of(0, 2, 0, 2, 1, 2, 1, 4);
  const csp = { ...cspOf([2, 2, 2], []), clauses: { starts: Int32Array.of(0, 2, 4, 6, 8), literals } };
  expect(decode('least-constraining', csp, [0, 1, 2], false)).toEqual([0, 1, 0]);
  literals.set([0, 2, 0, 2, 1, 2, 1, 2]);
  expect(decode('least-constraining', { ...csp }, [0, 1, 2], false)).toEqual([0, 1, 0]);
});

test('a tournament takes the best rank drawn, and uniform selection the one rank', () => {
  const population = Array(10);
  const { tournament, uniform } = EA_PARTS.selection;
  expect(tournament.select(population, bareContext([7, 3, 5], { size: 3 }))).toBe(3);
  expect(tournament.select(population, bareContext([9, 9], { size: 2 }))).toBe(9);
  expect(tournament.select(population, bareContext([6], { size: 1 }))).toBe(6);
  expect(uniform.select(population, bareContext([8]))).toBe(8);
});

test('each permutation is drawn in exactly one way', () => {
  const drawn = Array.from({ length: 24 }, (_, k) =>
    randomGenome('order', triangle, scripted(0, k % 2, (k >> 1) % 3, Math.floor(k / 6))),
  );
  expect(new Set(drawn.map(String)).size).toBe(24);
  for (const genome of drawn) expect(genome.toSorted()).toEqual([0, 1, 2, 3]);
});

test.each([
  [10, 1.5],
  [100, 1.5],
  [7, 2],
  [5, 1],
])('selection among %i with bias %d has the density b - 2(b-1)x', (size, bias) => {
  const draws = 200_000;
  const random = new Xoshiro(seedFrom('selection'));
  const context = { random, parameters: { bias } };
  const counts = Array(size).fill(0);
  for (let draw = 0; draw < draws; draw++) counts[EA_PARTS.selection.ranking.select({ length: size }, context)]++;
  const upTo = (x) => bias * x - (bias - 1) * x * x;
  for (const [rank, count] of counts.entries()) {
    const expected = draws * (upTo((rank + 1) / size) - upTo(rank / size));
    expect(Math.abs(count - expected)).toBeLessThan(4 * Math.sqrt(expected));
  }
});

test.each([5, 80])('in a population of %i, a newcomer ranks ahead of its equals, whoever leaves', (size) => {
  const random = new Xoshiro(seedFrom(size));
  const population = new Population(new ListGuard(expect.unreachable));
  let expected = [];
  for (let birth = 0; birth < 600; birth++) {
    const newcomer = { birth, score: random.below(6) };
    const leaves = birth < size ? size : birth % 2 ? size - 1 : random.below(size);
    if (birth < size) population.add(newcomer);
    else population.replace(leaves, newcomer);
    expected = [newcomer, ...expected.toSpliced(leaves, 1)].sort((a, b) => a.score - b.score);
    expect(population.snapshot.map((each) => each.birth).join()).toBe(expected.map((each) => each.birth).join());
  }
  for (const each of population.ranked) each.score = each === expected[0] ? 9 : 4;
  population.rankAgain();
  expect(population.ranked).toEqual([...expected.slice(1), expected[0]]);
});

test.each([5, 200])('a generation of %i is ranked by penalty, the younger first among equals', (size) => {
  const children = Array.from({ length: size }, (_, birth) => ({ birth, score: birth % 2 }));
  const births = [0, 1].flatMap((odd) => children.filter((each) => each.score === odd).reverse());
  const population = new Population(new ListGuard(expect.unreachable));
  population.succeed(children.slice(), (ranked) => {
    expect(ranked).toEqual(births);
    return children.slice();
  });
  expect(population.ranked).toEqual(births);
});

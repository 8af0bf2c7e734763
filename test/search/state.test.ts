import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { constraintCount, scopeOf, violationTest } from '../../shared/csp/constraints.js';
import { WasmTracker } from '../../shared/search/state/wasm-tracker.js';
import { seedFrom, Xoshiro } from '../../shared/support/random.js';
import { endsRun, formulaOf, graphOf, instancesOf, KINDS, openState } from './states.js';

const upTo = (count: number, at = (index: number) => index) => Array.from({ length: count }, (_, index) => at(index));
const ascending = (list: number[]) => list.toSorted((a, b) => a - b);

/** Holds the state against answers that are computed from the assignment and the weights alone. */
function expectFromNothing(search, csp, values: number[], weights: number[], random) {
  const violates = violationTest(csp);
  const violatedBy = (assignment) => upTo(constraintCount(csp)).filter((each) => violates(each, assignment));
  const weigh = (list) => list.reduce((sum, each) => sum + weights[each], 0);
  const violated = violatedBy(values);
  const conflicted = ascending([...new Set(violated.flatMap((each) => scopeOf(csp, each)))]);
  const moves = csp.domains.flatMap((domain, variable) =>
    upTo(domain.length)
      .filter((value) => value !== values[variable])
      .map((value) => {
        const after = violatedBy(values.with(variable, value));
        const breaks = after.filter((each) => !violated.includes(each)).length;
        return { move: search.move(variable, value), variable, after, breaks, change: weigh(after) - weigh(violated) };
      }),
  );

  expect(search.assignment()).toEqual(values);
  expect(search.totalWeight).toBe(weigh([...weights.keys()]));
  expect(ascending(upTo(search.violatedCount, (index) => search.violated(index)))).toEqual(violated);
  expect(moves.map(({ move }) => search.breaks(move))).toEqual(moves.map(({ breaks }) => breaks));

  const constraint = search.randomViolated();
  const inScope = moves.filter(({ variable }) => scopeOf(csp, constraint).includes(variable));
  const satisfying = inScope.filter(({ after }) => !after.includes(constraint));
  const repairs = satisfying.length > 0 ? satisfying : inScope;
  const list = search.repairs(constraint);
  const fewest = Math.min(...repairs.map(({ breaks }) => breaks));
  expect(new Map(upTo(list.count, (at) => [list.moves[at], list.breaks[at]]))).toEqual(
    new Map(repairs.map(({ move, breaks }) => [move, breaks])),
  );
  expect(upTo(list.count, (at) => list.breaks[at] === fewest)).toEqual(
    upTo(repairs.length, (at) => at < list.leastCount),
  );

  // Costs and conflicted variables are followed only once they are asked for, so that is left to chance.
  if (random.below(2)) return;
  expect(ascending(upTo(search.conflictedCount, (index) => search.conflicted(index)))).toEqual(conflicted);
  expect(moves.map(({ move }) => search.change(move))).toEqual(moves.map(({ change }) => change));
  const [one, modulus] = [random.below(values.length), 1 + random.below(4)];
  const allowed = (move) => move % modulus === 0;
  for (const isAll of [true, false]) {
    const open = moves.filter(
      ({ move, variable }) => allowed(move) && (isAll ? conflicted.includes(variable) : variable === one),
    );
    const lowest = Math.min(...open.map(({ change }) => change));
    const best = isAll ? search.bestMove(allowed) : search.bestMoveOf(one, allowed);
    expect(search.bestChange).toBe(lowest);
    expect(
      open.length > 0 ? open.filter(({ change }) => change === lowest).map(({ move }) => move) : [undefined],
    ).toContain(best);
  }
}

describe.each(KINDS)('on %s', (kind) => {
  test.each([false, true])('after any moves, weights and restarts the state is right (plain: %s)', (isPlain) => {
    let compared = 0;
    const property = fc.property(instancesOf(kind), fc.nat(), (csp, seed) => {
      const { search } = openState(csp, {}, { isPlain, sharesLists: kind === 'tables' && !isPlain && seed % 3 === 0 });
      const random = new Xoshiro(seedFrom(seed));
      const draw = () => csp.domains.map((domain) => random.below(domain.length));
      let values = draw();
      let weights = upTo(constraintCount(csp), () => 1);
      const round = (weight) => Math.ceil(weight * 2 ** 20) / 2 ** 20;
      endsRun(() => {
        search.start(values);
        for (let action = 0; action < 60; action++) {
          const choice = random.below(seed % 2 ? 20 : 16);
          if (choice === 0) {
            values = draw();
            search.start(values);
          } else if (choice < 16) {
            const variable = random.below(values.length);
            values[variable] = random.below(csp.domains[variable].length);
            search.make(search.move(variable, values[variable]));
          } else if (choice < 19) {
            const [constraint, weight] = [search.randomViolated(), random.below(8) * 0.7];
            weights[constraint] = round(weight);
            search.setWeight(constraint, weight);
          } else {
            weights = weights.map((weight, at) => round(weight / 3 + (at % 2)));
            search.reweigh((weight, at) => weight / 3 + (at % 2));
          }
          if (random.below(12) > 0) continue;
          expectFromNothing(search, csp, values, weights, random);
          compared++;
        }
      });
    });
    const numRuns = (isPlain ? 15 : 60) / (kind === 'graphs' ? 5 : 1);
    fc.assert(property, { seed: 1, numRuns });
    expect(compared).toBeGreaterThan(numRuns);
  });
});

const TRIANGLE = graphOf(
  [3, 3, 3],
  [
    [0, 1],
    [0, 2],
    [1, 2],
  ],
);

test('clauses and tables run in WebAssembly, unless the conflicts are too many to list', () => {
  const covers = (csp) => openState(csp).search.tracker instanceof WasmTracker;
  expect(covers(TRIANGLE)).toBe(true);
  expect(covers(formulaOf(2, [[1, 2]]))).toBe(true);
  expect(covers({ ...formulaOf(3, [[1, 2]]), constraints: graphOf([2, 2], [[0, 1]]).constraints })).toBe(false);
  const full = new Uint8Array(512 * 64).fill(255);
  const star = (table) => ({
    domains: upTo(34, () => upTo(512)),
    constraints: upTo(33, (at) => ({ first: 0, second: at + 1, columns: 512, conflicts: table() })),
  });
  expect([covers(star(() => full)), covers(star(() => full.slice()))]).toEqual([true, false]);
});

test('ties are broken uniformly, and a random move is any value but the own', () => {
  const { search } = openState(TRIANGLE);
  search.start([1, 1, 1]);
  for (const [draw, kinds] of [
    [() => search.bestMove(), 6],
    [() => search.randomMove(2), 2],
  ]) {
    const counts = new Map();
    for (let left = 1000 * kinds; left > 0; left--) {
      const move = draw();
      counts.set(move, (counts.get(move) ?? 0) + 1);
    }
    expect([...counts.keys()].map((move) => search.targetOf(move))).not.toContain(1);
    expect([...counts.values()].map((count) => Math.abs(count - 1000) < 120)).toEqual(upTo(kinds, () => true));
  }
});

test.each([
  [(search) => search.change(3), '3 is not a move'],
  [(search) => search.make(1.5), '1.5 is not a move'],
  [(search) => search.make(null), 'null is not a move'],
  [(search) => search.breaks(-1), '-1 is not a move'],
  [(search) => search.move(0, 3), 'a value of variable 0 must be a whole number from 0 to 2, not 3'],
  [(search) => search.bestMoveOf(3), 'a variable must be a whole number from 0 to 2, not 3'],
  [(search) => search.value(undefined), 'a variable must be'],
  [(search) => search.violated(1), 'an index of `violated` must be a whole number from 0 to 0, not 1'],
  [(search) => search.conflicted(-1), 'an index of `conflicted`'],
  [(search) => search.repairs(2), 'needs a violated constraint, and 2 is not one'],
  [(search) => search.scope(3), 'a constraint must be'],
  [(search) => search.setWeight(3, 1), 'a constraint must be'],
  [(search) => search.setWeight(0, Number.NaN), 'a weight must be a number of at least 0, not NaN'],
  [(search) => search.reweigh(() => -1), 'not -1'],
  [(search) => search.setWeight(0, 2 ** 33 + 0.5), 'weights may add up to'],
  [(search) => search.reweigh(() => Number.POSITIVE_INFINITY), 'weights may add up to'],
  [(search) => search.makeTabu(3, 1), '3 is not a move'],
  [(search) => search.makeTabu(0, -1), 'a number of steps of at least 0, not -1'],
  [(search) => search.improve([0, 0], 1, () => {}), 'it has 2 genes, not 3'],
  [(search) => search.improve([0, 0, 1], Number.NaN, () => {}), 'needs a number of steps'],
  [(search) => search.improve([0, 0, 1], 1, () => search.improve([0, 0, 1], 1, () => {})), 'inside itself'],
  [(search) => search.start([0, 0, 3]), 'gene 2 is 3'],
])('%s is refused', (misuse, message) => {
  const { search } = openState(TRIANGLE);
  search.start([0, 0, 1]);
  expect(() => misuse(search)).toThrow(message);
});

test('a state serves from its start until the next run takes its memory', () => {
  const { search } = openState(TRIANGLE);
  expect(() => search.step()).toThrow('search.start() must come first');
  expect(() => search.bestMove()).toThrow('search.start() must come first');
  search.setWeight(0, 5);
  search.start([0, 0, 1]);
  expect(search.change(search.move(0, 2))).toBe(-5);

  const next = openState(TRIANGLE).search;
  expect(next.weight(0)).toBe(1);
  for (const use of [() => search.make(2), () => search.start(), () => search.setWeight(0, 2)]) {
    expect(use).toThrow('a later one has replaced');
  }
});

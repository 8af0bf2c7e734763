import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isSolution } from '../../shared/csp/constraints.js';
import { LOCAL_SEARCHES } from '../../shared/local-search/index.js';
import { isSolved } from '../../shared/search/outcome.js';
import { seedFrom, Xoshiro } from '../../shared/support/random.js';
import { scripted } from '../ea/scripted.js';
import { endsRun, formulaOf, graphOf, instancesOf, KINDS, openState } from '../search/states.js';

const NAMES = LOCAL_SEARCHES.filter(({ problem }) => !problem).map(({ name }) => name);

function run(name, csp, budget, options, changes = {}) {
  const solver = LOCAL_SEARCHES.find((each) => each.name === name);
  const defaults = Object.entries(solver.parameters ?? {}).map(([key, parameter]) => [key, parameter.default]);
  const { search, random, effort } = openState(csp, budget, options);
  endsRun(() => solver.solve({ search, random, parameters: { ...Object.fromEntries(defaults), ...changes } }));
  return { search, outcome: effort.outcome() };
}

describe.each(NAMES)('%s', (name) => {
  test.each(KINDS)('on %s: the plain run, within its budgets, and the start of a longer run', (kind) => {
    const budgets = fc.record({
      maxEvaluations: fc.integer({ min: 1, max: 3000 }),
      maxSteps: fc.integer({ min: 1, max: 300 }),
    });
    const property = fc.property(instancesOf(kind), budgets, fc.nat(), (csp, budget, seed) => {
      const outcomeOf = (limits, options = {}) =>
        run(name, csp, limits, { ...options, random: new Xoshiro(seedFrom(seed)) }).outcome;
      const outcome = outcomeOf(budget);
      expect(outcome).toEqual(outcomeOf(budget, { isPlain: true }));
      if (kind === 'tables') expect(outcome).toEqual(outcomeOf(budget, { sharesLists: true }));
      expect(outcome.evaluations).toBeLessThanOrEqual(budget.maxEvaluations);
      expect(outcome.steps).toBeLessThanOrEqual(budget.maxSteps);
      expect(isSolution(csp, outcome.best)).toBe(isSolved(outcome));
      expect({ ...outcomeOf({ ...budget, countChecks: false }), checks: outcome.checks }).toEqual(outcome);
      const longer = outcomeOf({ maxEvaluations: 2 * budget.maxEvaluations, maxSteps: budget.maxSteps });
      expect(longer.trace.filter(({ evaluation }) => evaluation <= budget.maxEvaluations)).toEqual(outcome.trace);
    });
    fc.assert(property, { seed: 1, numRuns: kind === 'graphs' ? 6 : 20 });
  });

  test('ends when no conflicted variable has a move', () => {
    const { outcome } = run(name, graphOf([1, 1, 3], [[0, 1]]), {}, {});
    expect(outcome).toMatchObject({ evaluations: 1, steps: 1, trace: [{ evaluation: 1, penalty: 1 }] });
  });
});

describe('under scripted randomness', () => {
  /** The first draws are the start. Gives the last assignment, and the evaluations. */
  function after(name, csp, maxSteps, draws, changes = {}) {
    const random = scripted(...draws);
    const { search, outcome } = run(name, csp, { maxSteps }, { random }, changes);
    expect(() => random.uint32(), 'every draw is used').toThrow();
    return { search, ended: [search.assignment().join(''), outcome.evaluations] };
  }

  // Neither can be coloured. From 0 0 1 in the triangle, the moves of 0 and 1 change nothing.
  const TRIANGLE = graphOf(
    [2, 2, 2],
    [
      [0, 1],
      [0, 2],
      [1, 2],
    ],
  );
  // From 0 0 0 1 1, moving variable 0 repairs one edge and breaks two.
  const FAN = graphOf(
    [2, 2, 2, 2, 2],
    [
      [0, 1],
      [0, 3],
      [0, 4],
      [1, 3],
      [1, 4],
      [2, 3],
    ],
  );
  const FAN_START = [0, 0, 0, 1, 1];

  test('min-conflicts makes a level move, and a worse one only as noise', () => {
    expect(after('min-conflicts', TRIANGLE, 1, [0, 0, 1, 1, 0.05, 0]).ended).toEqual(['011', 2]);
    expect(after('min-conflicts', FAN, 1, [...FAN_START, 0, 0.05, 0]).ended).toEqual(['00011', 2]);
    expect(after('min-conflicts', FAN, 1, [...FAN_START, 0, 0.04, 0]).ended).toEqual(['10011', 2]);
  });

  test('annealing takes a change of 1 with the chance e^-2 = 0.1353, and after cooling e^-4 = 0.0183', () => {
    expect(after('annealing', FAN, 1, [...FAN_START, 0, 0, 0.1353]).ended).toEqual(['10011', 2]);
    const twice = (draw) =>
      after('annealing', FAN, 2, [...FAN_START, 0, 0, 0.1354, 0, 0, draw], { cooling: 0.5 }).ended;
    expect([twice(0.0183), twice(0.0184)]).toEqual([
      ['10011', 3],
      ['00011', 3],
    ]);
    expect(after('annealing', TRIANGLE, 1, [0, 0, 1, 1, 0], { temperature: 0 }).ended).toEqual(['011', 2]);
  });

  test('tabu forbids the old value for just its tenure', () => {
    // Variable 0 moves, and may go back at once only with a tenure of floor(0.4 × 2) + 0.
    expect(after('tabu', TRIANGLE, 2, [0, 0, 1, 0, 0, 0, 0], { factor: 0.4 }).ended).toEqual(['001', 5]);
    expect(after('tabu', TRIANGLE, 2, [0, 0, 1, 0, 1, 0, 0], { factor: 0.4 }).ended).toEqual(['100', 5]);
    expect(after('tabu', TRIANGLE, 2, [0, 0, 1, 0, 0, 0, 0], { factor: 0.5 }).ended).toEqual(['100', 5]);
  });

  test('tabu makes a tabu move that gives a new lowest penalty', () => {
    // 000 → 100 → 110 → 111, and the way back for variable 0 is then the solution.
    const csp = formulaOf(3, [
      [1, 2],
      [-1, 2],
      [-2, 3],
      [-1, -2, -3],
      [1, -2, 3],
    ]);
    expect(after('tabu', csp, 9, [0, 0, 0, 0, 9, 0, 9, 0, 9, 0, 0]).ended).toEqual(['011', 10]);
  });

  test('breakout raises the violated constraint until a move gains', () => {
    const { search, ended } = after('breakout', FAN, 3, [...FAN_START, 0, 0, 1]);
    expect([search.weight(0), search.totalWeight, ended]).toEqual([3, 8, ['01011', 7]]);
  });

  // From 000 only the first clause is violated, and its moves break 2, 1 and 1.
  const CLAUSES = [
    [1, 2, 3],
    [-1, 2],
    [-1, 3],
    [-2, 1],
    [-3, 1],
  ];

  test('walksat breaks fewest but for noise, which never passes over a move that breaks nothing', () => {
    expect(after('walksat', formulaOf(3, CLAUSES), 1, [0, 0, 0, 0, 0.5, 1]).ended).toEqual(['001', 4]);
    expect(after('walksat', formulaOf(3, CLAUSES), 1, [0, 0, 0, 0, 0.49, 2]).ended).toEqual(['100', 4]);
    expect(() => after('walksat', formulaOf(3, CLAUSES), 1, [0, 0, 0, 0, 0.5, 2])).toThrow('a draw below 2');
    expect(() => after('walksat', formulaOf(3, CLAUSES.slice(0, 4)), 1, [0, 0, 0, 0, 0, 1])).toThrow('a draw below 1');
  });

  test('probsat draws in proportion: 1/4, 1/4 and 1/9 make bounds of 9/22 and 18/22', () => {
    const drawn = (draw) => after('probsat', formulaOf(3, CLAUSES), 1, [0, 0, 0, 0, draw], { eps: 1, cb: 2 }).ended[0];
    expect([0.409, 0.41, 0.818, 0.819].map(drawn)).toEqual(['010', '001', '001', '100']);
  });

  test('saps scales, smooths, walks, and keeps its weights below 1,000', () => {
    const weightsAfter = (steps, draws, changes = {}) => {
      const { search } = after('saps', FAN, steps, [...FAN_START, ...draws], changes);
      return [search.weight(0), search.weight(1)].map((weight) => Number(weight.toFixed(4)));
    };
    expect(weightsAfter(1, [0, 0.5, 0.05])).toEqual([1.3, 1]);
    expect(weightsAfter(1, [0, 0.5, 0.04])).toEqual([1.56, 1.2]);
    // 2.09 gains too little against two weights of 1, and 2.11 enough.
    expect(weightsAfter(2, [0, 0.5, 0.5, 0, 0.5, 0.5], { alpha: 2.09 })).toEqual([4.3681, 1]);
    expect(after('saps', FAN, 2, [...FAN_START, 0, 0.5, 0.5, 0], { alpha: 2.11 }).ended).toEqual(['10011', 5]);
    expect(after('saps', FAN, 1, [...FAN_START, 0, 0.009, 2, 0]).ended).toEqual(['00111', 4]);
    // Both values of variable 0 violate its one constraint, which so grows to 10,000.
    const { search } = after(
      'saps',
      { domains: [[0, 1], [0]], constraints: [{ first: 0, second: 1, columns: 1, conflicts: Uint8Array.of(3) }] },
      3,
      [0, 0, ...Array(3).fill([0, 0.5, 0.5]).flat()],
      { alpha: 100 },
    );
    expect(search.weight(0)).toBe(1000);
  });
});

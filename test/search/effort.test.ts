import { describe, expect, test } from 'vitest';
import { endsRun, formulaOf, graphOf, openState } from './states.js';

// A triangle with a tail, in three colours: 4 constraints, of which the variables have 2, 2, 3 and 1.
const PAW = graphOf(
  [3, 3, 3, 3],
  [
    [0, 1],
    [0, 2],
    [1, 2],
    [2, 3],
  ],
);

describe.each([false, true])('by hand (plain: %s)', (isPlain) => {
  function open(budget = {}, options = {}, csp = PAW, start = [0, 0, 1, 1]) {
    const { search, effort } = openState(csp, budget, { isPlain, ...options });
    search.start(start);
    return { search, effort, counts: () => [effort.evaluations, effort.checks, effort.steps] };
  }

  test('each look costs an evaluation, and a check for each constraint on its variable', () => {
    const { search, counts } = open({}, {}, PAW, [0, 0, 1, 2]);
    expect(counts()).toEqual([1, 4, 0]);
    search.step();
    search.change(search.move(2, 0));
    expect(counts()).toEqual([2, 7, 1]);
    search.breaks(search.move(3, 0));
    expect(counts()).toEqual([3, 8, 1]);
    search.bestMoveOf(2, () => false);
    expect(counts()).toEqual([5, 14, 1]);
    search.bestMove();
    expect(counts()).toEqual([9, 22, 1]);
    search.repairs(0);
    expect(counts()).toEqual([13, 30, 1]);
    search.randomMove(search.randomConflicted());
    search.setWeight(search.randomViolated(), 2);
    search.change(undefined);
    search.make(undefined);
    expect(counts()).toEqual([13, 30, 1]);
  });

  test.each([
    ['change', (search) => search.change(search.move(0, 2))],
    ['bestMoveOf', (search) => search.bestMoveOf(0)],
    ['bestMove', (search) => search.bestMove()],
    ['repairs', (search) => search.repairs(0)],
  ])('a move is free after %s in the same step, and otherwise costs one', (_, look) => {
    for (const [between, cost] of [
      [() => {}, 0],
      [(search) => search.step(), 1],
      [(search) => search.make(search.move(1, 1)), 1],
    ]) {
      const { search, effort } = open();
      search.step();
      look(search);
      between(search);
      const before = effort.evaluations;
      search.make(search.move(0, 2));
      expect(effort.evaluations - before).toBe(cost);
    }
  });

  test('a scan of the conflicted variables does not pay for the move of another', () => {
    const { search, counts } = open({}, {}, PAW, [0, 0, 1, 2]);
    search.bestMove();
    search.make(search.move(3, 0));
    expect(counts()).toEqual([6, 13, 1]);
  });

  test('clauses, and domains of different sizes', () => {
    const formula = open(
      {},
      {},
      formulaOf(3, [
        [1, 2, 3],
        [1, -2],
        [-1, 3],
        [1, 3],
      ]),
      [0, 0, 0],
    );
    formula.search.repairs(0);
    expect(formula.counts()).toEqual([4, 4 + 4 + 2 + 3, 0]);
    const path = open(
      { countChecks: false },
      {},
      graphOf(
        [1, 4, 2],
        [
          [0, 1],
          [1, 2],
        ],
      ),
      [0, 0, 0],
    );
    path.search.bestMove();
    expect(path.effort.evaluations).toBe(1 + 0 + 3 + 1);
  });

  test('the trace has each new lowest penalty, and a solution ends the run', () => {
    const { search, effort } = open();
    search.make(search.move(3, 0));
    search.make(search.move(3, 1));
    search.make(search.move(0, 2));
    expect(endsRun(() => search.make(search.move(3, 2)))).toBe(true);
    expect(endsRun(() => search.change(0))).toBe(true);
    expect(effort.outcome()).toEqual({
      evaluations: 5,
      steps: 4,
      checks: 9,
      stop: 'solved',
      best: [2, 0, 1, 2],
      trace: [
        { evaluation: 1, penalty: 2 },
        { evaluation: 2, penalty: 1 },
        { evaluation: 5, penalty: 0 },
      ],
    });
  });

  test('a step that would pass maxEvaluations is not made', () => {
    const { search, counts } = open({ maxEvaluations: 17 });
    search.step();
    search.bestMove();
    search.step();
    search.change(search.move(0, 1));
    expect(endsRun(() => search.bestMove())).toBe(true);
    expect(counts()).toEqual([9, 20, 1]);
    expect(search.step()).toBe(false);
  });

  test('a step that has moved is kept', () => {
    const { search, counts } = open({ maxEvaluations: 3 });
    search.step();
    search.make(search.move(3, 0));
    expect(endsRun(() => search.bestMove())).toBe(true);
    expect(counts()).toEqual([2, 5, 1]);
  });

  test('maxSteps ends marked steps, and the moves of a solver that marks none', () => {
    const marked = open({ maxSteps: 2 });
    expect([marked.search.step(), marked.search.step(), marked.search.step()]).toEqual([true, true, false]);
    const { search, counts } = open({ maxSteps: 2 });
    expect([0, 1, 0].map((value) => endsRun(() => search.make(search.move(3, value))))).toEqual([false, false, true]);
    expect(counts()).toEqual([3, 6, 2]);
  });

  test("in an EA it counts no steps, and traces the EA's penalty", () => {
    const { search, effort, counts } = open({ maxSteps: 1 }, { isSolver: false, penalty: 'variable' });
    expect([search.step(), search.step()]).toEqual([true, true]);
    search.make(search.move(3, 0));
    expect(counts()).toEqual([2, 5, 0]);
    expect(effort.outcome().trace.map(({ penalty }) => penalty)).toEqual([4, 2]);
  });
});

import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { tabu } from '../../shared/local-search/tabu.js';
import { replayBudget } from '../../shared/search/effort.js';
import { startCpuTimer } from '../../shared/support/cpu-time.js';
import { CpuTimeLimit } from '../../shared/support/cpu-time-limit.js';
import { endsRun, graphOf, instancesOf, openState } from './states.js';

// Four vertices that are all joined cannot have three colours.
const CLIQUE = graphOf(
  [3, 3, 3, 3],
  [0, 1, 2].flatMap((a) => [1, 2, 3].filter((b) => b > a).map((b) => [a, b])),
);

const MOVABLE = instancesOf('tables').filter(({ domains }) => domains.every(({ length }) => length > 1));

const moveBlindly = (search) => search.make(search.randomMove(search.randomConflicted()));

const SOLVERS = {
  tabu: (search, random) => tabu.solve({ search, random, parameters: { factor: 0.6, spread: 10 } }),
  'restarts for ever': (search) => {
    for (;;) {
      search.start();
      for (let left = 7; left > 0 && search.step(); left--) moveBlindly(search);
    }
  },
  'marks no steps': (search) => {
    for (search.start(); ; ) moveBlindly(search);
  },
  'looks twice in a step, and once after the last': (search) => {
    search.start();
    while (search.step()) {
      search.bestMove();
      if (search.change(search.randomMove(search.randomConflicted())) <= 0) moveBlindly(search);
    }
    search.bestMove();
  },
  'improves again and again': (search, random) => {
    for (let genome = Array(search.variableCount).fill(0); ; ) {
      genome = search.improve(genome, 5, () => SOLVERS.tabu(search, random)).assignment;
    }
  },
};

function outcomeOf(solve, budget, csp = CLIQUE) {
  const { search, random, effort } = openState(csp, { maxEvaluations: Number.POSITIVE_INFINITY, ...budget });
  endsRun(() => solve(search, random));
  return effort.outcome();
}

afterEach(() => vi.restoreAllMocks());

describe.each(Object.entries(SOLVERS))('a solver that %s', (name, solve) => {
  test('says which budget ended it, and spends nothing after its last step', () => {
    const byEvaluations = outcomeOf(solve, { maxEvaluations: 200, maxSteps: 1000 });
    expect([byEvaluations.stop, byEvaluations.marksSteps]).toEqual([
      'evaluations',
      name === 'marks no steps' ? undefined : true,
    ]);
    const bySteps = outcomeOf(solve, { maxSteps: 3 });
    expect(bySteps).toMatchObject({ stop: 'steps', steps: 3 });
    expect(outcomeOf(solve, { maxSteps: 3, maxEvaluations: 1e6 })).toEqual(bySteps);
  });

  test('replays up to its stored evaluations, wherever the time ran out', () => {
    let timedOut = 0;
    const property = fc.property(MOVABLE, fc.nat(150), (csp, polls) => {
      let left = polls;
      vi.spyOn(CpuTimeLimit.prototype, 'isReached').mockImplementation(() => left-- <= 0);
      const budget = { maxEvaluations: Number.POSITIVE_INFINITY, maxSeconds: 1 };
      const run = outcomeOf(solve, budget, csp);
      timedOut += Number(run.stop === 'seconds');
      const { evaluations, trace, best } = run;
      expect(outcomeOf(solve, replayBudget(budget, run), csp)).toMatchObject({ evaluations, trace, best });
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
    expect(timedOut).toBeGreaterThan(5);
  });
});

test('a restart after the last step is not made', () => {
  expect(outcomeOf(SOLVERS['restarts for ever'], { maxSteps: 1 })).toMatchObject({ evaluations: 2, steps: 1 });
});

test('a solver that returns early has given up', () => {
  expect(outcomeOf((search) => search.start(), { maxEvaluations: 5, maxSteps: 5 }).stop).toBe('gave-up');
});

test('the time limit ends a run whose steps evaluate nothing, and counts only CPU time', () => {
  const sleepAndSpin = (search) => {
    search.start();
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60);
    while (search.step());
  };
  const used = startCpuTimer();
  const { stop, seconds } = outcomeOf(sleepAndSpin, { maxSeconds: 0.03 });
  expect(stop).toBe('seconds');
  expect(seconds).toBeGreaterThanOrEqual(0.03);
  expect(used()).toBeGreaterThanOrEqual(seconds);
});

test('counts go past 2^32, and the stamps of looks start again without making a move free', () => {
  const { search, effort } = openState(CLIQUE, { maxEvaluations: 2 ** 53 - 1 });
  search.start([0, 0, 0, 0]);
  search.change(search.move(0, 1));
  effort.evaluations = 2 ** 53 - 3;
  search.looks.epoch = 2 ** 29 - 1;
  search.step();
  search.step();
  search.make(search.move(0, 1));
  expect(effort.outcome().trace.at(-1)).toEqual({ evaluation: 2 ** 53 - 2, penalty: 3 });
  expect(endsRun(() => search.bestMove())).toBe(true);
});

describe('improve', () => {
  test('gives the last assignment with the fewest violations, across restarts', () => {
    const property = fc.property(MOVABLE, fc.nat(60), fc.boolean(), (csp, steps, isSolver) => {
      const { search, effort } = openState(csp, {}, { isSolver });
      const genome = csp.domains.map((domain) => domain.length - 1);
      const visited = [];
      const note = () => visited.push({ assignment: search.assignment(), violatedCount: search.violatedCount });
      let made = 0;
      const walk = () => {
        for (;;) {
          search.start();
          note();
          for (let left = 25; left > 0 && search.step(); left--, made++) note(moveBlindly(search));
        }
      };
      let improved: unknown;
      if (endsRun(() => (improved = search.improve(genome, steps, walk)))) return;
      const fewest = Math.min(...visited.map(({ violatedCount }) => violatedCount));
      expect(improved).toEqual(visited.findLast(({ violatedCount }) => violatedCount === fewest));
      expect([visited[0].assignment, made, effort.steps]).toEqual([genome, steps, isSolver ? steps : 0]);
      expect(effort.isOver).toBe(false);
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });

  test('starts afresh each time, and bounds a solver that marks no steps', () => {
    const { search, effort } = openState(CLIQUE, {}, { isSolver: false, hasLocalSearch: true });
    for (const calls of [1, 2]) {
      search.improve([0, 0, 0, 0], 4, () => {
        search.start();
        expect([search.totalWeight, search.weight(0), search.isTabu(1)]).toEqual([6, 1, false]);
        expect(search.change(search.move(0, 1))).toBe(-3);
        search.setWeight(0, 5);
        search.makeTabu(1, 100);
        for (;;) moveBlindly(search);
      });
      expect([effort.steps, effort.evaluations]).toEqual([4 * calls, 6 * calls]);
    }
  });
});

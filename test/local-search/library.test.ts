import { expect, test, vi } from 'vitest';
import { generateInstance, runAlgorithm } from '../../api/index.js';
import { defineSolver } from '../../api/plugin.js';
import climb from '../../examples/plugins/local/climb.js';
import novelty from '../../examples/plugins/local/novelty.js';
import { isSolution } from '../../shared/csp/constraints.js';
import { LOCAL_SEARCHES } from '../../shared/local-search/index.js';

vi.mock('sawsweep/plugin', () => import('../../api/plugin.js'));

// Every pair of its 15 variables has a constraint.
const TABLES = generateInstance({ model: 'E', p: 0.26 });
const FORMULA = generateInstance({ model: 'SAT', variables: 40, forced: true });
const TERNARY = generateInstance({ model: 'E', arity: 3, variables: 12, domain: 4, p: 0.055 });
const INSTANCES = [TABLES, FORMULA, TERNARY];
const GENERAL = LOCAL_SEARCHES.filter(({ problem }) => !problem);
const OPTIONS = { countChecks: true, maxSteps: 100_000 };

test.each(GENERAL)('$name solves every kind of problem, and a copy as a plug-in makes the same runs', (solver) => {
  for (const csp of INSTANCES) {
    const run = runAlgorithm(csp, { solver: solver.name }, OPTIONS);
    expect(isSolution(csp, run.solution)).toBe(true);
    expect(runAlgorithm(csp, { solver: 'copy' }, { ...OPTIONS, plugins: [{ ...solver, name: 'copy' }] })).toEqual(run);
    if (csp === TABLES) expect(run.checks).toBe(105 + 14 * (run.evaluations - 1));
  }
});

test('change detector: the steps of first runs, which stored sweeps rely on under every version of Node', () => {
  const stepsOf = (solver) => INSTANCES.map((csp) => runAlgorithm(csp, { solver }).steps).join(' ');
  expect(Object.fromEntries(GENERAL.map(({ name }) => [name, stepsOf(name)]))).toMatchInlineSnapshot(`
    {
      "annealing": "1954 114 89",
      "breakout": "21 19 85",
      "min-conflicts": "34 87 140",
      "probsat": "173 49 13",
      "saps": "16 19 125",
      "tabu": "29 14 11",
      "walksat": "53 72 31",
    }
  `);
});

test('the example plug-ins solve every kind of problem, and a memetic EA stops at its budget', () => {
  const plugins = [novelty, climb];
  const memetic = { paper: 17, mutation: 'climb' };
  for (const csp of INSTANCES) {
    for (const entry of [{ solver: 'novelty' }, memetic]) {
      expect(isSolution(csp, runAlgorithm(csp, entry, { plugins }).solution)).toBe(true);
    }
  }
  const insoluble = generateInstance({ model: 'E', p: 0.9 });
  // A child costs its start, its blind move, 20 steps of 14 moves, and its own evaluation.
  expect(runAlgorithm(insoluble, memetic, { plugins, maxSteps: 3 })).toMatchObject({
    steps: 3,
    evaluations: 10 + 6 * 283,
  });
  expect(runAlgorithm(insoluble, memetic, { plugins, maxEvaluations: 100 }).evaluations).toBe(10 + 2 + 6 * 14);
});

test('a plug-in that misuses the state is named, and one that swallows the end of its run gains nothing', () => {
  const run = (solve) =>
    runAlgorithm(
      TABLES,
      { solver: 'mine' },
      { maxEvaluations: 20, plugins: [defineSolver({ name: 'mine', representation: 'integer', solve })] },
    );
  expect(() => run(({ search }) => search.bestMove())).toThrow(/"mine".*search\.start\(\) must come first/);
  const swallowing = ({ search }) => {
    search.start();
    for (const look of [
      () => search.bestMoveOf(0),
      () => search.bestMoveOf(1),
      () => search.make(search.randomMove(0)),
    ]) {
      try {
        look();
      } catch {}
    }
  };
  expect(run(swallowing)).toMatchObject({ evaluations: 15 });
});

import { describe, expect, test } from 'vitest';
import { drawInstance } from '../../shared/csp/draw.js';
import { experimentOf, paperExperiment } from '../../shared/ea/paper.js';
import { runParts } from '../../shared/engine/run-parts.js';
import { runInKernel } from '../../shared/kernel/run.js';
import { isSolved } from '../../shared/search/outcome.js';
import { seedFrom } from '../../shared/support/random.js';
import { algorithmOf, cspOf, evolveScripted, ladder } from './scripted.js';

const instance = (p, number = 0) => drawInstance({ model: 'E', variables: 15, domain: 15, p }, 1, number, false).csp;
const seeds = (count) => Array.from({ length: count }, (_, run) => seedFrom(run));

test.each([
  [1, 'variable', true, 'integer', 1, 'none'],
  [3, 'variable', true, 'integer', 10, 'uniform'],
  [12, 'variable', true, 'order', 100, 'order1'],
  [21, 'constraint', true, 'integer', 100, 'diagonal'],
  [24, 'constraint', true, 'order', 10, 'cycle'],
  [33, 'variable', false, 'integer', 100, 'one-point'],
  [36, 'variable', false, 'order', 1, 'none'],
  [56, 'constraint', false, 'order', 100, 'pmx'],
])('experiment %i is as in Table I', (number, penalty, hasSaw, representation, population, crossover) => {
  const saw = hasSaw && { period: 250, increment: 1 };
  expect(paperExperiment(number)).toMatchObject({ penalty, saw, representation, population, crossover, bias: 1.5 });
  expect(experimentOf(paperExperiment(number))).toBe(number);
});

test.each([
  [false, [1], 6],
  [true, [1, 0], 4],
])(
  'with rescore %s, a weight raised on the parent decides whether a step sideways is taken',
  (rescore, penalties, spent) => {
    // Only (1, 1) is a solution. From (0, 0), the way there leads through (1, 0), which has the same fault.
    const csp = cspOf(
      [2, 2],
      [
        [0, 0, 1, 0],
        [0, 1, 1, 0],
        [0, 0, 1, 1],
      ],
    );
    const [stay, setFirst, setSecond] = [
      [0, 0],
      [0, 1],
      [1, 1],
    ];
    const draws = [[0, 0], stay, setFirst, setSecond, stay, stay].slice(0, spent).flat();
    const run = evolveScripted(csp, { paper: 15, saw: { period: 2 }, rescore }, 6, draws);
    expect(run.trace.map((step) => step.penalty)).toEqual(penalties);
    expect(run.evaluations).toBe(spent);
  },
);

test.each([100, 101, 102, 103, 257])('a budget of %i is spent exactly, whatever the generation', (budget) => {
  const csp = instance(0.9);
  for (const algorithm of [paperExperiment(7), paperExperiment(12), { ...paperExperiment(36), offspring: 7 }]) {
    expect(runParts(csp, algorithm, seeds(1), { maxEvaluations: budget }, new Map(), 'plain')[0].evaluations).toBe(
      budget,
    );
    expect(runInKernel(csp, algorithm, seeds(1), { maxEvaluations: budget })[0].evaluations).toBe(budget);
  }
});

test('a solved run counts its whole initial population and its whole last generation', () => {
  const early = runInKernel(instance(0.2), paperExperiment(26), seeds(10), { maxEvaluations: 1000 });
  expect(early.map((run) => run.evaluations)).toEqual(Array(10).fill(100));
  const late = runInKernel(instance(0.2), paperExperiment(32), seeds(20), { maxEvaluations: 100_000 }).filter(isSolved);
  const overshoots = late.map((run) => run.evaluations - run.trace.at(-1).evaluation);
  expect(new Set(overshoots)).toEqual(new Set([0, 1, 2, 3]));
  expect(new Set(late.map((run) => (run.evaluations - 10) % 4))).toEqual(new Set([0]));
});

test("experiments 40 and 54 agree run by run on the paper's instances", () => {
  const progress = ({ evaluations, trace, best }) => ({
    evaluations,
    best,
    steps: trace.map((step) => step.evaluation),
  });
  for (const p of [0.2, 0.24, 0.28, 0.3, 0.32, 0.34, 0.36, 0.38]) {
    for (const csp of [instance(p, 0), instance(p, 1)]) {
      const [f2, f1] = [40, 54].map((number) =>
        runInKernel(csp, paperExperiment(number), seeds(5), { maxEvaluations: 100_000 }).map(progress),
      );
      expect(f1).toEqual(f2);
    }
  }
});

describe('the loop, on examples worked by hand', () => {
  const genome = (value) => [0, value, 0, 0, 0];
  const set = (value) => [1, value];
  const STAY = [0, 0];
  const base = { representation: 'integer', selection: 'uniform', crossover: 'none' };
  const run = (entry, budget, ...draws) => evolveScripted(ladder, { ...base, ...entry }, budget, draws.flat());
  /** Each individual's value of variable 1, and the evaluation that it came from. */
  const living = ({ ranked }) => ranked.map(({ genome, birth }) => `${genome[1]}@${birth}`).join(' ');

  test('plus: each child in turn replaces the worst unless it is worse', () => {
    const ended = run({ population: 2, offspring: 3 }, 5, genome(1), genome(2), [0, 0, 0], set(3), set(1), set(2));
    expect([living(ended), ended.steps]).toEqual(['1@4 1@1', 1]);
  });

  test.each([
    [0, '1@4 2@6'],
    [1, '0@1 1@4'],
  ])('comma with an elite of %i: the best children fill the other places', (elite, expected) => {
    const entry = { population: 2, offspring: 4, replacement: { name: 'comma', elite } };
    expect(living(run(entry, 6, genome(0), genome(1), [0, 0, 1, 1], set(2), set(1), set(3), set(2)))).toBe(expected);
  });

  test('comma: a generation is as large as the population, and a last one that is cut short still counts', () => {
    const draws = [genome(3), genome(3), [0, 1], set(2), STAY, [0, 0], set(1)];
    const ended = run({ population: 2, replacement: 'comma' }, 5, ...draws);
    expect(ended.trace.map(({ evaluation, penalty }) => [evaluation, penalty])).toEqual([
      [1, 4],
      [3, 3],
      [5, 2],
    ]);
    expect([ended.steps, ended.checks]).toEqual([2, 5 * 4]);
  });

  test('mutationRate: a child that is not mutated is evaluated all the same', () => {
    const ended = run({ mutationRate: 0.25 }, 4, genome(3), [0.25], [0.2], set(2), [0.9]);
    expect([living(ended), ended.evaluations]).toEqual(['2@4', 4]);
  });

  test.each([
    ['crosses', [0.4, 0], '1@3 1@1'],
    ['copies', [0.5], '1@4 1@1'],
  ])('crossoverRate: the draw %s the parents', (_, draws, expected) => {
    const entry = { population: 2, crossover: 'one-point', crossoverRate: 0.5 };
    expect(living(run(entry, 4, genome(1), genome(3), [1, 0], draws, STAY, STAY))).toBe(expected);
  });

  test('decay: weights sink towards 1 before each update', () => {
    // The faults at the three updates are 0 to 2, 0 to 1, and 0.
    const saw = { period: 1, increment: 4, decay: 0.25 };
    expect(run({ saw }, 4, genome(2), STAY, set(1), set(0)).weights).toEqual([10.25, 6.25, 3.25, 1]);
  });
});

test('a shorter run is the start of a longer one, also under comma replacement', () => {
  const entry = { paper: 17, rescore: true, saw: { period: 20 }, replacement: { name: 'comma', elite: 1 } };
  const runTo = (budget) => runParts(instance(0.36), algorithmOf(entry), seeds(1), budget, new Map(), 'kernel')[0];
  const { trace } = runTo({ maxEvaluations: 400 });
  for (let maxEvaluations = 10; maxEvaluations < 400; maxEvaluations += 7) {
    expect(runTo({ maxEvaluations }).trace).toEqual(trace.filter((step) => step.evaluation <= maxEvaluations));
  }
  expect(runTo({ maxEvaluations: 400, maxSteps: 3 })).toMatchObject({ evaluations: 40, steps: 3 });
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { isSolution } from '../../shared/csp/constraints.js';
import { MAX_VARIABLES } from '../../shared/csp/csp.js';
import { drawInstance } from '../../shared/csp/draw.js';
import { sizeOf } from '../../shared/csp/size.js';
import { paperExperiment } from '../../shared/ea/paper.js';
import { runParts } from '../../shared/engine/run-parts.js';
import { kernelFor } from '../../shared/kernel/coverage.js';
import { runInKernel } from '../../shared/kernel/run.js';
import { isSolved } from '../../shared/search/outcome.js';
import { seedFrom } from '../../shared/support/random.js';
import { algorithms, randomCsp } from '../support/arbitraries.js';

const EFFORT = Number(process.env.PROPERTY_EFFORT ?? 1);

function expectSameRuns(csp, algorithm, runs, maxEvaluations, maxSteps?: number) {
  const seeds = Array.from({ length: runs }, (_, run) => seedFrom(maxEvaluations, run));
  const budget = { maxEvaluations, maxSteps };
  const plain = runParts(csp, algorithm, seeds, budget, new Map(), 'plain');
  expect(runInKernel(csp, algorithm, seeds, budget)).toEqual(plain);
  expect(runParts(csp, algorithm, seeds, budget, new Map(), 'kernel')).toEqual(plain);
  for (const outcome of plain) {
    expect(outcome.evaluations).toBeLessThanOrEqual(maxEvaluations);
    expect(isSolution(csp, outcome.best)).toBe(isSolved(outcome));
    if (!isSolved(outcome) && outcome.steps !== maxSteps) expect(outcome.evaluations).toBe(maxEvaluations);
  }
}

function agreeAt(variables, values, { cases, runs, degree, clauses = 0, relations = 0 }) {
  const shape = fc.record({
    mixed: fc.boolean(),
    degree: fc.constantFrom(1, degree),
    tightness: fc.constantFrom(0.05, 0.3, 0.6, 0.9),
    seed: fc.nat(),
  });
  const size = fc.tuple(fc.constantFrom(...runs), fc.nat(300), fc.constantFrom(undefined, undefined, undefined, 40));
  fc.assert(
    fc.property(shape, algorithms(variables), size, (rest, algorithm, [count, extra, maxSteps]) => {
      const csp = randomCsp({ variables, values, clauses, relations, ...rest });
      expectSameRuns(csp, algorithm, count, algorithm.population + extra, maxSteps);
    }),
    { numRuns: cases * EFFORT, unbiased: true, seed: (fc.readConfigureGlobal().seed ?? 0) + 1000 * variables + values },
  );
}

describe('the kernel and the fast evaluator give every run, trace and best individual of the plain engine', () => {
  // Lanes go four to a vector and sixteen to a batch.
  test.each([1, 2, 3, 4, 7, 8, 9, 15, 16])('with %i variables, which one vector holds', (variables) => {
    for (const values of [1, 2, 8, 9, 15, 16]) agreeAt(variables, values, { cases: 8, runs: [1, 4, 5, 17], degree: 5 });
  });

  test.each([17, 23, 24, 25, 31, 32, 33, 63, 64, 65, 127, 128, 129, 256, 257])('with %i variables', (variables) => {
    for (const values of [3, 9]) agreeAt(variables, values, { cases: 8, runs: [1, 2], degree: 3 });
  });

  test.each([16, 17, 31, 32, 33, 63, 64, 65, 127, 128, 129, 256, 257, 512])('with %i values', (values) => {
    for (const variables of [5, 17]) agreeAt(variables, values, { cases: values > 200 ? 3 : 8, runs: [2], degree: 2 });
  });

  test('with 1,000 variables of up to 64 values', () => agreeAt(1000, 64, { cases: 4, runs: [1], degree: 2 }));

  test.each([5, 16, 70])('with clauses and relations on %i variables', (variables) => {
    agreeAt(variables, 2, { cases: 15, runs: [2], degree: 0, clauses: 5 });
    agreeAt(variables, 4, { cases: 15, runs: [2], degree: 0, clauses: 1, relations: 2 });
  });

  test('with the most variables that an instance may have', () => {
    const csp = randomCsp({ variables: MAX_VARIABLES, values: 2, mixed: false, degree: 1, tightness: 0.3, seed: 1 });
    for (const number of [3, 8, 23, 24])
      expectSameRuns(csp, { ...paperExperiment(number), population: number === 8 ? 1 : 2 }, 1, 6);
  });

  test("in each of the paper's experiments, with and without rescoring", () => {
    const { csp } = drawInstance({ model: 'E', variables: 15, domain: 15, p: 0.32 }, 1, 0, false);
    for (let number = 1; number <= 56; number++) {
      expectSameRuns(csp, paperExperiment(number), 2, 1001);
      if (number <= 28) expectSameRuns(csp, { ...paperExperiment(number), rescore: true }, 2, 1001);
    }
  });

  test.each([
    ['order', 'insert'],
    ['order', 'invert'],
    ['order', 'scramble'],
    ['integer', 'each-gene'],
    ['integer', { name: 'each-gene', parameters: { rate: 0.4 }, builtIn: true }],
    ['integer', { name: 'each-gene', parameters: { rate: 1 }, builtIn: true }],
  ])('with the %s mutation %j', (representation, mutation) => {
    for (const variables of [1, 16, 70]) {
      const csp = randomCsp({ variables, values: 4, mixed: true, degree: 3, tightness: 0.4, seed: 1 });
      for (const number of representation === 'order' ? [22, 25] : [15, 17]) {
        expectSameRuns(csp, { ...paperExperiment(number), mutation }, 3, 100);
      }
    }
  });

  test.each([1, 8, 15, 17, 22])('with weights past 2^32, in experiment %i', (number) => {
    const csp = randomCsp({ variables: 30, values: 3, mixed: false, degree: 3, tightness: 0.3, seed: 1 });
    const saw = { period: 20, increment: 2 ** 31 - 1 };
    for (const rescore of [false, true]) expectSameRuns(csp, { ...paperExperiment(number), saw, rescore }, 1, 600);
  });

  test.each([1, 2048, 2100])('across its pauses, with a population of %i', (population) => {
    const csp = randomCsp({ variables: 17, values: 4, mixed: false, degree: 3, tightness: 0.5, seed: 1 });
    const algorithm = { ...paperExperiment(population === 1 ? 15 : 16), population, rescore: true };
    expectSameRuns(csp, { ...algorithm, saw: { period: 700, increment: 9 } }, 1, 7000);
  });

  test.each([
    [32_766 / 2, 'narrow'],
    [32_768 / 2, 'wide'],
  ])('with an increment of %i, at the edge of 16-bit weights', (increment, width) => {
    const csp = randomCsp({ variables: 16, values: 4, mixed: false, degree: 9, tightness: 0.9, seed: 1 });
    for (const number of [2, 9, 16, 23]) {
      const algorithm = { ...paperExperiment(number), saw: { period: 100, increment }, rescore: true };
      expect(kernelFor(sizeOf(csp), algorithm, { maxEvaluations: 299 })).toBe(width);
      expectSameRuns(csp, algorithm, 3, 299);
    }
  });
});

describe('the kernel', () => {
  const size = { variables: 15, values: 15, constraints: 105 };
  const budget = { maxEvaluations: 100_000 };

  test("takes the paper's operators on any instance, whatever they are called", () => {
    const large = { variables: 20_000, values: 512, constraints: 1_000_000, arity: 3 };
    const named = (algorithm) => ({ ...algorithm, name: 'a', label: 'b' });
    fc.assert(fc.property(algorithms(1000), (algorithm) => kernelFor(large, named(algorithm), budget) === 'wide'));
  });

  test.each([
    { selection: 'uniform' },
    { mutation: 'none' },
    { mutation: { name: 'swap', parameters: {} } },
    { crossoverRate: 0.5 },
    { saw: { period: 250, increment: 1, decay: 0.1 } },
    { keyOfALaterRelease: 1 },
  ])('declines %j', (change) => expect(kernelFor(size, { ...paperExperiment(23), ...change }, budget)).toBeUndefined());

  test('declines to count checks', () =>
    expect(kernelFor(size, paperExperiment(23), { ...budget, countChecks: true })).toBeUndefined());
});

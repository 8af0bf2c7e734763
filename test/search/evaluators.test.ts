import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { CspBuilder } from '../../shared/csp/builder.js';
import { isBinary } from '../../shared/csp/constraints.js';
import { fastEvaluator } from '../../shared/search/evaluators/fast.js';
import { writeGenes, writeValues } from '../../shared/search/evaluators/genes.js';
import { ReferenceEvaluator } from '../../shared/search/evaluators/reference.js';
import { laneBytesFor } from '../../shared/search/evaluators/strategy.js';
import { assignmentError, genomeError } from '../../shared/search/evaluators/validity.js';
import { randomGenome } from '../../shared/search/parts/genome.js';
import { seedFrom, Xoshiro } from '../../shared/support/random.js';
import { randomCsp } from '../support/arbitraries.js';

const EFFORT = Number(process.env.PROPERTY_EFFORT ?? 1);
const EVALUATORS = { reference: (...given) => new ReferenceEvaluator(...given), fast: fastEvaluator };

const score = (evaluator, genome, limit = Infinity) =>
  writeGenes(genome, evaluator.input()) ? evaluator.score(limit, true) : Number.NaN;
const scoreAssignment = (evaluator, values, limit = Infinity) =>
  writeValues(values, evaluator.input()) ? evaluator.scoreAssignment(limit) : Number.NaN;

/** Constraints 0 to 2 make a triangle of two colours. The clause, number 3, forbids 1 for all of variables 0, 1 and 3. */
function triangle() {
  const builder = new CspBuilder(Array.from({ length: 4 }, () => [0, 1]));
  for (const [i, j] of [
    [0, 1],
    [0, 2],
    [1, 2],
  ])
    for (const colour of [0, 1]) builder.forbid(i, colour, j, colour);
  return { ...builder.build(), clauses: { starts: Int32Array.of(0, 3), literals: Int32Array.of(1, 3, 7) } };
}

describe.each(Object.entries(EVALUATORS))('the %s evaluator', (_name, make) => {
  test.each([
    ['integer', 'constraint', [1, 1, 0, 1], [1, 1, 0, 1], [0, 3], 1001],
    ['integer', 'variable', [1, 1, 0, 1], [1, 1, 0, 1], [0, 1, 3], 1011],
    ['order', 'constraint', [2, 0, 1, 3], [1, -1, 0, 0], [0, 2, 3], 1101],
    ['order', 'variable', [2, 0, 1, 3], [1, -1, 0, 0], [1], 10],
  ])('scores a worked %s genome by %s', (representation, penalty, genome, assignment, faults, sum) => {
    const evaluator = make(triangle(), representation, penalty);
    expect(evaluator.setWeights(Float64Array.of(1, 10, 100, 1000))).toBe(true);
    expect(score(evaluator, genome, sum)).toBe(sum);
    expect([evaluator.faultCount(), evaluator.faults(), evaluator.assignment()]).toEqual([
      faults.length,
      faults,
      assignment,
    ]);
    evaluator.setWeights(Float64Array.of(1, 1, 1, 1));
    expect(score(evaluator, genome)).toBe(faults.length);
  });

  test.each([-1, Number.NaN, Infinity])('refuses a weight of %d', (weight) => {
    const evaluator = make(triangle(), 'integer', 'constraint');
    expect(evaluator.setWeights(Float64Array.of(1, 1, 1, weight))).toBe(false);
  });

  test.each([4, 16, 17, 32, 33, 64, 65])('gives NaN for whatever is no genome of %i variables', (variables) => {
    const csp = randomCsp({ variables, values: 3, mixed: false, degree: 2, tightness: 0.3, seed: 1 });
    for (const representation of ['integer', 'order']) {
      const evaluator = make(csp, representation, 'constraint');
      const good = randomGenome(representation, csp, new Xoshiro(seedFrom(1)));
      const last = good.at(-1);
      const tooHigh = representation === 'order' ? [variables, last + 64, last + 256, ...good.slice(0, -1)] : [3];
      const genes = [
        ...tooHigh,
        -1,
        last + 0.5,
        last + 2 ** 16,
        last + 2 ** 32,
        Number.NaN,
        `${last}`,
        0n,
        null,
        undefined,
      ];
      const shapes = [undefined, null, 'genes', good.slice(1), [...good, 0], Int32Array.from(good), Array(variables)];
      const penalty = score(evaluator, good);
      for (const bad of [...shapes, ...genes.map((gene) => good.with(-1, gene))]) {
        expect(score(evaluator, bad)).toBeNaN();
        expect(genomeError(bad, representation, csp)).toBeTypeOf('string');
      }
      for (const value of [-2, 3, 0.5]) {
        const bad = Array(variables).fill(-1).with(-1, value);
        expect(scoreAssignment(evaluator, bad)).toBeNaN();
        expect(assignmentError(bad, csp)).toBe(`value ${variables - 1} is ${value}, not a whole number from -1 to 2`);
      }
      expect(score(evaluator, good)).toBe(penalty);
    }
  });
});

test('the reference evaluator counts checks as worked by hand', () => {
  const integer = new ReferenceEvaluator(triangle(), 'integer', 'variable');
  score(integer, [1, 1, 0, 1]);
  expect(integer.lastChecks).toBe(4);
  // Variable 2 takes none. Variable 0 fails one and passes one. Variable 1 passes one and fails one, then fails one.
  const order = new ReferenceEvaluator(triangle(), 'order', 'variable');
  score(order, [2, 0, 1, 3]);
  expect(order.lastChecks).toBe(5);
});

const WEIGHTINGS = [
  (weight, random) => weight + random.below(3),
  (_weight, random) => random.below(2) * random.below(2 ** 31),
  (_weight, random) => 2 ** 51 + random.below(9),
  (weight, random) => 1 + (weight - 1) * 0.9 + random.below(2),
  (_weight, random) => random.below(4) / 10,
  (_weight, random) => random.fraction() * 10 ** (random.below(600) - 300),
  (_weight, random) => random.below(2) * 1.7e308,
];

function neighbour(genome, representation, csp, random) {
  const child = genome.slice();
  for (let changes = [0, 1, 1, 1, 2, 5][random.below(6)]; changes > 0; changes--) {
    const [i, j] = [random.below(child.length), random.below(child.length)];
    if (representation === 'integer') child[i] = random.below(csp.domains[i].length);
    else if (random.below(2)) [child[i], child[j]] = [child[j], child[i]];
    else child.splice(j, 0, ...child.splice(i, 1 + random.below(2)));
  }
  return child;
}

function detailsOf(evaluator) {
  const [faults, conflicted] = [evaluator.faults(), evaluator.conflicted()];
  const ends = (list) => [...new Set([0, list.length >> 1, list.length - 1])].filter((at) => list[at] !== undefined);
  const picked = [
    ends(faults).map((at) => evaluator.faultAt(evaluator.stamp(), at)),
    ends(conflicted).map((at) => evaluator.conflictedAt(evaluator.stamp(), at)),
  ];
  return JSON.stringify([
    evaluator.faultCount(),
    evaluator.conflictedCount(),
    evaluator.assignment(),
    faults,
    conflicted,
    picked,
  ]);
}

/**
 * Scores near and far genomes of three lineages, lists of changes, other decoders' assignments and new weights, under
 * limits at and around the penalty.
 */
function walkTogether(csp, representation, penalty, strategy, reweigh, seed) {
  const random = new Xoshiro(seedFrom(seed));
  const fast = fastEvaluator(csp, representation, penalty, strategy);
  const reference = new ReferenceEvaluator(csp, representation, penalty);
  let weights = new Float64Array(fast.weightCount).fill(1);
  const parents = [0, 1, 2].map(() => ({ genome: randomGenome(representation, csp, random), stamp: 0, details: '' }));
  let parent = parents[0];
  for (let step = 0; step < 60; step++) {
    const action = random.below(20);
    if (action < 2) {
      weights = weights.map((weight) => Math.max(0, reweigh(weight, random)));
      expect([fast.setWeights(weights), reference.setWeights(weights)]).toEqual([true, true]);
    }
    // Another evaluator takes the module in between.
    if (step === 50) fastEvaluator(triangle(), 'order', 'variable').input();
    if (action > 16) parent = parents[random.below(3)];
    if (action > 14 && fast.recall(parent.stamp)) expect(detailsOf(fast)).toBe(parent.details);
    const method = action === 2 ? scoreAssignment : score;
    const given =
      action === 2
        ? csp.domains.map((domain) => random.below(domain.length + 1) - 1)
        : action === 3
          ? randomGenome(representation, csp, random)
          : neighbour(parent.genome, representation, csp, random);
    const right = method(reference, given);
    const limit = [Infinity, Infinity, right, right, right * (1 - 2 ** -52), right - 1, 0][random.below(7)];
    let got = Number.NaN;
    if (representation === 'integer' && action > 8) {
      const positions = Int32Array.from(given.keys()).filter((at) => given[at] !== parent.genome[at]);
      got = fast.scoreChanges(parent.stamp, Int16Array.from(given), positions, positions.length, limit);
    }
    if (Number.isNaN(got)) got = method(fast, given, limit);
    if (right > limit) {
      if (!(got > limit)) expect(got).toBeGreaterThan(limit);
      continue;
    }
    if (got !== right) expect(got).toBe(right);
    if (fast.faultCount() !== reference.faultCount()) expect(fast.faultCount()).toBe(reference.faultCount());
    const looks = random.below(2) === 1;
    const stamp = looks ? fast.keepDetails() : fast.stamp();
    const details = detailsOf(reference);
    if (looks) expect(detailsOf(fast)).toBe(details);
    if (method === score) Object.assign(parent, { genome: given, stamp, details });
  }
}

function agreeOn(shapes, cases) {
  const rest = { mixed: fc.boolean(), tightness: fc.constantFrom(0.05, 0.3, 0.7), seed: fc.nat() };
  fc.assert(
    fc.property(
      fc.record({ ...rest, ...shapes }),
      fc.constantFrom('integer', 'order'),
      fc.constantFrom('constraint', 'variable'),
      fc.constantFrom(undefined, 0, 3, 12, 1000),
      fc.boolean(),
      fc.constantFrom(...WEIGHTINGS),
      (shape, representation, penalty, farDistance, isDense, reweigh) => {
        const csp = randomCsp(shape);
        const laneBytes =
          isDense && isBinary(csp) && shape.variables > 1 && (shape.values <= 64 || representation === 'order')
            ? laneBytesFor(shape.values)
            : 0;
        const forced = { laneBytes, farDistance, cursors: [1, 2, 16][shape.seed % 3], branchDistance: 2 };
        walkTogether(csp, representation, penalty, farDistance === undefined ? undefined : forced, reweigh, shape.seed);
      },
    ),
    { numRuns: cases * EFFORT, unbiased: true },
  );
}

describe('the fast evaluator agrees with the reference one to the bit, by every strategy', () => {
  const variables = fc.constantFrom(1, 2, 3, 7, 8, 9, 15, 16, 17, 22, 26, 33, 47, 56, 63, 64, 65, 130);

  test('on tables', () =>
    agreeOn({ variables, values: fc.constantFrom(1, 2, 8, 9, 16, 17), degree: fc.constantFrom(0, 1, 4) }, 400));

  test('on tables of many values', () => {
    const values = fc.constantFrom(31, 32, 33, 63, 64, 65, 129);
    agreeOn({ variables: fc.constantFrom(2, 5, 10), values, degree: fc.constant(2) }, 120);
  });

  test('on clauses, relations and tables together', () => {
    const [clauses, relations, degree] = [fc.constantFrom(0, 4), fc.constantFrom(0, 1), fc.constantFrom(0, 1)];
    agreeOn({ variables, values: fc.constantFrom(2, 2, 3), degree, clauses, relations }, 200);
  });

  test('on relations of many values', () =>
    agreeOn({ variables: fc.constant(6), values: fc.constant(70), degree: fc.nat(2), relations: fc.constant(2) }, 30));
});

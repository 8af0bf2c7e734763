import { describe, expect, test } from 'vitest';
import { generateInstance, runAlgorithm } from '../../api/index.js';
import {
  defineCrossover,
  defineDecoder,
  defineFitness,
  defineInitialisation,
  defineMutation,
  defineReplacement,
  defineSelection,
  defineSolver,
  defineWeighting,
} from '../../api/plugin.js';

const csp = generateInstance({ model: 'E', variables: 6, domain: 3, p: 1 });
const run = (plugin, entry = {}, instance = csp) =>
  runAlgorithm(
    instance,
    { representation: plugin.representation, [plugin.kind]: plugin.name, ...entry },
    { plugins: [plugin], maxEvaluations: 101 },
  );
const name = 'mine';
const mutation = (mutate, representation = 'order') => defineMutation({ name: 'mine', representation, mutate });
const editing = (edit, representation = 'order') => defineMutation({ name, representation, edit });
const solver = (solve) => defineSolver({ name: 'mine', representation: 'integer', solve });

describe('evaluate counts, and enforces the budget', () => {
  test('in a solver that would go on for ever', () => {
    let calls = 0;
    const endless = solver(({ evaluate, randomGenome }) => {
      for (;;) {
        calls++;
        evaluate(randomGenome());
      }
    });
    expect([run(endless).evaluations, calls]).toEqual([101, 101]);
  });

  test('in a mutation that swallows the end of the run', () => {
    let mutations = 0;
    const greedy = mutation((genome, { evaluate }) => {
      mutations++;
      for (let look = 0; look < 6; look++) {
        try {
          evaluate(genome);
        } catch {}
      }
      return genome;
    });
    expect([run(greedy).evaluations, mutations]).toEqual([101, 15]);
  });

  test('in a solver that gives up', () => {
    expect(run(solver(({ evaluate }) => evaluate([0, 0, 0, 0, 0, 0])))).toMatchObject({
      solved: false,
      evaluations: 1,
    });
  });
});

test('a solution is the genome that was evaluated, whatever the plug-in does to it afterwards', () => {
  const easy = generateInstance({ model: 'E', variables: 2, domain: 3, p: 0 });
  const fickle = solver(({ evaluate }) => {
    const genome = [1, 2];
    try {
      evaluate(genome);
    } finally {
      genome[0] = 7;
    }
  });
  expect(run(fickle, {}, easy).solution).toEqual([1, 2]);
});

test.each([
  [mutation(() => [0, 1, 2, 3, 4, 4]), 'gave a bad genome: variable 4 appears twice'],
  [mutation(() => [0, 1]), 'gave a bad genome: it has 2 genes, not 6'],
  [mutation(() => undefined), 'gave a bad genome: it is of type undefined'],
  [mutation((genome) => genome.with(2, 3), 'integer'), 'gene 2 is 3, not a whole number from 0 to 2'],
  [mutation((genome) => genome.with(0, 0.5), 'integer'), 'gene 0 is 0.5'],
  [mutation(() => Array(6)), 'gene 0 is undefined'],
  [mutation(async (genome) => genome), 'returned a promise'],
  [mutation(() => JSON.parse('')), 'threw: Unexpected end of JSON input'],
  [mutation((genome, { parent }) => parent.faults.fill(0) && genome), "changed an individual's faults"],
  [mutation((genome, { parent }) => parent.conflicted.push(0) && genome), "changed an individual's conflicted"],
  [mutation((genome, { createEa }) => createEa() && genome), 'called createEa, which only a solver may do'],
  [editing((child) => child.get(6)), 'threw: 6 is not a position from 0 to 5'],
  [editing((child) => child.set(0.5, 0)), 'threw: 0.5 is not a position'],
  [editing((child) => child.swap(0, -1)), 'threw: -1 is not a position'],
  [editing((child) => child.move(0, undefined)), 'threw: undefined is not a position'],
  [editing((child) => child.set(2, 3), 'integer'), 'gene 2 must be a whole number from 0 to 2, not 3'],
  [editing((child) => child.set(2, '1'), 'integer'), 'gene 2 must be a whole number from 0 to 2, not 1'],
  [editing((child) => child.set(0, child.get(1))), 'appears twice'],
  [editing(async () => {}), 'returned a promise'],
  [editing(() => [0, 1, 2, 3, 4, 5]), 'returned an array from edit'],
  [defineCrossover({ name, children: 1, cross: (parents) => parents }), 'an array of 1 child'],
  [defineFitness({ name, score: () => Number.NaN }), 'gave the score NaN, not a number'],
  [defineFitness({ name, score: () => {} }), 'gave the score undefined'],
  [defineFitness({ name, score: () => 0, period: () => 0, update() {} }), 'gave the period 0'],
  [solver(({ createEa }) => createEa({ populaton: 2 })), 'createEa has no setting "populaton"'],
  [solver(({ createEa }) => createEa({ saw: { period: 0 } })), 'saw.period of createEa must be a whole number from 1'],
  [solver(({ createEa }) => createEa({ mutation: 'swap' })), '"swap" needs the representation order'],
  [solver(({ createEa }) => createEa({ mutation: 'swop' })), '"swop" is no mutation for createEa'],
  [solver(({ createEa }) => createEa({ population: 3, replacement: 'comma', offspring: 2 })), 'must be 3 or more'],
  [solver(({ createEa, randomGenome }) => createEa().insert(randomGenome())), 'For a genome, call assess first'],
  [solver(() => {}), 'never called evaluate'],
  [solver(({ evaluate }) => evaluate([-1, 0, 0, 0, 0, 0])), 'gene 0 is -1'],
  [defineCrossover({ name, representation: 'order', cross: ([a]) => [a] }), 'an array of 2 children'],
  [defineCrossover({ name, cross: ([a]) => [a, a.with(0, a[1])] }), 'appears twice'],
  [defineInitialisation({ name, create: () => [] }), 'it has 0 genes'],
  [defineSelection({ name, select: (population) => population[0] }), 'gave an object, not a rank from 0 to 1'],
  [defineSelection({ name, select: () => 2 }), 'gave 2, not a rank'],
  [defineSelection({ name, select: (population) => population.reverse().length - 1 }), 'changed the population'],
  [defineSelection({ name, select: ([best]) => (best.genome.pop() && 0) || 0 }), "changed an individual's genome"],
  [defineSelection({ name, select: (_, { parent }) => parent.penalty }), 'which only a mutation in an EA has'],
  [defineReplacement({ name, replace: () => -1 }), 'gave -1, not a rank'],
  [defineReplacement({ name, survivors: ([child]) => [child] }), "an array of 2 of this run's individuals"],
  [
    defineReplacement({ name, survivors: (children) => children.map((each) => ({ ...each })) }),
    "this run's individuals",
  ],
  [defineDecoder({ name, decode: (order) => order }), 'gave a bad assignment'],
  [
    defineDecoder({ name, decode: (_, { emptyAssignment }) => emptyAssignment().settle(0, 3) }),
    '3 is not a value index',
  ],
  [defineWeighting({ name, update: (_, { weights }) => weights.fill(-1) }), 'left a weight that is negative'],
  [defineWeighting({ name, update: (_, { weights }) => weights.fill(Number.NaN) }), 'not a finite number'],
  [mutation((genome, { weights }) => weights.fill(2) && genome), 'changed the weights'],
  [mutation((genome, { maxEvaluations }) => maxEvaluations && genome), 'must declare seesBudget'],
  [mutation((genome, { csp }) => csp.domains[0].push(9) && genome), 'changed csp.domains'],
  [mutation((genome, { csp }) => csp.constraints[0].conflicts.fill(0) && genome), 'changed csp.constraints'],
  [
    mutation((genome, { csp }) => csp.constraints.sort((a, b) => b.first - a.first) && genome),
    'changed csp.constraints',
  ],
  [defineMutation({ name, state: () => JSON.parse(''), mutate: (genome) => genome }), 'threw: Unexpected end'],
])('a broken plug-in is named with its run (%#)', (plugin, complaint) => {
  const entry = plugin.kind === 'solver' ? {} : { population: 2, saw: { period: 10 } };
  const before = structuredClone(csp);
  expect(() => run(plugin, entry)).toThrow(complaint);
  expect(() => run(plugin, entry)).toThrow(/^Plug-in "mine" .* on the instance, run 1\)\./);
  expect(csp).toEqual(before);
});

describe('on constraints that are not binary', () => {
  const formula = generateInstance({ model: 'SAT', variables: 12, ratio: 9, arity: 3, forced: false });
  const swallowing = (look) => (genome, context) => {
    try {
      look(context);
    } catch {}
    return genome;
  };

  test.each([
    ['conflict', ({ conflict }) => conflict(0, 0, 1, 0)],
    ['csp.constraints', ({ csp }) => csp.constraints],
  ])('a plug-in that uses %s is refused, even if it catches that', (what, look) => {
    expect(() => run(mutation(swallowing(look)), {}, formula)).toThrow(`"mine" uses ${what}, which covers only binary`);
    expect(run({ ...mutation(swallowing(look)), anyArity: true }, {}, formula).evaluations).toBe(101);
  });

  test('one that needs no tables runs, and its neighbours cover the clauses', () => {
    const seen = [];
    const curious = mutation((genome, { neighbours }) => seen.push(neighbours[0].length) && genome);
    expect(run(curious, {}, formula).evaluations).toBe(101);
    expect(seen[0]).toBe(11);
  });
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { generateInstance, runAlgorithm } from '../../api/index.js';
import {
  builtIn,
  defineCrossover,
  defineFitness,
  defineMutation,
  defineReplacement,
  defineSolver,
  editable,
} from '../../api/plugin.js';
import { runParts } from '../../shared/engine/run-parts.js';
import { seedFrom } from '../../shared/support/random.js';
import { randomCsp } from '../support/arbitraries.js';
import { entries, instances } from './entries.js';
import { algorithmOf, byName } from './scripted.js';

const EFFORT = Number(process.env.PROPERTY_EFFORT ?? 1);
const name = 'mine';
const seeds = [seedFrom(1), seedFrom(2)];

/** Long enough for arrays to be compared, and sparse enough for several cursors. */
const longInstances = fc
  .record({
    variables: fc.constantFrom(64, 150),
    values: fc.constantFrom(2, 3),
    mixed: fc.boolean(),
    degree: fc.constantFrom(0, 2),
    tightness: fc.constant(0.3),
    seed: fc.nat(),
    clauses: fc.constantFrom(1, 4),
  })
  .map(randomCsp);

/** Makes a varying number of changes of every kind. `aim` picks a variable, in one of two ways that must agree. */
function vary(child, context, aim) {
  const { random, representation, csp } = context;
  for (let left = [0, 1, 1, 1, 2, 30][random.below(6)]; left > 0; left--) {
    const variable = aim(context);
    const other = random.below(child.length);
    if (representation === 'integer') child.set(variable, random.below(csp.domains[variable].length));
    else if (other % 3 === 0) child.swap(child.indexOf(variable), other);
    else if (other % 3 === 1) child.move(child.indexOf(variable), random.below(child.length));
    else {
      const gene = child.get(other);
      child.set(other, child.get(variable));
      child.set(variable, gene);
    }
  }
}

const aimWith = (pickConflicted, pickFault) => (context) => {
  const { random, parent, csp } = context;
  return (random.below(2) ? pickConflicted(parent, random) : pickFault(parent, random) % csp.domains.length) || 0;
};
const byDraws = aimWith(
  (parent) => parent.randomConflicted(),
  (parent) => parent.randomFault(),
);
const byLists = aimWith(
  ({ conflicted }, random) => conflicted[random.below(conflicted.length)],
  ({ faults }, random) => faults[random.below(faults.length)],
);

const editForm = defineMutation({ name, edit: (child, context) => vary(child, context, byDraws) });
const arrayForm = defineMutation({
  name,
  mutate(genome, context) {
    vary(editable(genome), context, byLists);
    return genome;
  },
});

const OTHERS = {
  crossover: defineCrossover({ name: 'pick', children: 1, cross: (parents, { random }) => [parents[random.below(2)]] }),
  fitness: defineFitness({ name: 'spread', score: (each) => each.penalty + each.conflictedCount / 7 }),
  replacement: defineReplacement({
    name: 'lenient',
    replace: (child, population, { random }) =>
      child.fitness <= child.parents[0].fitness || random.below(4) === 0 ? random.below(population.length) : undefined,
  }),
};

test('both forms of a mutation give the runs of the reference implementation, whatever the other parts', () => {
  const others = fc.subarray(Object.keys(OTHERS));
  fc.assert(
    fc.property(fc.oneof(instances, longInstances), entries, others, (csp, entry, kinds) => {
      const own = { ...entry, mutation: name, ...Object.fromEntries(kinds.map((kind) => [kind, OTHERS[kind].name])) };
      const runs = (mutation, engine) => {
        const plugins = [mutation, ...Object.values(OTHERS)];
        return runParts(csp, algorithmOf(own, plugins), seeds, { maxEvaluations: 120 }, byName(plugins), engine);
      };
      const reference = runs(arrayForm, 'plain');
      expect(runs(editForm, 'kernel')).toEqual(reference);
      expect(runs(arrayForm, 'kernel')).toEqual(reference);
    }),
    { numRuns: 40 * EFFORT },
  );
});

test('assess and evaluate describe the genome that they are given, however many lineages a solver follows', () => {
  const wandering = (log) =>
    defineSolver({
      name,
      solve(context) {
        const { assess, evaluate, random, randomGenome } = context;
        const lineages = Array.from({ length: 20 }, () => assess(randomGenome()));
        for (let at = 0; ; at = random.below(3) ? at : random.below(lineages.length)) {
          const genome = [...lineages[at].genome];
          vary(editable(genome), context, () => lineages[at].randomConflicted());
          const child = random.below(4) ? assess(genome) : log.push(evaluate(genome)) && lineages[at];
          const other = lineages[random.below(lineages.length)];
          log.push(child.penalty, `${child.genome}`, child.randomFault(), `${other.assignment} ${other.conflicted}`);
          genome.fill(0);
          if (random.below(2)) lineages[at] = child;
        }
      },
    });
  fc.assert(
    fc.property(
      longInstances,
      fc.constantFrom('integer', 'order'),
      fc.constantFrom('constraint', 'variable'),
      (csp, representation, penalty) => {
        const [fast, plain] = ['kernel', 'plain'].map((engine) => {
          const log = [];
          const plugins = [wandering(log)];
          runParts(
            csp,
            algorithmOf({ solver: name, representation, penalty }, plugins),
            [seeds[0]],
            { maxEvaluations: 150 },
            byName(plugins),
            engine,
          );
          return log.join();
        });
        expect(fast).toBe(plain);
      },
    ),
    { numRuns: 10 * EFFORT },
  );
});

const hard = generateInstance({ model: 'E', variables: 15, domain: 15, p: 0.38 });
const run = (entry, plugins = []) => runAlgorithm(hard, entry, { plugins, maxEvaluations: 300 });

test('a plug-in that spreads a built-in mutation is run in the form that it wrote', () => {
  const { swap, invert } = builtIn.mutation;
  const copy = (members) => run({ mutation: name }, [{ ...swap, name, ...members }]);
  expect(copy({})).toEqual(run({ mutation: 'swap' }));
  expect(copy({ edit: invert.edit })).toEqual(run({ mutation: 'invert' }));
  expect(copy({ mutate: (genome, context) => invert.mutate(genome, context) })).toEqual(run({ mutation: 'invert' }));
});

test('a child cannot be changed after its mutation', () => {
  let kept = editable([]);
  const keeping = defineMutation({ name, edit: (child) => (kept = child) });
  const meddling = defineReplacement({ name: 'meddling', replace: () => kept.swap(0, 1) });
  expect(() => run({ mutation: name, replacement: 'meddling' }, [keeping, meddling])).toThrow(
    'only during the call of edit',
  );
});

test('a mutation may run another algorithm through the library', () => {
  const nesting = (nests) =>
    defineMutation({
      name,
      edit(child, { parent, random }) {
        child.set(parent.randomConflicted(), random.below(15));
        if (nests) runAlgorithm(hard, { paper: 36, mutation: 'invert', mutationRate: 0.5 }, { maxEvaluations: 3 });
      },
    });
  const briefly = (plugin) =>
    runAlgorithm(hard, { paper: 15, saw: { period: 4 }, mutation: name }, { plugins: [plugin], maxEvaluations: 25 });
  expect(briefly(nesting(true))).toEqual(briefly(nesting(false)));
});

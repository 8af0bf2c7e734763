import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { generateInstance, runAlgorithm } from '../../api/index.js';
import {
  builtIn,
  defineDecoder,
  defineMutation,
  defineReplacement,
  defineSelection,
  defineSolver,
} from '../../api/plugin.js';
import forgetting from '../../examples/plugins/forgetting.js';
import { runParts } from '../../shared/engine/run-parts.js';
import { bundlePlugin } from '../../shared/plan/plugins/bundle.js';
import { importPlugins } from '../../shared/plan/plugins/load.js';
import { seedFrom } from '../../shared/support/random.js';
import { scratch } from '../support/scratch.js';
import { algorithmOf, byName, cspOf, evolveScripted } from './scripted.js';

const hard = generateInstance({ model: 'E', variables: 15, domain: 15, p: 0.38 });
const name = 'mine';
const run = (entry, plugins = [], csp = hard) => runAlgorithm(csp, entry, { plugins, maxEvaluations: 1500 });

/** Constraints 0 to 2 are a triangle with two colours. Constraint 3 forbids variables 2 and 3 both to be 0. */
const triangle = cspOf(
  [2, 2, 2, 2],
  [
    ...[0, 1].flatMap((c) => [
      [0, c, 1, c],
      [0, c, 2, c],
      [1, c, 2, c],
    ]),
    [2, 0, 3, 0],
  ],
);

test.each([
  [
    'integer',
    'constraint',
    [1, 0, 0, 0],
    { assignment: [1, 0, 0, 0], faults: [2, 3], conflicted: [1, 2, 3], penalty: 2 },
  ],
  [
    'integer',
    'variable',
    [1, 0, 0, 0],
    { assignment: [1, 0, 0, 0], faults: [1, 2, 3], conflicted: [1, 2, 3], penalty: 3 },
  ],
  ['order', 'constraint', [0, 1, 2, 3], { assignment: [0, 1, -1, 0], faults: [1, 2, 3], conflicted: [2], penalty: 3 }],
  ['order', 'variable', [0, 1, 2, 3], { assignment: [0, 1, -1, 0], faults: [2], conflicted: [2], penalty: 1 }],
])('a mutation sees its parent at no cost (%s, %s)', (representation, penalty, genome, expected) => {
  let seen = {};
  const curious = defineMutation({
    name,
    mutate(child, { parent, population, weights, evaluations }) {
      const { assignment, faults, conflicted, penalty } = parent;
      seen = { genome: parent.genome, assignment, faults, conflicted, penalty };
      expect([population, [...weights], evaluations]).toEqual([[parent], [1, 1, 1, 1], 1]);
      return child;
    },
  });
  const ended = evolveScripted(triangle, { representation, penalty, mutation: name }, 2, genome, [curious]);
  expect([seen, ended.evaluations]).toEqual([{ genome, ...expected }, 2]);
});

test('state is made anew for each run, and so are the neighbours', () => {
  const firsts = [];
  const counting = defineMutation({
    name,
    state: ({ neighbours }) => ({ calls: 0, neighbour: neighbours[0].pop() }),
    mutate: (genome, { state }) => firsts.push([state.calls++, state.neighbour]) && genome,
  });
  const algorithm = algorithmOf({ mutation: name }, [counting]);
  runParts(hard, algorithm, [seedFrom(1), seedFrom(2)], { maxEvaluations: 3 }, byName([counting]), 'kernel');
  expect(firsts.join(' ')).toBe('0,14 1,14 0,14 1,14');
});

test("traits pass from parent to child, and a child that is turned down leaves its parent's alone", () => {
  const inherited = [];
  const children = [
    [0, 0, 0, 0],
    [1, 0, 0, 1],
    [0, 0, 0, 0],
    [1, 0, 0, 1],
  ];
  const marking = defineMutation({
    name,
    mutate(_, { traits, evaluations }) {
      inherited.push(traits.mark);
      traits.mark = evaluations;
      return children[evaluations - 1];
    },
  });
  evolveScripted(triangle, { representation: 'integer', mutation: name }, 5, [1, 0, 0, 0], [marking]);
  expect(inherited).toEqual([undefined, undefined, 2, 2]);
});

test('an individual that a part keeps stays as it was, and can come back', () => {
  const archive = defineReplacement({
    name,
    state: () => ({ first: undefined, genome: '' }),
    survivors(_, [parent], { state }) {
      state.first ??= parent;
      state.genome ||= parent.genome.join();
      expect(parent.genome.join()).toBe(state.genome);
      return [state.first];
    },
  });
  expect(run({ replacement: name, offspring: 50 }, [archive]).evaluations).toBe(1500);
});

test('a plug-in wraps a built-in, with its defaults or with other parameters', () => {
  const { tournament } = builtIn.selection;
  const base = { paper: 23 };
  const wrapped = (select) => run({ ...base, selection: name }, [defineSelection({ name, select })]);
  const ofFive = run({ ...base, selection: { name: 'tournament', size: 5 } });
  expect(
    wrapped((population, { contextFor }) => tournament.select(population, contextFor(tournament, { size: 5 }))),
  ).toEqual(ofFive);
  expect(wrapped((population, context) => tournament.select(population, context))).toEqual(
    run({ ...base, selection: 'tournament' }),
  );
  expect(ofFive).not.toEqual(run({ ...base, selection: 'tournament' }));
  expect(() => wrapped((_, { contextFor }) => contextFor(tournament, { size: 0 }))).toThrow(
    'size of "tournament" must be a whole number',
  );
  expect(() => wrapped((_, { contextFor }) => contextFor(tournament, { sise: 2 }))).toThrow('has no parameter "sise"');
});

test('the example of decay gives the runs of the built-in decay', () => {
  const base = { paper: 15, rescore: true };
  const plugged = run({ ...base, saw: { period: 20 }, weighting: { name: 'forgetting', rate: 0.2 } }, [forgetting]);
  expect(plugged).toEqual(run({ ...base, saw: { period: 20, decay: 0.2 } }));
  expect(plugged).not.toEqual(run({ ...base, saw: { period: 20 } }));
});

test('a solver can rebuild the (1+1) EA with SAW from the built-in parts and the weighted penalty', () => {
  const rebuilt = defineSolver({
    name,
    representation: 'order',
    solve(context) {
      const { assess, randomGenome, contextFor } = context;
      const { saw } = builtIn.weighting;
      for (let parent = assess(randomGenome()); ; ) {
        const child = assess(builtIn.mutation.swap.mutate([...parent.genome], context));
        if (child.penalty <= parent.penalty) parent = child;
        if (context.evaluations % 250 === 0) saw.update(parent, contextFor(saw));
        seen.push(child.penalty);
      }
    },
  });
  const seen = [];
  const scored = [];
  const watching = defineReplacement({
    name,
    replace: (child, [parent]) => (scored.push(child.penalty) && child.penalty <= parent.penalty ? 0 : undefined),
  });
  run({ solver: name, penalty: 'variable' }, [rebuilt]);
  run({ paper: 8, replacement: name }, [watching]);
  expect(seen).toEqual(scored.slice(0, -1));
  expect(seen).toHaveLength(1498);
});

test('a mutation can run a local search, whose moves count', () => {
  const memetic = defineMutation({
    name,
    representation: 'integer',
    mutate(genome, { search }) {
      search.start(genome);
      search.make(search.bestMoveOf(search.randomConflicted()));
      return search.assignment();
    },
  });
  const options = { plugins: [memetic], maxSteps: 3 };
  // Each generation: the start, 14 moves and the child.
  expect(runAlgorithm(hard, { paper: 43, mutation: name }, options)).toMatchObject({
    evaluations: 1 + 3 * 16,
    steps: 3,
  });
});

test('a part that declares so sees the budget', () => {
  const budgets = new Set();
  const mutate = (genome, { maxEvaluations }) => budgets.add(maxEvaluations) && genome;
  const scheduled = defineMutation({ name, seesBudget: true, mutate });
  run({ mutation: name }, [scheduled]);
  expect([...budgets]).toEqual([1500]);
  expect(algorithmOf({ mutation: name }, [scheduled]).mutation.seesBudget).toBe(true);
});

test('a decoder may violate constraints, and may leave out a variable that is in none', () => {
  const decoder = (assignment) => [defineDecoder({ name, decode: () => assignment })];
  expect(run({ decoder: name }, decoder([0, 0, -1, 0]), triangle).bestPenalty).toBe(4);
  expect(run({ decoder: name }, decoder([0, 1, -1]), cspOf([2, 2, 2], [[0, 0, 1, 0]])).solution).toEqual([0, 1, 0]);
});

test("a solver's orders go through the spec's decoder", () => {
  const sampling = defineSolver({
    name,
    solve({ evaluate, randomGenome }) {
      for (;;) evaluate(randomGenome());
    },
  });
  const decoder = 'least-constraining';
  const decoded = run({ solver: name, decoder }, [sampling]);
  expect(decoded).toEqual(run({ solver: 'random-search', decoder }));
  expect(decoded).not.toEqual(run({ solver: name }, [sampling]));
});

test.each([...readFileSync('docs/plugins.md', 'utf8').matchAll(/```ts\n(.*?)```/gs)].map(([, source]) => source))(
  'plug-in %# of the manual runs',
  async (source) => {
    const [plugin] = (await importPlugins([bundlePlugin(join(scratch({ 'a.ts': source }), 'a.ts')).code])).values();
    const entry = plugin.kind === 'solver' ? {} : { population: 5 };
    expect(run({ ...entry, [plugin.kind]: plugin.name }, [plugin]).trace.length).toBeGreaterThan(1);
  },
);

import { describe, expect, test } from 'vitest';
import { generateInstance, runAlgorithm } from '../../api/index.js';
import { builtIn, defineCrossover, defineFitness, defineReplacement, defineSolver } from '../../api/plugin.js';
import { runParts } from '../../shared/engine/run-parts.js';
import { loadSpec } from '../../shared/plan/load-spec.js';
import { seedFrom } from '../../shared/support/random.js';
import { algorithmOf, byName, evolveScripted, ladder } from './scripted.js';

const name = 'mine';
const hard = generateInstance({ model: 'E', variables: 15, domain: 15, p: 0.38 });
const graph = generateInstance({ model: 'colouring', variables: 40, colours: 3, degree: 12, graph: 'random' });
const outcomeOf = (csp, entry, budget, plugins = [], engine = 'kernel') =>
  runParts(csp, algorithmOf(entry, plugins), [seedFrom(1)], budget, byName(plugins), engine)[0];
const search = ({ evaluations, steps, trace, best }) => ({ evaluations, steps, trace, best });

describe('on examples worked by hand', () => {
  const genome = (value) => [0, value, 0, 0, 0];
  const set = (value) => [1, value];
  const base = { representation: 'integer', selection: 'uniform' };
  const living = ({ ranked }) => ranked.map(({ genome, birth }) => `${genome[1]}@${birth}`).join(' ');
  const first = defineCrossover({ name: 'first', children: 1, cross: ([a]) => [a] });

  test.each([
    ['the worse parent, even for a worse child', [0, 1], '0@1 3@4 3@3'],
    ['the same when the worse is the first', [1, 0], '0@1 3@4 3@3'],
    ['a parent that was drawn twice', [0, 0], '1@2 3@4 3@3'],
  ])('worse-parent replaces %s', (_, ranks, expected) => {
    const entry = { ...base, population: 3, crossover: 'first', replacement: 'worse-parent' };
    const draws = [genome(0), genome(1), genome(3), ranks, set(3)].flat();
    expect(living(evolveScripted(ladder, entry, 4, draws, [first]))).toBe(expected);
  });

  test.each([
    [[0, 1], '0@3 1@2'],
    [[1, 0], '0@3 1@1'],
  ])('worse-parent replaces the second of equal parents (%j)', (ranks, expected) => {
    const entry = { ...base, population: 2, crossover: 'first', replacement: 'worse-parent' };
    expect(living(evolveScripted(ladder, entry, 3, [genome(1), genome(1), ranks, set(0)].flat(), [first]))).toBe(
      expected,
    );
  });

  test('a fitness function ranks the population, and its update ranks it again', () => {
    const turning = defineFitness({
      name,
      state: () => ({ sign: -1 }),
      score: ({ penalty }, { state }) => state.sign * penalty,
      period: 4,
      update(_, { state }) {
        state.sign = 1;
      },
    });
    const entry = { ...base, population: 2, crossover: 'none', fitness: name };
    const draws = [genome(1), genome(2), [0], set(3), [0], set(0)];
    expect(living(evolveScripted(ladder, entry, 3, draws.slice(0, 4).flat(), [turning]))).toBe('3@3 2@2');
    const ended = evolveScripted(ladder, entry, 4, draws.flat(), [turning]);
    expect([living(ended), ended.ranked.map((each) => each.fitness)]).toEqual(['2@2 3@3', [3, 4]]);
  });
});

test.each(['replace', 'survivors'])('in %s a child knows its parents, and afterwards it does not', (form) => {
  const offered = [];
  function look(child, population) {
    expect(child.parents).toHaveLength(2);
    for (const parent of child.parents) expect([population.includes(parent), parent.parents]).toEqual([true, []]);
    offered.push(child);
  }
  const forms = {
    replace: (child, population) => look(child, population) ?? 0,
    survivors: (children, population) => children.map((child) => look(child, population) ?? child),
  };
  const entry = { population: 3, replacement: name, offspring: form === 'replace' ? 1 : 3 };
  outcomeOf(hard, entry, { maxEvaluations: 12 }, [defineReplacement({ name, [form]: forms[form] })]);
  expect(offered.map((child) => child.parents.length)).toEqual(Array(9).fill(0));
});

describe('localSearch', () => {
  const HEA = {
    population: 4,
    selection: 'uniform',
    crossover: 'gpx',
    mutation: 'none',
    localSearch: 'tabu',
    localSteps: 20,
    replacement: 'worse-parent',
  };

  test("HEA's steps are tabu steps, and both engines give its run", () => {
    const budget = { maxEvaluations: Infinity, maxSteps: 250 };
    const outcome = outcomeOf(graph, HEA, budget);
    expect(outcome).toMatchObject({ steps: 250, stop: 'steps', marksSteps: true });
    expect(outcomeOf(graph, HEA, budget, [], 'plain')).toEqual(outcome);
  });

  test('the first individual is the run of the solver itself', () => {
    const budget = { maxEvaluations: Infinity, maxSteps: 20 };
    expect(search(outcomeOf(graph, HEA, budget))).toEqual(search(outcomeOf(graph, { solver: 'tabu' }, budget)));
  });

  test('an individual becomes the last best genome that a solver evaluates, with a fresh state each time', () => {
    const values = [3, 1, 2, 1, 3];
    const starts = [];
    const listing = defineSolver({
      name,
      state: () => ({ calls: 0 }),
      solve({ evaluate, randomGenome, state }) {
        starts.push([state.calls++, randomGenome()[1]]);
        for (const value of values) evaluate([0, value, 0, 0, 0]);
      },
    });
    const entry = { localSearch: name, localSteps: 3, mutation: 'none' };
    const outcome = outcomeOf(ladder, entry, { maxEvaluations: 100, maxSteps: 6 }, [listing]);
    expect([starts[1], outcome.evaluations, outcome.steps]).toEqual([[0, 1], 8, 6]);
  });

  test('a solver that looks at nothing is refused', () => {
    const idle = defineSolver({ name, solve() {} });
    expect(() => outcomeOf(ladder, { localSearch: name }, { maxEvaluations: 9 }, [idle])).toThrow(
      'called neither search.start nor evaluate',
    );
  });
});

describe('createEa', () => {
  const stepping = (settings) =>
    defineSolver({
      name,
      solve({ createEa }) {
        for (const ea = createEa(settings); ; ) ea.step();
      },
    });
  const { tournament } = builtIn.selection;

  test.each([
    [{}],
    [{ population: 6, saw: { period: 30, increment: 2, decay: 0.1 }, bias: 1.9 }],
    [
      {
        population: 6,
        saw: true,
        rescore: false,
        crossover: 'pmx',
        mutation: 'insert',
        mutationRate: 0.5,
        crossoverRate: 0.5,
      },
    ],
    [{ population: 6, replacement: { name: 'comma', elite: 1 } }],
    [{ population: 6, selection: [tournament, { size: 4 }] }, { selection: { name: 'tournament', size: 4 } }],
  ])('an EA that a solver steps makes the run of the same keys in a spec (%#)', (settings, written = {}) => {
    const budget = { maxEvaluations: 700 };
    const nested = outcomeOf(hard, { solver: name, representation: 'order' }, budget, [stepping(settings)]);
    expect(search(nested)).toEqual(search(outcomeOf(hard, { ...settings, ...written }, budget)));
  });

  test('each EA has its own weights and period, and scores a migrant with them', () => {
    const seen = {};
    const pair = defineSolver({
      name,
      representation: 'integer',
      solve(context) {
        const weighted = context.createEa({ saw: { period: 3, increment: 10 }, mutation: 'none' });
        const plain = context.createEa({ population: 2, mutation: 'none' });
        for (const ea of [weighted, plain, plain]) ea.step();
        seen.early = weighted.population[0].penalty / weighted.population[0].faultCount;
        weighted.step();
        const [migrant] = weighted.population;
        const spent = context.evaluations;
        plain.insert(migrant);
        const arrived = plain.population.find((each) => each.genome.join() === migrant.genome.join());
        Object.assign(seen, {
          home: migrant.penalty / migrant.faultCount,
          away: arrived.penalty / migrant.faultCount,
          cost: context.evaluations - spent,
        });
      },
    });
    expect(outcomeOf(hard, { solver: name }, { maxEvaluations: 99 }, [pair])).toMatchObject({
      steps: 4,
      stop: 'gave-up',
    });
    expect(seen).toEqual({ early: 1, home: 11, away: 1, cost: 0 });
  });

  test('maxSteps ends a solver that steps for ever', () => {
    const result = runAlgorithm(hard, { solver: name }, { plugins: [stepping({})], maxSteps: 7 });
    expect(result).toMatchObject({ steps: 7, evaluations: 8 });
  });
});

test.each([
  ['memetic-hea', graph],
  ['memetic-flipga', generateInstance({ model: 'SAT', variables: 30, ratio: 7 })],
  ['ideas-refining', generateInstance({ model: 'SAT', variables: 30, ratio: 7 })],
  ['ideas-islands', hard],
])('the example %s improves, and gives the same runs on both engines', async (example, csp) => {
  const { manifest, plugins, notes } = await loadSpec(`examples/${example}.yaml`);
  expect(notes).toEqual([]);
  for (const algorithm of manifest.spec.algorithms) {
    const [fast, plain] = ['kernel', 'plain'].map((engine) =>
      runParts(csp, algorithm, [seedFrom(1)], { maxEvaluations: 1500 }, plugins, engine),
    );
    expect(fast).toEqual(plain);
    expect(fast[0].trace.length).toBeGreaterThan(1);
  }
});

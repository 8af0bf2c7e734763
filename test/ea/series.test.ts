import { expect, test } from 'vitest';
import { generateInstance } from '../../api/index.js';
import { defineInitialisation, defineMutation } from '../../api/plugin.js';
import { BUILT_IN } from '../../shared/engine/built-in.js';
import { runSeeds } from '../../shared/engine/run-seeds.js';
import { bestPenalty } from '../../shared/search/outcome.js';
import { seedFrom } from '../../shared/support/random.js';
import { algorithmOf, byName, ladder } from './scripted.js';

function recorded(csp, entry, maxEvaluations, plugins = [], nextSample = undefined) {
  const series = {};
  const recorder = {
    record: (evaluations, name, value) => (series[name] = [...(series[name] ?? []), [evaluations, value]]),
    nextSample,
  };
  const run = (options) =>
    runSeeds(
      csp,
      algorithmOf(entry, plugins),
      [seedFrom(1)],
      { maxEvaluations },
      { plugins: byName(plugins), ...options },
    )[0];
  const outcome = run({ recorderFor: () => recorder });
  expect(outcome).toEqual(run({}));
  return { series, outcome };
}

test('the built-in series, on an example worked by hand', () => {
  // The individuals violate 1, 3 and 3 of the 4 constraints, and the first differs from the others in 1 gene of 5.
  const listed = defineInitialisation({
    name: 'listed',
    create: ({ evaluations }) => [0, [0, 2, 2][evaluations], 0, 0, 0],
  });
  const toBest = defineMutation({
    name: 'to-best',
    edit(child, { record, evaluations }) {
      child.set(1, 0);
      record('own', evaluations / 2);
    },
  });
  const entry = {
    representation: 'integer',
    population: 3,
    crossover: 'none',
    initialisation: 'listed',
    mutation: 'to-best',
    saw: { period: 4, increment: 2 },
  };
  expect(recorded(ladder, entry, 5, [listed, toBest]).series).toEqual({
    best_penalty: [
      [1, 1],
      [5, 1],
    ],
    mean_penalty: [
      [3, 7 / 3],
      [4, 5 / 3],
      [5, 1],
    ],
    diversity: [
      [3, 2 / 15],
      [4, 2 / 15],
      [5, 0],
    ],
    max_weight: [
      [3, 1],
      [4, 3],
      [5, 3],
    ],
    mean_weight: [
      [3, 1],
      [4, 1.5],
      [5, 1.5],
    ],
    own: [
      [3, 1.5],
      [4, 2],
    ],
  });
});

const graph = generateInstance({ model: 'colouring', variables: 20, colours: 3, degree: 10, graph: 'random' });

test.each([
  [{ paper: 36 }, 'best_penalty mean_penalty'],
  [{ paper: 23 }, 'best_penalty diversity max_weight mean_penalty mean_weight'],
  [{ population: 3, localSearch: 'tabu', localSteps: 5 }, 'best_penalty diversity mean_penalty'],
  ...Object.keys(BUILT_IN.solver).map((solver) => [
    { solver },
    ['breakout', 'saps'].includes(solver) ? 'best_penalty max_weight mean_weight' : 'best_penalty',
  ]),
])('%j has the series that apply, each ending at the last evaluation', (entry, names) => {
  const { series, outcome } = recorded(graph, entry, 2001, [], (evaluations) => 2 * evaluations);
  expect(Object.keys(series).sort().join(' ')).toBe(names);
  expect(series.best_penalty.at(-1)[1]).toBe(bestPenalty(outcome));
  for (const points of Object.values(series)) {
    expect(points.at(-1)[0]).toBe(outcome.evaluations);
    expect(points).toEqual(points.toSorted((a, b) => a[0] - b[0]));
  }
  expect(series.mean_penalty?.length ?? 0).toBeLessThan(14);
});

test.each([
  [['diversity', 1], 'is a built-in series'],
  [['rate', Number.NaN], 'needs a finite number for "rate", not NaN'],
  [[1], 'needs the name of a series'],
])('record(%j) is refused', (given, complaint) => {
  const recording = defineMutation({ name: 'mine', edit: (_, { record }) => record(...given) });
  expect(() => recorded(graph, { mutation: 'mine' }, 5, [recording])).toThrow(complaint);
});

import { expect, test } from 'vitest';
import { algorithmSettings } from '../../shared/ea/settings.js';
import { entryOf } from '../../shared/plan/spec/algorithms/entry.js';
import { load, withAlgorithm } from './load.js';

const onGraphs = (entry: string) => load(`problems: [{model: colouring, degree: 4}]\nalgorithms: [${entry}]`);
const HEA =
  '{population: 10, selection: uniform, crossover: gpx, mutation: none, localSearch: tabu, replacement: worse-parent}';

test('the hybrid EA has integer genomes and one child, and its entry can be written again', async () => {
  const { manifest, notes } = await onGraphs(HEA);
  const [hea] = manifest.spec.algorithms;
  expect(notes).toEqual([]);
  expect(hea).toMatchObject({ representation: 'integer', offspring: 1, localSteps: 1000 });
  expect(hea.name).toBe('integer-constraint-pop10-gpx-none-uniform_selection-worse-parent-tabu');
  expect(algorithmSettings(hea)).toMatchObject({ localSearch: 'tabu', 'localSearch.spread': 10, localSteps: 1000 });
  expect((await onGraphs(JSON.stringify(entryOf(hea)))).manifest.id).toBe(manifest.id);
});

test('lists of local searches multiply, and none stands for the plain EA', async () => {
  const { spec } = (await onGraphs('{name: m, localSearch: [none, {name: tabu, spread: 5}], localSteps: [10, 1000]}'))
    .manifest;
  expect(spec.algorithms.map(({ name }) => name)).toEqual(['m', 'm-tabu-spread5-steps10', 'm-tabu-spread5']);
  expect(Object.keys(spec.algorithms[0])).not.toContain('localSteps');
});

test('the new keys at their defaults change neither an id nor the listed settings', async () => {
  const plain = (await load(withAlgorithm('{paper: 1}'))).manifest;
  const { manifest, notes } = await load(
    withAlgorithm('{paper: 1, localSearch: none, localSteps: 5, fitness: weighted-penalty}'),
  );
  expect(manifest).toEqual(plain);
  expect(notes).toEqual([expect.stringMatching(/localSteps: has no effect without a localSearch/)]);
  expect(Object.keys(algorithmSettings(plain.spec.algorithms[0])).join()).not.toMatch(/local|fitness/);
});

test.each([
  ['{representation: order, localSearch: tabu}', /localSearch: "tabu" needs representation integer/],
  ['{localSearch: ea}', /localSearch: "ea" is not allowed/],
  ['{solver: tabu, localSteps: 5}', /localSteps: does not apply to solver "tabu"/],
  ['{fitness: f2}', /go under "penalty"/],
  [HEA, /uses gpx, which is only for graph colouring, and E-n15/],
  ['{solver: head}', /uses head, which is only for graph colouring/],
])('%s is refused on Model E', async (entry, message) => {
  await expect(load(withAlgorithm(entry))).rejects.toThrow(message);
});

import { expect, test } from 'vitest';
import { MODELS } from '../../shared/csp/models.js';
import { BUILT_IN } from '../../shared/engine/built-in.js';
import { featuresOf, understoodFeatures, unknownFeatures } from '../../shared/plan/features.js';
import { load, TRIANGLE } from './load.js';

const COLOURING = '{model: colouring, degree: 2, planted: 3}';
const memetic = () =>
  load(`
maxSeconds: 1
problems: [${COLOURING}]
algorithms: [{population: 4, saw: {decay: 0.1}, localSearch: tabu}]`);

test('a build understands every model, and every built-in part', async () => {
  const models = Object.keys(MODELS).map((model) => (model === 'colouring' ? COLOURING : `{model: ${model}}`));
  const files = '{files: a.col, set: s, colours: 3, values: {b: 1}, label: l, maxSteps: 3, checkSolubility: false}';
  const ofModels = await load(`problems: [${models}, ${files}]\nalgorithms: [{paper: all}]`, { 'a.col': TRIANGLE });
  expect(unknownFeatures(ofModels.manifest.spec)).toEqual([]);

  const entries = Object.entries(BUILT_IN).map(([kind, parts]) => {
    const ea = kind === 'solver' ? '' : 'population: 4, representation: [integer, order], ';
    return `{${ea}${kind}: [${Object.keys(parts)}]}`;
  });
  const { spec } = (await load(`countChecks: true\nproblems: [${COLOURING}]\nalgorithms: [${entries}]`)).manifest;
  expect(featuresOf(spec)).toEqual(expect.arrayContaining(['solver=saps.alpha', 'selection=tournament.size']));
  expect(unknownFeatures(spec)).toEqual([]);
});

test.each([
  'maxSeconds',
  'maxEvaluations=none',
  'algorithms.localSearch',
  'solver=tabu',
  'solver=tabu.spread',
  'saw.decay',
  'model=colouring.planted',
  'model=colouring.graph=equipartite',
])('a build without %s is found out', async (feature) => {
  const older = understoodFeatures().filter((each) => each !== feature);
  expect(unknownFeatures((await memetic()).manifest.spec, older)).toEqual([feature]);
});

test.each([
  ['maxMemory', (spec) => Object.assign(spec, { maxMemory: 5 })],
  ['maxSeconds=auto', (spec) => Object.assign(spec, { maxSeconds: 'auto' })],
  ['model=F', (spec) => Object.assign(spec.problems[0], { model: 'F' })],
  ['model=colouring.girth', (spec) => Object.assign(spec.problems[0], { girth: 5 })],
  ['model=colouring.graph=geometric', (spec) => Object.assign(spec.problems[0], { graph: 'geometric' })],
  ['algorithms.restarts', (spec) => Object.assign(spec.algorithms[0], { restarts: 3 })],
  ['algorithms.bias=3', (spec) => Object.assign(spec.algorithms[0], { bias: 3 })],
  ['algorithms.penalty=edge', (spec) => Object.assign(spec.algorithms[0], { penalty: 'edge' })],
  ['mutation=shift', (spec) => Object.assign(spec.algorithms[0], { mutation: 'shift' })],
  ['saw.cap', (spec) => Object.assign(spec.algorithms[0].saw, { cap: 9 })],
  ['solver=tabu.aspiration', (spec) => Object.assign(spec.algorithms[0].localSearch.parameters, { aspiration: 1 })],
  ['solver=tabu.spread=0', (spec) => Object.assign(spec.algorithms[0].localSearch.parameters, { spread: 0 })],
])("a later build's %s is unknown", async (feature, change) => {
  const { spec } = (await memetic()).manifest;
  change(spec);
  expect(unknownFeatures(spec)).toEqual([feature]);
});

test('the list fits into a standard SSM parameter', () => {
  expect(JSON.stringify(understoodFeatures()).length).toBeLessThan(4096);
});

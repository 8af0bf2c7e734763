import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import observed from '../fixtures/released-2/observed.json' with { type: 'json' };
import { scratch } from '../support/scratch.js';
import { copyOfInputs } from './inputs.js';
import { observeExample, observeStack } from './observe.js';
import {
  observeInstances,
  observeSecondJson,
  observeSecondLibrary,
  SECOND,
  SECOND_EXAMPLES,
  SECOND_PROPS,
} from './observe-second.js';

// Later releases may add keys, exports and resources. What the second one had must stay.

const DIST = resolve('dist');
const inputs = () => copyOfInputs(scratch(), SECOND);

test.each(SECOND_EXAMPLES)('its example %s.yaml keeps its id and its CSV files', (name) => {
  expect(observeExample(DIST, join(inputs(), 'examples'), name)).toEqual(observed.examples[name]);
});

test('every generator draws the same instance', async () => {
  expect(await observeInstances(DIST)).toEqual(observed.instances);
});

test('plan, rank, compare and tune keep their JSON', () => {
  expect(observeSecondJson(DIST, inputs())).toMatchObject(observed.json);
});

test('the library keeps its exports, its built-in parts and their results', async () => {
  expect(await observeSecondLibrary(DIST)).toMatchObject(observed.library);
});

test('the construct keeps its props and its logical ids', async () => {
  const { outputs, ...stack } = await observeStack(DIST, scratch(), SECOND_PROPS);
  const { outputs: releasedOutputs, ...released } = observed.stack;
  expect(stack).toMatchObject(released);
  expect(outputs).toEqual(expect.arrayContaining(releasedOutputs));
});

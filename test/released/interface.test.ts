import { execFileSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import observed from '../fixtures/released/observed.json' with { type: 'json' };
import { scratch } from '../support/scratch.js';
import { copyOfInputs } from './inputs.js';
import { EXAMPLES, observeExample, observeJson, observeLibrary, observeStack } from './observe.js';

// Later releases may add keys, exports and resources. What the first one had must stay.

const DIST = resolve('dist');

test.each(EXAMPLES)('its example %s.yaml keeps its id and its CSV files', (name) => {
  expect(observeExample(DIST, join(copyOfInputs(), 'examples'), name)).toEqual(observed.examples[name]);
});

test('plan, solve and compare keep their JSON', () => {
  // The release let an unsolved run that gave up early beat another unsolved run. Two such runs tie.
  const corrected = structuredClone(observed.json);
  for (const { evaluations } of [corrected.compare.overall, corrected.compare.problems[0]]) {
    Object.assign(evaluations, { differing: 1, effect: 1, p: 1 });
  }
  expect(observeJson(DIST, copyOfInputs())).toMatchObject(corrected);
});

test('the library keeps its exports and their results', async () => {
  expect(await observeLibrary(DIST)).toMatchObject(observed.library);
});

test('programs written against the releases still pass the type checker', () => {
  const check = () => execFileSync('npx', ['tsc', '--project', 'test/released/program'], { encoding: 'utf8' });
  expect(check()).toBe('');
});

test('the construct keeps its props and its logical ids', async () => {
  const { outputs, ...stack } = await observeStack(DIST, scratch());
  const { outputs: releasedOutputs, ...released } = observed.stack;
  expect(stack).toMatchObject(released);
  expect(outputs).toEqual(expect.arrayContaining(releasedOutputs));
});

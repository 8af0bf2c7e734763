import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { bundlePlugin } from '../../shared/plan/plugins/bundle.js';
import { fingerprintOf } from '../../shared/plan/plugins/fingerprint.js';
import { scratch } from '../support/scratch.js';
import { load, withAlgorithm } from './load.js';

const PLUGIN = `import { defineCrossover, type Genome } from 'sawsweep/plugin';
import { same } from './helper.js';
export default defineCrossover({
  name: 'mine',
  representation: 'order',
  parents: 3,
  parameters: {
    stepSize: { type: 'number', default: 0.5, min: 0, max: 1 },
    way: { type: 'choice', default: 'left', choices: ['left', 'a & b'] },
  },
  cross: (parents: Genome[]) => same(parents),
});
`;
const FILES = { 'mine.ts': PLUGIN, 'helper.ts': 'export const same = <T>(x: T) => x;' };
const loadWith = (use, files = {}) =>
  load(`${withAlgorithm(`{population: 4, crossover: ${use}}`)}plugins: [mine.ts]`, { ...FILES, ...files });

test('parameters take their defaults and multiply', async () => {
  const { algorithms } = (await loadWith('{name: mine, way: [left, a & b]}')).manifest.spec;
  expect(algorithms.map(({ crossover, offspring }) => [crossover.parameters, offspring])).toEqual([
    [{ stepSize: 0.5, way: 'left' }, 3],
    [{ stepSize: 0.5, way: 'a & b' }, 3],
  ]);
  expect(algorithms[1].name).toBe('order-constraint-pop4-mine-stepSize0.5-way_a-b-lambda3');
});

test('the id follows the plug-in and what it imports, and not how or where they were saved', async () => {
  const idOf = async (files) => (await loadWith('mine', files)).manifest.id;
  const id = await idOf({});
  expect(await idOf({ 'mine.ts': Buffer.from(`\ufeff${PLUGIN.replaceAll('\n', '\r\n')}`, 'utf16le') })).toBe(id);
  expect(await idOf({ 'mine.ts': PLUGIN.replace('same(parents)', 'parents.map(same)') })).not.toBe(id);
  expect(await idOf({ 'helper.ts': 'export const same = (x) => x.reverse();' })).not.toBe(id);
});

test.each([
  ['{name: mine, stepSize: [0.1, 2]}', PLUGIN, ':3: stepSize: 2 is not allowed. Allowed: a number from 0 up to 1.'],
  ['{name: mine, stepSize: 0,5}', PLUGIN, 'has a decimal comma'],
  ['{name: mine, stepsiz: 1}', PLUGIN, 'has no such parameter. Did you mean "stepSize"?'],
  ['{name: mine, way: up}', PLUGIN, 'Allowed: left, a & b.'],
  ['mein', PLUGIN, 'Did you mean "mine"?'],
  ['mine', 'const x = ;', /:4: plugins: .*does not build: mine\.ts:1: Unexpected/],
  ['mine', 'throw new Error("no")', ':4: plugins: The plug-in mine.ts cannot be used: it threw while loading: no'],
  ['mine', 'export const x = 1;', 'its default export must come from'],
  ['mine', PLUGIN.replace("'mine'", "'ea'"), 'belongs to the built-in loop'],
  ['mine', PLUGIN.replace('default: 0.5', 'default: 5'), 'parameter "stepSize": its default must be'],
  ['mine', PLUGIN.replace('parents: 3', 'children: 0'), '"children" must be a whole number'],
  ['mine', PLUGIN.replace('cross:', 'mate:'), 'it needs a function "cross"'],
])('a wrong plug-in or use of one is refused (%#)', async (use, source, complaint) => {
  await expect(loadWith(use, { 'mine.ts': source })).rejects.toThrow(complaint);
});

test('a fingerprint follows the code, and not its comments or layout', async () => {
  const printOf = async (source) => (await loadWith('mine', { 'mine.ts': source })).bundles[0].fingerprint;
  const print = await printOf(PLUGIN);
  expect(await printOf(`/*! A licence */\n${PLUGIN.replace('  cross:', '\n  // Why\n  cross:')}`)).toBe(print);
  expect(await printOf(PLUGIN.replace('same(parents)', 'parents'))).not.toBe(print);
});

test('a bundle takes the built-in parts and the portable functions from the sawsweep that loads it', async () => {
  const source = `import { builtIn, defineCrossover, exp, log, pow } from 'sawsweep/plugin';
export default defineCrossover({ ...builtIn.crossover.diagonal, name: 'mine', representation: 'order', sum: exp(0) + log(1) + pow(2, 3) });`;
  const { plugins, bundles } = await loadWith('mine', { 'mine.ts': source });
  expect(plugins.get('mine')).toMatchObject({ parents: 4, sum: 9 });
  expect(bundles[0].code.indexOf('//# sourceMappingURL')).toBeLessThan(700);
});

test('a bundle that format 1 kept has the fingerprint of its source, also under another name', async () => {
  const source = readFileSync('test/fixtures/released/inputs/own.ts');
  const today = bundlePlugin(join(scratch({ 'renamed.ts': source }), 'renamed.ts')).fingerprint;
  const kept = globSync('test/fixtures/released/**/store/plugins/*.mjs').map((file) => readFileSync(file, 'utf8'));
  expect(await Promise.all(kept.map(fingerprintOf))).toContain(today);
});

test('an imported file in UTF-16 is refused by its cause', async () => {
  const helper = Buffer.from(`\ufeff${FILES['helper.ts']}`, 'utf16le');
  await expect(loadWith('mine', { 'helper.ts': helper })).rejects.toThrow('helper.ts, which is saved as UTF-16');
});

test('a plug-in whose folder is reached through a symbolic link has the same bundle', () => {
  const folder = scratch({
    'real/deep/mine.ts': PLUGIN.replace('./helper', '../helper'),
    'real/helper.ts': FILES['helper.ts'],
  });
  symlinkSync(join(folder, 'real/deep'), join(folder, 'link'));
  const [linked, direct] = ['link', 'real/deep'].map((path) => bundlePlugin(join(folder, path, 'mine.ts')));
  expect([linked.digest, linked.fingerprint]).toEqual([direct.digest, direct.fingerprint]);
});

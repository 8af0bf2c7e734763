import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadSpec } from '../../shared/plan/load-spec.js';
import { scratch } from '../support/scratch.js';

const mutation = (name: string, rest = '') =>
  `import { defineMutation } from 'sawsweep/plugin';
   export default defineMutation({ name: '${name}', mutate: (genome) => genome }); ${rest}`;
const FILES = {
  'good.ts': mutation('good'),
  'c1.ts': mutation('unfinished', 'const ='),
  'thrower.ts': mutation('thrower', 'throw new Error("at load");'),
  'swap.ts': mutation('swap', '}'),
};
const loadWith = (plugins: string[], algorithms: object[], keepGoing = true) => {
  const spec = JSON.stringify({ plugins, problems: [{ p: 0.3 }], algorithms });
  return loadSpec(join(scratch({ ...FILES, 's.json': spec }), 's.json'), undefined, { keepGoing });
};

test('each algorithm of a broken file is left out with its own cause, and the others keep their names', async () => {
  const algorithms = [{ name: 'm', mutation: ['good', { name: 'unfinished', k: [1, 2] }, 'thrower', 'absent'] }];
  const plugins = ['good.ts', 'c1.ts', 'thrower.ts', 'absent.ts'];
  const { manifest, leftOut } = await loadWith(plugins, algorithms);
  expect(manifest.spec.algorithms.map(({ name }) => name)).toEqual(['m-good']);
  expect(manifest.spec.plugins.map(({ file }) => file)).toEqual(['good.ts']);
  expect(leftOut).toEqual([
    { name: 'm-unfinished-k1', cause: expect.stringMatching(/c1\.ts does not build/) },
    { name: 'm-unfinished-k2', cause: expect.not.stringMatching(/thrower|absent/) },
    { name: 'm-thrower', cause: expect.stringMatching(/at load/) },
    { name: 'm-absent', cause: expect.stringMatching(/no plug-in file/) },
  ]);
  await expect(loadWith(plugins, algorithms, false)).rejects.toThrow(/c1\.ts does not build/);
});

test('a built-in does not run in place of the broken plug-in that shadows it', async () => {
  const { manifest, leftOut } = await loadWith(['swap.ts'], [{ name: 'mine', mutation: 'swap' }, { paper: 1 }]);
  expect([manifest.spec.algorithms.length, leftOut[0].name]).toEqual([1, 'mine']);
});

test('a broken file that no algorithm names is reported, and a sweep with nothing left is refused', async () => {
  expect((await loadWith(['c1.ts'], [{ paper: 1 }])).leftOut[0].name).toMatch(/c1\.ts$/);
  await expect(loadWith(['c1.ts'], [{ mutation: 'unfinished' }])).rejects.toThrow(/does not build/);
  await expect(loadWith(['good.ts'], [{ mutation: 'goood' }])).rejects.toThrow(/Did you mean "good"/);
});

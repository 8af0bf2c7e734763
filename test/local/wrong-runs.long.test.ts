import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { InputError } from '../../dist/index.js';
import { csvFiles } from '../cli/folders.js';
import { scratch } from '../support/scratch.js';
import { CACHING, GRAPHS, mutation, solver, WRAPPED_TABU } from './plugin-sources.js';
import { studyOf, sweep, textOf } from './studies.js';

afterEach(() => vi.unstubAllEnvs());

const settings = scratch({ 'changes.txt': '1', 'changes.mjs': 'export default 1;' });
const FILE = JSON.stringify(join(settings, 'changes.txt'));

test.each([
  ["const { env } = globalThis.process; const n = env['N'] ? 2 : 1;", 'the environment variable N'],
  ["import { env } from 'node:process'; const n = 'N' in env ? 2 : 1;", 'the environment variable N'],
  ['const n = Object.keys(process.env).length > 0 ? 1 : 2;', 'the environment'],
  [`import { readFile } from 'node:fs/promises'; const n = Number(await readFile(${FILE}, 'utf8'));`, 'changes.txt'],
  [`import * as fs from 'fs'; const n = fs.existsSync(${FILE}) ? 1 : 2;`, 'changes.txt'],
  [`import fs from 'fs'; const n = fs.fstatSync(fs.openSync(${FILE}, 'r')).size;`, 'changes.txt'],
  ["import { execSync } from 'node:child_process'; const n = Number(execSync('echo 1'));", 'the output of echo 1'],
  [`import { createRequire } from 'node:module'; const n = createRequire(${FILE}) ? 1 : 2;`, 'require()'],
  [
    `const path = 'file://' + ${FILE}.replace('txt', 'mjs'); const n = (await import(path)).default;`,
    'chooses at run time',
  ],
])('reading is found: %s', async (top, input) => {
  const { notices } = await sweep(studyOf(scratch({ 'm.ts': mutation('m', 'n', top) }), { mutation: 'm' }));
  expect(notices[0]).toContain('never reused');
  expect(notices[0]).toContain(input);
});

test.each([
  ['a global', CACHING.replace('let degrees;', '').replaceAll('degrees', 'globalThis.degrees')],
  [
    'an object in a global',
    CACHING.replaceAll('degrees', 'kept.list').replace('let kept.list;', 'const kept = (globalThis.kept ??= {});'),
  ],
  [
    'a parameter',
    mutation('caching', '(first ??= context.parameters.n)', 'let first;').replace(
      'mutate(',
      "parameters: { n: { type: 'integer', default: 1 } }, mutate(",
    ),
  ],
])('state that lasts between runs is found in %s', async (what, source) => {
  const use = what === 'a parameter' ? { name: 'caching', n: [1, 2] } : 'caching';
  const { notices } = await sweep(studyOf(scratch({ 'm.ts': source }), { mutation: use }));
  expect(notices[0]).toContain('came out differently twice');
});

test.each([
  ['writes a log', `import { appendFileSync } from 'node:fs'; appendFileSync(${FILE} + '.log', 'x');`, '1'],
  ['prints in colour', "console.log('%o', {});", '1'],
  [
    'caches by instance',
    'const sizes = new WeakMap();',
    '(sizes.get(context.csp) ?? sizes.set(context.csp, 1).get(context.csp))',
  ],
  ['extends a prototype', "Object.defineProperty(Array.prototype, 'one', { value: () => 1 });", 'genome.one()'],
])('a plug-in that %s gets no warning, and is reused', async (_, top, changes) => {
  const spec = studyOf(scratch({ 'm.ts': mutation('m', changes, top) }), { mutation: 'm' });
  const first = await sweep(spec);
  expect(first.notices).toEqual([]);
  expect((await sweep({ ...spec, runs: 3 }, { reuse: [first.folder] })).computed).toBe(3);
});

test('a read that comes too late for the trial still bars reuse, and the tables say so', async () => {
  const late = mutation('m', 'context.evaluations > 3000 ? Number(process.env.N ?? 0) : 0');
  const spec = { ...studyOf(scratch({ 'm.ts': late }), { mutation: 'm' }), maxEvaluations: 3100 };
  const { folder } = await sweep(spec);
  expect(textOf(folder, 'tables.md')).toContain('never reused');
  expect((await sweep(spec, { reuse: [folder] })).computed).toBe(6);
});

const PLUGINS = {
  'wrapped.ts': WRAPPED_TABU,
  'quitter.ts': solver('quitter', 'do context.evaluate(context.randomGenome()); while (context.random.below(150));'),
  'counting.ts': solver(
    'counting',
    'while (context.state.tries++ < 40) { const { search } = context; search.start(); search.step() && search.make(search.bestMove()); }',
    'state: () => ({ tries: 0 }),',
  ),
  'caching.ts': CACHING,
  'file.ts': mutation('file', 'n', `import { readFileSync } from 'node:fs'; const n = +readFileSync(${FILE}, 'utf8');`),
  'env.ts': mutation('env', 'n', 'const n = Number(process.env.N);'),
  'home.ts': mutation('home', 'n', "import { homedir } from 'node:os'; const n = Number(homedir().at(-1));"),
};

test('with plug-ins of every kind, a reused sweep equals a fresh one or is refused', async () => {
  const cwd = scratch(PLUGINS);
  const step = fc.record({
    maxEvaluations: fc.constantFrom(150, 900, 4000),
    runs: fc.constantFrom(2, 3),
    degree: fc.constantFrom([4], [3, 4]),
    setting: fc.constantFrom(1, 2),
  });
  const seen = { reused: 0, refused: 0 };
  const property = fc.asyncProperty(fc.array(step, { minLength: 4, maxLength: 4 }), async (steps) => {
    const folders = new Map();
    // The last step returns to the first folder with the other setting.
    for (const { setting, degree, ...keys } of [...steps, { ...steps[0], setting: 3 - steps[0].setting }]) {
      writeFileSync(join(settings, 'changes.txt'), String(setting));
      vi.stubEnv('N', String(setting));
      vi.stubEnv('HOME', join(settings, String(setting)));
      const spec = {
        ...keys,
        plugins: Object.keys(PLUGINS).map((file) => join(cwd, file)),
        problems: [{ ...GRAPHS, degree }],
        algorithms: [
          { solver: ['wrapped', 'quitter', 'counting'] },
          { representation: 'integer', mutation: ['caching', 'file', 'env', 'home'] },
        ],
      };
      const key = JSON.stringify(spec);
      const out = folders.has(key) ? { out: folders.get(key) } : {};
      const result = await sweep(spec, { reuse: [...folders.values()], ...out }).catch((error) => error);
      if (result instanceof InputError && folders.has(key)) {
        expect(result.message).toContain('no longer reproduces');
        seen.refused++;
        continue;
      }
      expect(csvFiles(result.folder)).toEqual(csvFiles((await sweep(spec)).folder));
      if (result.notices.some((notice) => notice.startsWith('Reused'))) seen.reused++;
      folders.set(key, result.folder);
    }
  });
  await fc.assert(property, { numRuns: 3, endOnFailure: true });
  expect(Math.min(seen.reused, seen.refused)).toBeGreaterThanOrEqual(3);
}, 600_000);

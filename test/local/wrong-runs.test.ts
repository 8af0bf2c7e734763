import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { InputError } from '../../dist/index.js';
import { contentsOf, csvFiles } from '../cli/folders.js';
import { scratch } from '../support/scratch.js';
import { CACHING, mutation, solver, WRAPPED_TABU } from './plugin-sources.js';
import { copyOf, solvedRuns, studyOf, sweep, textOf } from './studies.js';

afterEach(() => vi.unstubAllEnvs());

test('the unsolved runs of a plug-in that wraps a built-in solver are not reused under a larger budget', async () => {
  const spec = studyOf(scratch({ 'm.ts': WRAPPED_TABU }), { solver: 'wrapped' });
  const small = await sweep({ ...spec, maxEvaluations: 30 });
  const large = await sweep({ ...spec, maxEvaluations: 100_000 }, { reuse: [small.folder] });
  expect([solvedRuns(small.folder), large.computed, solvedRuns(large.folder)]).toEqual([0, 6, 6]);
});

test('runs that format 2 wrongly took from a smaller budget are neither continued nor reused', async () => {
  const cwd = copyOf('test/fixtures/wrong-runs/wrapped');
  const [spec, out] = [join(cwd, 'spec.yaml'), join(cwd, 'results')];
  await expect(sweep(spec, { out })).rejects.toThrow('no longer reproduces');
  expect(solvedRuns((await sweep(spec, { reuse: [out] })).folder)).toBe(2);
});

test('a plug-in that reads a setting gets a warning and no reuse, and its folder is refused after a change', async () => {
  const cwd = scratch({ 'changes.txt': '0' });
  const top = `import { readFileSync } from 'node:fs';
const changes = Number(process.env.CHANGES ?? readFileSync(${JSON.stringify(join(cwd, 'changes.txt'))}, 'utf8'));`;
  writeFileSync(join(cwd, 'm.ts'), mutation('m', 'changes', top));
  const spec = studyOf(cwd, { mutation: 'm' });
  const { folder, notices } = await sweep(spec);
  expect(notices[0]).toMatch(/"m" are never reused: .*the environment variable CHANGES and the file .*changes\.txt/);

  const before = contentsOf(folder);
  vi.stubEnv('CHANGES', '1');
  const refusal = await sweep(spec, { out: folder, reuse: false }).catch((error) => error);
  expect(refusal).toBeInstanceOf(InputError);
  expect(refusal.message).toMatch(/"m" no longer reproduces.*choose another --out/);
  expect(contentsOf(folder)).toEqual(before);
  const again = await sweep(spec, { reuse: [folder] });
  expect([solvedRuns(folder), again.computed]).toEqual([0, 6]);
  expect(solvedRuns(again.folder)).toBeGreaterThan(0);
});

test('a cause that no check knows is found by repeating stored runs', async () => {
  const top = "import { homedir } from 'node:os'; const changes = homedir().endsWith('one') ? 1 : 0;";
  const spec = studyOf(scratch({ 'm.ts': mutation('m', 'changes', top) }), { mutation: 'm' });
  const { folder, notices } = await sweep(spec);
  vi.stubEnv('HOME', join(scratch(), 'one'));
  const again = await sweep(spec, { reuse: [folder] });
  expect([notices, again.computed]).toEqual([[], 6]);
  expect(again.notices).toEqual([expect.stringMatching(/^Passed over the runs with the plug-in "m".*differently/)]);
  await expect(sweep(spec, { out: folder })).rejects.toThrow('no longer reproduces');
});

test('after two imported files exchange their contents, the runs are computed again under the same id', async () => {
  const imports = "import early from './early.json'; import late from './late.json';";
  const cwd = scratch({ 'm.ts': mutation('m', 'context.evaluations < 5 ? early : late', imports) });
  const spec = studyOf(cwd, { mutation: 'm' });
  async function runWith(early, late, options = {}) {
    writeFileSync(join(cwd, 'early.json'), String(early));
    writeFileSync(join(cwd, 'late.json'), String(late));
    return sweep(spec, options);
  }
  const { folder } = await runWith(1, 0);
  const [manifest, files] = [textOf(folder, 'manifest.json'), csvFiles(folder)];
  const exchanged = await runWith(0, 1, { out: folder });
  expect([exchanged.computed, textOf(folder, 'manifest.json')]).toEqual([6, manifest]);
  expect(solvedRuns(folder)).toBeGreaterThan(0);
  expect((await runWith(1, 0, { out: folder })).computed).toBe(0);
  expect(csvFiles(folder)).toEqual(files);
});

test('a plug-in that keeps data of the first instance in its module gets a warning and no reuse', async () => {
  const spec = studyOf(scratch({ 'm.ts': CACHING }), { mutation: 'caching' });
  const first = await sweep(spec);
  expect(first.notices).toEqual([expect.stringMatching(/"caching" are never reused.*context\.state/)]);
  expect((await sweep({ ...spec, runs: 3 }, { reuse: [first.folder] })).computed).toBe(9);
});

test("an error names the plug-in's own files and lines, and has the original as its cause", async () => {
  const cwd = scratch({
    'm.ts': `import { second } from './lib/lists.js';\n${solver('buggy', 'context.search.start(); second([1]);')}`,
    'lib/lists.ts': '// A helper.\n\nexport function second(list: number[]) {\n  return list[1].toFixed();\n}',
  });
  const error = await sweep(studyOf(cwd, { solver: 'buggy' })).catch((thrown) => thrown);
  expect(error.message.split('\n')).toEqual([
    expect.stringMatching(/^Plug-in "buggy" threw: Cannot read .* instance 1, run 1\)\.$/),
    '    at second (lib/lists.ts:4:18)',
    expect.stringMatching(/^ {4}at solve \(m\.ts:3:\d+\)$/),
  ]);
  expect(error.cause).toMatchObject({ name: 'TypeError', stack: expect.stringContaining('lib/lists.ts:4:18') });
});

test('a results folder holds the spec and the plug-ins as they were written, and passes them on', async () => {
  const written = {
    'specs/s.yaml':
      '\ufeff# Why.\r\nplugins: ../ideas/m.ts\r\nruns: 1\r\nmaxEvaluations: 9\r\nproblems: [{p: 0.3, instances: 1}]\r\nalgorithms: [{representation: integer, mutation: m}]',
    'ideas/m.ts': mutation('m', 'changes', "// A comment.\nimport { changes } from './lib/changes.js';"),
    'ideas/lib/changes.ts': 'export const changes: number = 1;',
  };
  const { folder } = await sweep(join(scratch(written), 'specs/s.yaml'));
  const repeated = await sweep(join(folder, 'manifest.json'));
  for (const source of [folder, repeated.folder].map((each) => join(each, 'source'))) {
    const files = readdirSync(source, { recursive: true }).filter((name) => String(name).includes('.'));
    expect(Object.fromEntries(files.map((name) => [name, readFileSync(join(source, name), 'utf8')]))).toEqual(written);
  }
});

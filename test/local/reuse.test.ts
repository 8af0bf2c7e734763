import { existsSync, mkdirSync, readdirSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { reportSweep } from '../../dist/index.js';
import { contentsOf, csvFiles } from '../cli/folders.js';
import { copyOfInputs, WHOLE } from '../released/inputs.js';
import { sawsweep } from '../support/cli.js';
import { scratch } from '../support/scratch.js';
import { copyOf, newPath, study, sweep, textOf } from './studies.js';

const GROWN = study({ runs: 3, algorithms: [{ paper: [36, 26, 15] }] });
const [small, grown] = [await sweep(study()), await sweep(GROWN)];

test('a grown study computes only what is new, leaves its source alone, and is whole without it', async () => {
  const source = copyOf(small.folder);
  const before = contentsOf(source);
  const { folder, computed, notices } = await sweep(GROWN, { reuse: [source] });
  expect({ computed, notices }).toEqual({ computed: 54 - 24, notices: [`Reused 24 runs from ${source}.`] });
  expect(contentsOf(source)).toEqual(before);
  rmSync(source, { recursive: true });
  await reportSweep(folder);
  expect(csvFiles(folder)).toEqual(csvFiles(grown.folder));
  expect(readdirSync(join(folder, 'store/instances'))).toHaveLength(2);
});

test('sources that are missing, foreign, edited or damaged are passed over with a notice', async () => {
  const [edited, foreign, damaged, empty] = [
    copyOf(small.folder),
    copyOf(small.folder),
    copyOf(small.folder),
    newPath(),
  ];
  writeFileSync(join(edited, 'manifest.json'), textOf(edited, 'manifest.json').replace('"runs": 2', '"runs": 3'));
  writeFileSync(join(foreign, 'manifest.json'), textOf(grown.folder, 'manifest.json'));
  truncateSync(join(damaged, 'store/results/0/1.bin.gz'), 30);
  mkdirSync(empty);
  const { folder, computed, notices } = await sweep(GROWN, { reuse: ['nowhere', empty, edited, foreign, damaged] });
  expect(notices).toEqual([
    'Passed over nowhere: there is no such folder.',
    `Passed over ${empty}: it has no manifest.json.`,
    expect.stringContaining("the manifest doesn't match its id"),
    expect.stringContaining(`Passed over ${foreign}: `),
    `Passed over 6 runs: not computed, lost or damaged in ${damaged}.`,
    `Reused 18 runs from ${damaged}.`,
  ]);
  expect(computed).toBe(54 - 18);
  expect(csvFiles(folder)).toEqual(csvFiles(grown.folder));
});

test('extending keeps the runs that the new sweep drops, for a later one', async () => {
  const out = copyOf(grown.folder);
  await expect(sweep(study(), { out })).rejects.toThrow('Add --extend');
  expect((await sweep(study(), { out, extend: true })).computed).toBe(0);
  expect(csvFiles(out)).toEqual(csvFiles(small.folder));
  expect(csvFiles(join(out, 'store/earlier/1'))).toEqual(csvFiles(grown.folder));
  expect((await sweep(GROWN, { reuse: [out] })).computed).toBe(0);
  expect((await sweep(GROWN, { out, extend: true })).computed).toBe(0);
  expect(csvFiles(out)).toEqual(csvFiles(grown.folder));
});

test('seven shards are even and join to the whole, and the join computes just one that is missing', async () => {
  const shards = newPath();
  const sizes = [];
  for (let index = 1; index <= 7; index++) {
    sizes.push((await sweep(GROWN, { out: join(shards, String(index)), shard: { index, count: 7 } })).computed);
  }
  expect(sizes.toSorted()).toEqual([7, 7, 8, 8, 8, 8, 8]);
  const whole = await sweep(GROWN, { reuse: [shards] });
  rmSync(join(shards, '4'), { recursive: true });
  const mended = await sweep(GROWN, { reuse: [shards] });
  expect([whole.computed, mended.computed]).toEqual([0, sizes[3]]);
  for (const { folder } of [whole, mended]) expect(csvFiles(folder)).toEqual(csvFiles(grown.folder));
});

test('only the algorithms of an edited plug-in are computed, and those of one that does not repeat', async () => {
  const mutation = (name, value) => `import { defineMutation } from 'sawsweep/plugin';
export default defineMutation({ name: '${name}', representation: 'integer', mutate: (g, { random }) => g.with(random.below(10), ${value}) });`;
  const cwd = scratch({
    'a.ts': mutation('a', 'random.below(6)'),
    'b.ts': mutation('b', 'random.below(5)'),
    'dice.ts': mutation('dice', 'Math.floor(6 * Math.random())'),
  });
  const plugins = ['a.ts', 'b.ts', 'dice.ts'].map((file) => join(cwd, file));
  const spec = study({ plugins, algorithms: [{ paper: 15, mutation: ['a', 'b', 'dice'] }] });
  const { folder } = await sweep(spec);
  writeFileSync(plugins[0], `/*! A comment. */\n${mutation('a', 'random.below(6) /* and one more */')}`);
  writeFileSync(plugins[1], mutation('b', 'random.below(4)'));
  // Reuse runs no code of the source.
  for (const file of readdirSync(join(folder, 'store/plugins')).filter((name) => name.endsWith('.mjs'))) {
    writeFileSync(join(folder, 'store/plugins', file), 'throw new Error()');
  }
  expect((await sweep(spec, { reuse: [folder] })).computed).toBe(24);
});

test('folders of format 1 are reused, with their plug-ins, even after a comment was added', async () => {
  const cwd = copyOfInputs();
  writeFileSync(join(cwd, 'own.ts'), `// New.\n${textOf(cwd, 'own.ts')}`);
  const finished = await sweep(join(cwd, 'finished.yaml'), { reuse: [join(cwd, 'finished')] });
  const half = await sweep(join(cwd, 'half.yaml'), { reuse: [join(cwd, 'half')] });
  expect([finished.computed, half.computed]).toEqual([0, 24]);
  expect([finished, half].map(({ folder }) => csvFiles(folder))).toEqual([WHOLE.finished, WHOLE.half].map(csvFiles));
});

test('a local search added to a sweep of format 1 finds the steps of its runs', async () => {
  const cwd = copyOfInputs();
  const spec = join(cwd, 'finished.yaml');
  writeFileSync(spec, `${textOf(cwd, 'finished.yaml').trimEnd()}\n  - { solver: walksat }\n`);
  const [reusing, fresh] = [await sweep(spec, { reuse: [join(cwd, 'finished')] }), await sweep(spec)];
  expect(csvFiles(reusing.folder)).toEqual(csvFiles(fresh.folder));
  // The steps of the five algorithms with plug-ins cannot be worked out.
  expect(reusing.computed).toBe(8 + 5 * 8);
});

test('the command uses results/ unasked, unless told not to', async () => {
  const cwd = scratch({
    'grown.json': JSON.stringify(GROWN),
    'other.json': JSON.stringify({ ...GROWN, name: 'other' }),
  });
  await sweep(study(), { out: join(cwd, 'results/small') });
  const run = async (...args) =>
    (await sawsweep(['run', ...args, '--workers', '1'], { cwd })).stderr.match(/^Reused.*/gm);
  expect(await run('grown.json')).toEqual([`Reused 24 runs from ${join('results', 'small')}.`]);
  expect(await run('other.json', '--reuse', small.folder, '--no-reuse')).toEqual([
    `Reused 24 runs from ${small.folder}.`,
  ]);
  expect(await run('other.json', '--out', 'results/elsewhere')).toBeNull();
});

test('a report for a smaller budget has the files of a fresh sweep with that budget', async () => {
  const [out, before] = [newPath(), contentsOf(grown.folder)];
  for (const _again of [1, 2]) await reportSweep(grown.folder, { maxEvaluations: 151, out });
  expect(csvFiles(out)).toEqual(csvFiles((await sweep({ ...GROWN, maxEvaluations: 151 })).folder));
  expect(existsSync(join(out, 'report.html'))).toBe(true);
  expect(contentsOf(grown.folder)).toEqual(before);
});

test.each([
  [{ maxEvaluations: 701, out: newPath() }, "the sweep's own is 700"],
  [{ maxEvaluations: 9, out: newPath() }, 'exp26 starts by evaluating a population of 10'],
  [{ maxEvaluations: 100 }, 'needs a folder of its own'],
  [{ maxEvaluations: 100, out: small.folder }, 'is not empty'],
])('a report is refused with %j', (options, complaint) =>
  expect(reportSweep(grown.folder, options)).rejects.toThrow(complaint),
);

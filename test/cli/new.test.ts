import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { generateInstance } from '../../api/index.js';
import { writeNewPlugin } from '../../cli/templates/write.js';
import { pluginsUsedBy } from '../../shared/ea/algorithm.js';
import { runParts } from '../../shared/engine/run-parts.js';
import { loadSpec } from '../../shared/plan/load-spec.js';
import { KINDS } from '../../shared/search/parts/part.js';
import { seedFrom } from '../../shared/support/random.js';
import { sawsweep } from '../support/cli.js';
import { scratch } from '../support/scratch.js';

const csp = generateInstance({ model: 'E', variables: 15, domain: 15, p: 0.36 });

test.each(KINDS)('a new %s runs beside its neighbour, and differs from it', async (kind) => {
  const folder = scratch();
  writeNewPlugin(kind, 'my-idea', folder);
  const { manifest, plugins, notes } = await loadSpec(join(folder, 'my-idea.yaml'));
  const { algorithms } = manifest.spec;
  expect([algorithms.map((each) => pluginsUsedBy(each).length), notes]).toEqual([[0, 1], []]);
  const seeds = [seedFrom(1), seedFrom(2)];
  const [theirs, mine] = algorithms.map((each) =>
    runParts(csp, each, seeds, { maxEvaluations: 3000 }, plugins, 'kernel'),
  );
  expect(mine).not.toEqual(theirs);
});

test.each([
  ['mutation', 'swap'],
  ['solver', 'min-conflicts'],
  ['Initialization', 'null'],
])('a new %s can be called %s', async (kind, name) => {
  const folder = scratch();
  writeNewPlugin(kind, name, folder);
  const { algorithms } = (await loadSpec(join(folder, `${name}.yaml`))).manifest.spec;
  expect(algorithms.map((each) => pluginsUsedBy(each).map((use) => use.name))).toEqual([[], [name]]);
});

test.each([
  ['mutation', 'taken', 'taken.yaml exists already, so nothing was written'],
  ['mutator', 'fine', 'Did you mean "mutation"?'],
  ['mutation', '../up', 'its name must be a lower-case letter'],
])('new %s %s is refused, and writes nothing', (kind, name, complaint) => {
  const folder = scratch({ 'taken.yaml': 'mine' });
  expect(() => writeNewPlugin(kind, name, folder)).toThrow(complaint);
  expect(readdirSync(folder)).toEqual(['taken.yaml']);
});

test("a folder's own tsconfig.json stays", () => {
  const folder = scratch({ 'tsconfig.json': '{}' });
  expect(writeNewPlugin('solver', 'mine', folder)).toEqual({ written: ['mine.ts', 'mine.yaml'], lacksTypes: true });
  expect(readFileSync(join(folder, 'tsconfig.json'), 'utf8')).toBe('{}');
});

test('every new plug-in has its types, where sawsweep is not installed', async () => {
  const folder = scratch();
  expect((await sawsweep(['new', 'mutation', 'first'], { cwd: folder })).stdout).toContain('sawsweep run first.yaml');
  for (const kind of KINDS) writeNewPlugin(kind, kind, folder);
  const check = () => execFileSync(resolve('node_modules/.bin/tsc'), ['--project', folder], { encoding: 'utf8' });
  expect(check()).toBe('');
  writeFileSync(
    join(folder, 'first.ts'),
    readFileSync(join(folder, 'first.ts'), 'utf8').replace('parameters.focus', 'parameters.locus'),
  );
  expect(check).toThrow();
});

import { readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EA_PARTS } from '../../shared/ea/parts.js';
import { runParts } from '../../shared/engine/run-parts.js';
import { runInKernel } from '../../shared/kernel/run.js';
import { bundlePlugin } from '../../shared/plan/plugins/bundle.js';
import { importPlugins } from '../../shared/plan/plugins/load.js';
import { seedFrom } from '../../shared/support/random.js';
import { scratch } from '../support/scratch.js';
import { entries, instances } from './entries.js';
import { algorithmOf } from './scripted.js';

const seeds = [seedFrom(1)];
const budget = { maxEvaluations: 131 };
const experiments = fc.record({ paper: fc.integer({ min: 1, max: 56 }), rescore: fc.boolean() });
const NONE = new Map();

test('the plain engine, the fast evaluators and the kernel give the same runs, whatever the parts', () => {
  let inKernel = 0;
  fc.assert(
    fc.property(instances, fc.oneof({ arbitrary: entries, weight: 4 }, experiments), (csp, entry) => {
      const algorithm = algorithmOf(entry);
      const plain = runParts(csp, algorithm, seeds, budget, NONE, 'plain');
      expect(runParts(csp, algorithm, seeds, budget, NONE, 'kernel')).toEqual(plain);
      const accelerated = runInKernel(csp, algorithm, seeds, budget);
      if (!accelerated) return;
      inKernel++;
      expect(accelerated).toEqual(plain);
    }),
    { numRuns: 100 * Number(process.env.PROPERTY_EFFORT ?? 1) },
  );
  expect(inKernel).toBeGreaterThan(3);
});

/** Each built-in's own file, as a user would copy it: under another name, and with `sawsweep/plugin`. */
function copies() {
  const files = {};
  for (const [kind, parts] of Object.entries(EA_PARTS)) {
    for (const name of Object.keys(parts)) {
      if (parts[name].problem) continue;
      const path = resolve('shared/ea', kind, `${name}.ts`);
      files[`${kind}-${name}.ts`] = readFileSync(path, 'utf8')
        .replace('../../search/parts/define.js', 'sawsweep/plugin')
        .replace(/from '(\.[^']+)'/g, (_, helper) => `from ${JSON.stringify(resolve(dirname(path), helper))}`)
        .replace(`name: '${name}'`, `name: '${kind}-${name}'`);
    }
  }
  const imports = Object.keys(files).map((file, at) => `import part${at} from './${file}';\n`);
  const all = `${imports.join('')}export default [${imports.map((_, at) => `part${at}`)}];`;
  return importPlugins([bundlePlugin(join(scratch({ ...files, 'all.ts': all }), 'all.ts')).code]);
}

test('a copy of each built-in part, loaded as a plug-in, gives the runs of the original', async () => {
  const plugins = await copies();
  const unused = new Set(plugins.keys());
  fc.assert(
    fc.property(instances, entries, (csp, entry) => {
      const copied = { ...entry };
      for (const kind of Object.keys(EA_PARTS).filter((each) => entry[each])) {
        const { name, ...parameters } = typeof entry[kind] === 'string' ? { name: entry[kind] } : entry[kind];
        copied[kind] = { name: `${kind}-${name}`, ...parameters };
      }
      const algorithm = algorithmOf(copied, [...plugins.values()]);
      for (const use of Object.values(algorithm)) unused.delete(use.name);
      expect(runParts(csp, algorithm, seeds, budget, plugins, 'kernel')).toEqual(
        runParts(csp, algorithmOf(entry), seeds, budget, NONE, 'kernel'),
      );
    }),
    { numRuns: 100 },
  );
  expect([...unused]).toEqual([]);
});

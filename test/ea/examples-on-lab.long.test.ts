import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { useLab } from '../cloud/use-lab.js';

const EXAMPLES = fileURLToPath(new URL('../../examples', import.meta.url));
const specOf = (name: string) => parse(readFileSync(join(EXAMPLES, `${name}.yaml`), 'utf8'));
const ON_SAT = ['memetic-flipga', 'ideas-refining', 'ideas-islands'].map(specOf);
const PLUGINS = ON_SAT.flatMap((spec) => spec.plugins);

const { folder, writeSpec, succeed, read, expectLocalFiles } = useLab({
  context: () => ({ plugins: PLUGINS.map((file) => join(EXAMPLES, file)).join() }),
});

test.each([
  ['FlipGA, the refining EA, islands and restarts', ON_SAT, { model: 'SAT', variables: 40 }],
  ['HEA and tabu search', [specOf('memetic-hea')], { model: 'colouring', variables: 40, colours: 5, p: 0.4 }],
])('%s give the local files on a lab', async (_, specs, problem) => {
  const algorithms = specs.flatMap((spec) => spec.algorithms);
  const name = problem.model.toLowerCase();
  cpSync(join(EXAMPLES, 'plugins'), join(folder, 'plugins'), { recursive: true });
  const plugins = specs === ON_SAT ? PLUGINS : undefined;
  writeSpec(name, { plugins, runs: 2, maxEvaluations: 5000, problems: [{ ...problem, instances: 2 }], algorithms });
  await succeed(`run ${name}.json --lab dev --out ${name}`);
  await expectLocalFiles(name);
  expect(read(`${name}/runs.csv`).trim().split('\n').length).toBeGreaterThan(4 * algorithms.length);
});

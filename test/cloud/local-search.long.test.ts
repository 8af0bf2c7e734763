import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { LOCAL_SEARCHES } from '../../shared/local-search/index.js';
import { useLab } from './use-lab.js';

const EXAMPLES = fileURLToPath(new URL('../../examples/plugins/local', import.meta.url));
const GENERAL_SEARCHES = LOCAL_SEARCHES.filter(({ problem }) => !problem).map(({ name }) => name);
const PLUGINS = ['novelty.ts', 'climb.ts'];

const { folder, writeSpec, succeed, read, expectLocalFiles } = useLab({
  context: () => ({ plugins: PLUGINS.map((file) => join(EXAMPLES, file)).join() }),
});

// With SAWSWEEP_LAMBDA_NODE, the lab and the local sweep also run under different versions of Node.
test('local searches give the local files on a lab, and replay on the plain engine', async () => {
  cpSync(EXAMPLES, folder, { recursive: true });
  writeSpec('searches', {
    plugins: PLUGINS,
    maxEvaluations: 20_001,
    maxSteps: 2000,
    countChecks: true,
    problems: [
      { model: 'E', p: 0.34, instances: 2 },
      { model: 'E', arity: 3, variables: 10, domain: 4, p: 0.05, instances: 2 },
      { model: 'SAT', variables: 60, instances: 2 },
    ],
    algorithms: [
      { solver: [...GENERAL_SEARCHES, 'novelty', { name: 'annealing', cooling: 0.999 }] },
      { paper: 17, mutation: 'climb' },
    ],
  });
  await succeed('run searches.json --lab dev --out searches');
  await expectLocalFiles('searches');

  const [header, ...rows] = read('searches/runs.csv')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  expect(header).toEqual(expect.arrayContaining(['steps', 'checks']));
  expect(rows).toHaveLength(10 * 3 * 2 * 3);
  expect(new Set(rows.map((row) => row[header.indexOf('solved')]))).toEqual(new Set(['0', '1']));
  for (let algorithm = 0; algorithm < 10; algorithm++) {
    const row = rows[18 * algorithm + 6 * (algorithm % 3)];
    await succeed(`replay searches ${row.slice(0, 4).join(' ')}`);
  }
});

import { expect, test } from 'vitest';
import { csvFiles } from '../cli/folders.js';
import { sawsweep } from '../support/cli.js';
import { rowsOf, sweep } from './studies.js';

test('a run of more than 2^32 evaluations is stored, aggregated, reused and replayed', async () => {
  const maxEvaluations = 2 ** 32 + 10 ** 8;
  const problems = [{ model: 'colouring', variables: 500, degree: 400, colours: 60, planted: 250, instances: 1 }];
  const spec = { runs: 1, maxEvaluations, checkSolubility: false, problems, algorithms: [{ solver: 'tabu' }] };
  const { folder } = await sweep(spec);
  const [run] = rowsOf(folder);
  // The last step is left out, since its evaluations do not fit.
  expect(maxEvaluations - Number(run.evaluations)).toBeLessThan(500 * 60);
  expect(Number(run.evaluations)).toBeLessThanOrEqual(maxEvaluations);
  expect(rowsOf(folder, 'times.csv')[0]).toMatchObject({ runs: '1' });

  const reused = await sweep({ ...spec, name: 'again' }, { reuse: [folder] });
  expect([reused.computed, csvFiles(reused.folder)]).toEqual([0, csvFiles(folder)]);
  const { stdout } = await sawsweep(['replay', reused.folder, run.algorithm, run.problem, '1', '1']);
  expect(stdout).toContain(`after ${Number(run.evaluations).toLocaleString('en-US')} evaluations`);
  expect(stdout).toContain('This matches the stored result.');
}, 600_000);

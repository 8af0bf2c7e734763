import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { compareSweep } from '../../api/compare.js';
import { rankSweep } from '../../api/rank.js';
import { openResults } from '../../backends/local/folder/results-folder.js';
import { readOverview, readSummaryRows } from '../../backends/local/outputs.js';
import { storedRuns } from '../../shared/sweep/stored-runs.js';
import { sawsweep } from '../support/cli.js';
import { scratch } from '../support/scratch.js';

const TRIANGLE = 'p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n';
const cwd = scratch({
  'a.col': TRIANGLE,
  'b.col': `c The same graph, in another order.\n${TRIANGLE.replace('e 1 2\ne 2 3', 'e 3 2\ne 1 2')}`,
  'spec.yaml': `
runs: 2
maxEvaluations: 300
problems:
  - { p: 0.6, instances: 12 }
  - { p: 0.6, instances: 5, maxEvaluations: 200 }
  - { files: [a.col, b.col], colours: 2 }
algorithms:
  - solver: [min-conflicts, annealing]
  - paper: [43, 36]
`,
});
const out = join(cwd, 'out');
const COMPARABLE = ['min-conflicts', 'annealing', 'exp43'];
const HARD = 'E-n15-d15-p0.60';

beforeAll(async () => {
  expect(await sawsweep(['run', 'spec.yaml', '--out', out, '--workers', '1'], { cwd })).toMatchObject({ code: 0 });
});

it('ranks insoluble instances by penalty as SciPy does', async () => {
  expect(readSummaryRows(out)[0]).toMatchObject({ problem: HARD, soluble: 0, sr: 0, aes: null });
  const { friedman, pairs } = await rankSweep(out, { measure: 'penalty', problems: [HARD], algorithms: COMPARABLE });
  // SciPy 1.10 gave these for the sums of best_penalty in runs.csv, by the methods of test/fixtures/rank/make.py.
  expect([friedman.statistic, friedman.p, ...pairs.map(({ p }) => p)]).toEqual(
    [15.5, 0.0004307425405756874, 0.83203125, 0.00048828125, 0.00146484375].map((figure) => expect.closeTo(figure, 10)),
  );
});

it('has the area that a sum over every evaluation of the traces gives', async () => {
  let total = 0;
  for await (const records of storedRuns(
    await openResults(out),
    (job) => job.algorithm + job.instanceBatch.problem === 0,
  )) {
    for (const { trace } of records) {
      for (let at = 1; at <= 300; at++) total += trace.findLast(({ evaluation }) => evaluation <= at).penalty;
    }
  }
  const row = readFileSync(join(out, 'measures.csv'), 'utf8').match(/^min-conflicts,[^,]*,area,24,([^,]*)/m);
  expect(Number(row[1])).toBeCloseTo(total / 300 / 24, 9);
});

it('calls nobody faster where nobody solves', async () => {
  expect((await compareSweep(out, 'min-conflicts', 'exp36')).overall.verdict).toBe('neither solved a run');
});

it('refuses unlike penalties with exit 2', async () => {
  expect(await sawsweep(['rank', out, '--measure', 'penalty'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('not comparable'),
  });
});

it('knows copies by their content, also after the stored instances are lost', async () => {
  const notice = expect.stringContaining('6 of the 19 instances are copies of others');
  expect(readOverview(out).warnings).toEqual([notice]);
  expect(await rankSweep(out)).toMatchObject({ instances: 13, notes: [notice] });
  rmSync(join(out, 'store/instances'), { recursive: true });
  expect(await compareSweep(out, 'annealing', 'exp43')).toMatchObject({ overall: { instances: 13 }, notes: [notice] });
});

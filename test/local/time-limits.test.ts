import { chmodSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { csvFiles } from '../cli/folders.js';
import { sawsweep } from '../support/cli.js';
import { scratch } from '../support/scratch.js';
import { solver } from './plugin-sources.js';
import { rowsOf, sweep } from './studies.js';

async function replay(folder, { algorithm, problem, instance, run }) {
  return sawsweep(['replay', folder, algorithm, problem, instance, run]);
}

test('runs under a time limit replay, and are reused only under the same limit', async () => {
  const body = 'if (context.maxEvaluations === Infinity) for (;;) context.evaluate(context.randomGenome());';
  const cwd = scratch({ 'm.ts': solver('endless', body, 'seesBudget: true,') });
  const spec = {
    plugins: [join(cwd, 'm.ts')],
    runs: 1,
    maxSeconds: 0.03,
    problems: [{ p: 0.6, instances: 1 }],
    algorithms: [{ paper: 26 }, { solver: ['tabu', 'endless'] }],
  };
  const { folder } = await sweep(spec);
  expect(rowsOf(folder).map(({ stop }) => stop)).toEqual(['seconds', 'seconds', 'seconds']);
  for (const row of rowsOf(folder)) expect((await replay(folder, row)).stdout).toContain('This matches the stored');

  const same = await sweep({ ...spec, name: 'same' }, { reuse: [folder] });
  expect([same.computed, csvFiles(same.folder)]).toEqual([0, csvFiles(folder)]);
  expect((await sweep({ ...spec, maxSeconds: 0.02 }, { reuse: [folder] })).computed).toBe(3);
});

test.runIf(process.platform === 'linux')(
  "a native program's runs are stored, reused and checked by replay",
  async () => {
    const program = (answer) => `#!/bin/sh\necho "s SATISFIABLE"\necho "v ${answer} 0"\n`;
    const files = { 'f.cnf': 'p cnf 2 2\n1 2 0\n-1 -2 0\n', right: program('1 -2'), wrong: program('1 2') };
    const specIn = (cwd) => {
      for (const name of ['right', 'wrong']) chmodSync(join(cwd, name), 0o755);
      return join(cwd, 's.yaml');
    };
    const text = `{runs: 1, maxSeconds: 5, problems: [{files: f.cnf}], algorithms: [{name: a, command: ./right}, {name: b, command: ./wrong}]}`;
    const [first, moved] = [1, 2].map(() => scratch({ ...files, 's.yaml': text }));
    const { folder } = await sweep(specIn(first));
    expect(rowsOf(folder).map(({ stop }) => stop)).toEqual(['solved', 'gave-up']);
    expect((await replay(folder, rowsOf(folder)[1])).stdout).toContain('claimed a solution');
    expect((await sweep(specIn(moved), { reuse: [folder] })).computed).toBe(0);

    writeFileSync(join(first, 'right'), program('-1 2'));
    await expect(sweep(join(folder, 'manifest.json'))).rejects.toThrow('is missing or has changed');
    await sweep(specIn(moved), { out: folder });
    expect((await sweep(join(folder, 'manifest.json'))).computed).toBe(2);
  },
);

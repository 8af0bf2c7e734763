import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { startSawsweep } from '../support/cli.js';
import { scratch } from '../support/scratch.js';
import { canStartCluster, useCluster } from './cluster.js';
import { storedJobs } from './folders.js';
import { commandsOf, FILES, PATIENTLY, slowSweep, testBackend } from './suite.js';

if (!canStartCluster) console.warn("Skipped the tests on SLURM: they need root, munge and SLURM's daemons.");

describe.runIf(canStartCluster)('on a SLURM cluster', () => {
  const { env, slurm } = useCluster();
  const folder = scratch({ ...FILES, 'colour ring': '#!/bin/sh\necho v 1 2 1 2 3\n' });
  const backend = {
    folder,
    start: (args: string[]) => startSawsweep(args, { cwd: folder, env }),
    runFlags: ['--slurm', '3'],
    nameOf: (sweep: string) => [sweep],
    stored: (sweep: string) => storedJobs(join(folder, sweep)),
  };
  const { run, writeSpec, succeed, expectFilesOf } = commandsOf(backend);
  const queue = (...args: string[]) => slurm('squeue', '--noheader', '--array', ...args);

  testBackend(backend);

  test('after a task is cancelled halfway, the same command computes just its runs', async () => {
    writeSpec('halfway', slowSweep(700));
    const first = run('halfway');
    await vi.waitFor(() => expect(backend.stored('halfway')).toBeGreaterThan(5), PATIENTLY);
    slurm('scancel', queue('--states=RUNNING', '--format=%i').split('\n')[0]);
    const { code, stderr } = await first.ended;
    expect(code).toBe(1);
    expect(stderr).toMatch(/ended with [1-8] of 24 runs missing[\s\S]*CANCELLED/);
    expect((await succeed('halfway')).stderr).toMatch(/of which (1[6-9]|2[0-3]) are already stored/);
    await expectFilesOf('halfway', slowSweep(0));
  });

  test('Ctrl-C leaves the jobs running, and they write the outputs without a client', async () => {
    writeSpec('left', slowSweep(400));
    const first = run('left');
    await vi.waitFor(() => expect(first.output.stderr).toContain('0/24 runs'), PATIENTLY);
    first.child.kill('SIGINT');
    expect((await first.ended).stderr).toContain('sawsweep cancel left');
    expect((await succeed('left', '--detach')).stderr).toContain('nothing was submitted');
    await vi.waitFor(() => expect(queue()).toBe(''), PATIENTLY);
    await expectFilesOf('left', slowSweep(0));
  });

  test('paths and options stay text', async () => {
    writeSpec('odd', slowSweep(0));
    const [out, comment] = ["it's 100%a; $(touch made)\n#SBATCH --hold", 'a b; $(touch made)'];
    const args = ['run', 'odd.json', '--out', out, '--slurm', '2'];
    const sbatch = ['--sbatch', `--hold --comment='${comment}'`, '--sbatch', '--cpus-per-task=2'];
    expect((await backend.start([...args, ...sbatch, '--detach']).ended).stdout).toMatch(/^odd-[\da-f]{12}\n$/);
    expect(queue('--format=%k|%C').split('\n')).toEqual(Array(3).fill(`${comment}|2`));
    slurm('scontrol', 'release', queue('--format=%i').replaceAll('\n', ','));
    expect((await backend.start(args).ended).code).toBe(0);
    expect(existsSync(join(folder, out, 'store/slurm/task-1.log'))).toBe(true);
    expect(existsSync(join(folder, 'made'))).toBe(false);
  });

  test("sbatch's refusal reaches the user, and leaves no job", async () => {
    writeSpec('refused', slowSweep(0));
    const { code, stderr } = await run('refused', '--sbatch', '--partition=none').ended;
    expect({ code, queue: queue() }).toEqual({ code: 1, queue: '' });
    expect(stderr).toMatch(/sbatch failed: .*invalid partition/i);
    expect((await run('refused', '--sbatch', '--array=1-9').ended).code).toBe(2);
    await succeed('refused');
  });

  test('a native program is an algorithm', async () => {
    chmodSync(join(folder, 'colour ring'), 0o755);
    writeSpec('native', {
      runs: 2,
      maxSeconds: 5,
      problems: [{ files: 'ring.col', colours: 3 }],
      algorithms: [{ name: 'own', command: "'./colour ring' {instance}" }, { solver: 'tabu' }],
    });
    const { cells } = JSON.parse((await succeed('native', '--json')).stdout);
    expect(cells).toMatchObject([
      { algorithm: 'own', solved: 2 },
      { algorithm: 'tabu', solved: 2 },
    ]);
    expect(readFileSync(join(folder, 'native/runs.csv'), 'utf8')).toContain('solved');
  });
});

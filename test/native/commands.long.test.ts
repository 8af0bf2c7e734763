import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { sawsweep, startSawsweep } from '../support/cli.js';
import { scratch } from '../support/scratch.js';
import { isRunning } from './programs.js';

const isInstalled = (program: string) => spawnSync(program, ['--version']).status === 0;

function rowsOf(path: string) {
  const [header, ...lines] = readFileSync(path, 'utf8').trim().split('\n');
  return lines.map((line) => Object.fromEntries(line.split(',').map((cell, at) => [header.split(',')[at], cell])));
}

function folderWith(scripts: Record<string, string>, spec: object) {
  const files = Object.entries(scripts).map(([name, script]) => [name, `#!/bin/sh\n${script}\n`]);
  const folder = scratch({ ...Object.fromEntries(files), 'spec.json': JSON.stringify(spec) });
  for (const [name] of files) chmodSync(join(folder, name), 0o755);
  return folder;
}

const TRIANGLE = { model: 'colouring', variables: 3, colours: 3, graph: 'random', p: 1, instances: 1 };

describe.runIf(process.platform === 'linux')('native programs in a sweep', () => {
  test.runIf(isInstalled('cadical') && isInstalled('gcc'))('the example runs, and all five solve it', async () => {
    const spec = readFileSync('examples/native/native.yaml', 'utf8').replace('[150, 200]', '50');
    const folder = scratch({ 'native.yaml': spec });
    execFileSync('gcc', ['-O2', '-o', join(folder, 'search'), 'test/bench/native/search.c', '-lm']);
    expect(await sawsweep(['run', 'native.yaml', '--out', 'out'], { cwd: folder })).toMatchObject({ code: 0 });
    const runs = rowsOf(join(folder, 'out/runs.csv'));
    expect(new Set(runs.map(({ algorithm, stop }) => `${algorithm} ${stop}`))).toEqual(
      new Set(['cadical', 'walksat-in-c', 'walksat', 'probsat', 'saps'].map((name) => `${name} solved`)),
    );
    const ofC = runs.filter(({ algorithm }) => algorithm === 'walksat-in-c');
    expect(ofC.every(({ steps, evaluations }) => Number(steps) > 0 && evaluations === '')).toBe(true);
  });

  test('programs that lie, hang, fork, crash or flood leave a correct table and no process', async () => {
    const scripts = {
      'honest; one': 'echo "v 1 2 3"',
      lies: 'echo "s SATISFIABLE"; echo "v 1 1 2"',
      hangs: 'echo $$ >>pids; exec sleep 600',
      forks: 'for i in 1 2 3; do (while :; do :; done) & echo $! >>pids; done; wait',
      crashes: 'echo "v 1 2 3"; echo "out of memory" >&2; kill -SEGV $$',
      floods: 'echo $$ >>pids; exec yes "c a comment that never ends"',
    };
    const algorithms = Object.keys(scripts).map((file) => ({
      name: /\w+/.exec(file)[0],
      command: `'./${file}' {instance}`,
    }));
    const cwd = folderWith(scripts, { runs: 1, maxSeconds: 0.2, problems: [TRIANGLE], algorithms });
    const { code, stderr } = await sawsweep(['run', 'spec.json', '--out', 'out'], { cwd });
    expect([code, stderr]).toEqual([0, expect.stringMatching(/SIGSEGV.*out of memory/s)]);
    expect(rowsOf(join(cwd, 'out/runs.csv')).map((run) => `${run.algorithm} ${run.stop} ${run.best_penalty}`)).toEqual([
      'honest solved 0',
      'lies gave-up 1',
      'hangs seconds 3',
      'forks seconds 3',
      'crashes gave-up 3',
      'floods seconds 3',
    ]);
    expect(readFileSync(join(cwd, 'pids'), 'utf8').trim().split('\n').map(isRunning)).toEqual(Array(5).fill(false));
  });

  test.each(['SIGINT', 'SIGKILL'] as const)(
    '%s to sawsweep ends the program, and removes its files',
    async (signal) => {
      const scripts = { waits: 'sleep 600 & echo "$$\n$!\n$1" >writing; mv writing started; wait' };
      const algorithms = [{ name: 'waits', command: './waits {instance}' }];
      const cwd = folderWith(scripts, { runs: 1, maxSeconds: 500, problems: [TRIANGLE], algorithms });
      const { child, ended } = startSawsweep(['run', 'spec.json', '--out', 'out'], { cwd });
      const started = await vi.waitFor(() => readFileSync(join(cwd, 'started'), 'utf8'), 60_000);
      const [parent, sleeper, instance] = started.trim().split('\n');
      const remains = () => [isRunning(parent), isRunning(sleeper), existsSync(instance)];
      expect(remains()).toEqual([true, true, true]);
      child.kill(signal);
      await ended;
      await vi.waitFor(() => expect(remains()).toEqual([false, false, false]), 20_000);
    },
  );
});

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { csvFiles } from '../cli/folders.js';
import { sawsweep, type startSawsweep } from '../support/cli.js';

// What every back end must do, as a user sees it through the command.

export interface BackendUnderTest {
  /** The working folder, which holds `FILES`. */
  folder: string;
  /** Starts the command with what it needs to find the back end. */
  start(args: string[]): ReturnType<typeof startSawsweep>;
  /** The flags of `run` that choose the back end. */
  runFlags: string[];
  /** The arguments that name a started sweep for `follow` and `cancel`. */
  nameOf(sweep: string): string[];
  /** How many runs or jobs of a started sweep are stored. */
  stored(sweep: string): number | Promise<number>;
}

export const FILES = {
  'ring.col': 'p edge 5 5\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1\n',
  'parts.ts': `import { builtIn, defineMutation } from 'sawsweep/plugin';
const { swap } = builtIn.mutation;
export default [
  defineMutation({
    name: 'slow',
    representation: 'order',
    parameters: { ms: { type: 'number', default: 0 } },
    state: ({ parameters }) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, parameters.ms),
    mutate: (genome, context) => swap.mutate(genome, context),
  }),
  defineMutation({
    name: 'broken',
    representation: 'order',
    mutate() {
      throw new Error('out of ideas');
    },
  }),
];`,
};

const MIXED = {
  plugins: ['parts.ts'],
  runs: 3,
  maxEvaluations: 400,
  problems: [
    { model: 'E', variables: 8, domain: 4, p: 0.35, instances: 3 },
    { files: 'ring.col', colours: [2, 3] },
  ],
  algorithms: [{ paper: [1, 22] }, { solver: 'tabu' }, { name: 'mine', mutation: 'slow' }],
};

/** It has 24 jobs of one run each, which takes `ms`. */
export const slowSweep = (ms: number) => ({
  ...MIXED,
  runs: 12,
  runsPerJob: 1,
  problems: [{ model: 'E', variables: 8, domain: 4, p: 0.35, instances: 2 }],
  algorithms: [{ name: 'mine', mutation: { name: 'slow', ms } }],
});

export const PATIENTLY = { timeout: 100_000, interval: 100 };

export function commandsOf({ folder, start, runFlags }: BackendUnderTest) {
  const run = (name: string, ...more: string[]) => start(['run', `${name}.json`, '--out', name, ...runFlags, ...more]);
  const writeSpec = (name: string, spec: object) =>
    writeFileSync(join(folder, `${name}.json`), JSON.stringify({ ...spec, name }));
  return {
    run,
    writeSpec,
    async succeed(name: string, ...more: string[]) {
      const ended = await run(name, ...more).ended;
      expect(ended.code, ended.stderr).toBe(0);
      return ended;
    },
    /** The reference is one thread on the plain engine. */
    async expectFilesOf(name: string, spec: object) {
      const reference = `${name}-reference`;
      writeSpec(reference, spec);
      const args = ['run', `${reference}.json`, '--out', reference, '--workers', '1', '--engine', 'plain'];
      if (!existsSync(join(folder, reference))) expect((await sawsweep(args, { cwd: folder })).code).toBe(0);
      expect(csvFiles(join(folder, name))).toEqual(csvFiles(join(folder, reference)));
    },
  };
}

export function testBackend(backend: BackendUnderTest) {
  const { folder, start, nameOf, stored } = backend;
  const { run, writeSpec, succeed, expectFilesOf } = commandsOf(backend);

  test('a sweep gives the reference files, and a second time computes nothing', async () => {
    writeSpec('mixed', MIXED);
    const { stdout } = await succeed('mixed');
    await expectFilesOf('mixed', MIXED);
    expect(stdout).toBe(readFileSync(join(folder, 'mixed/tables.md'), 'utf8'));
    expect((await succeed('mixed')).stderr).toContain('60 runs, of which 60 are already stored');
  });

  test('a grown sweep reuses the runs of a folder', async () => {
    const grown = { ...MIXED, runs: 4 };
    writeSpec('grown', grown);
    expect((await succeed('grown', '--reuse', 'mixed')).stderr).toContain('80 runs, of which 60 are already stored');
    await expectFilesOf('grown', grown);
  });

  test('a cancelled sweep keeps its runs, and the same command continues', async () => {
    writeSpec('cancelled', slowSweep(600));
    const first = run('cancelled');
    await vi.waitFor(async () => expect(await stored('cancelled')).toBeGreaterThan(0), PATIENTLY);
    expect(await start(['cancel', ...nameOf('cancelled')]).ended).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/^Cancelled/),
    });
    expect((await first.ended).code).toBe(1);
    const kept = Number(/of which (\d+) are already stored/.exec((await succeed('cancelled')).stderr)?.[1]);
    expect(kept).toBeGreaterThan(0);
    expect(kept).toBeLessThan(24);
    await expectFilesOf('cancelled', slowSweep(0));
  });

  test('another process can follow a sweep to its end', async () => {
    writeSpec('followed', slowSweep(150));
    const first = run('followed');
    await vi.waitFor(async () => expect(await stored('followed')).toBeGreaterThan(0), PATIENTLY);
    const { code, stdout, stderr } = await start(['follow', ...nameOf('followed'), '--json']).ended;
    expect(code, stderr).toBe(0);
    expect(JSON.parse(stdout).cells).toMatchObject([{ algorithm: 'mine', runs: 24 }]);
    expect((await first.ended).code).toBe(0);
  });

  const withBroken = { ...MIXED, algorithms: [...MIXED.algorithms, { name: 'bad', mutation: 'broken' }] };

  test('a plug-in that throws ends the sweep with its error', async () => {
    writeSpec('throws', { ...withBroken, runs: 1 });
    const { code, stderr } = await run('throws').ended;
    expect(code).not.toBe(0);
    expect(stderr).toMatch(/"broken".*out of ideas/);
  });

  test('with --keep-going it fails alone', async () => {
    writeSpec('alone', withBroken);
    const { code, stdout, stderr } = await run('alone', '--keep-going', '--json').ended;
    expect(code, stderr).toBe(1);
    expect(JSON.parse(stdout).failures).toEqual([{ algorithm: 'bad', error: expect.stringContaining('out of ideas') }]);
    const runs = (name: string) => readFileSync(join(folder, name, 'runs.csv'), 'utf8');
    expect(runs('alone')).toBe(runs('mixed'));
  });
}

import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { digest } from '../../shared/support/digest.js';
import { startSawsweep } from '../support/cli.js';
import { scratch } from '../support/scratch.js';
import { commandEnvironment } from './emulator/clients.js';
import { type EmulatedLab, startLab } from './emulator/lab.js';
import { type Assembly, synthesize } from './emulator/synthesize.js';

/** 2 instance batches, 4 jobs, 24 runs. */
const TINY = {
  runs: 3,
  maxEvaluations: 300,
  problems: [{ model: 'E', variables: 8, domain: 4, p: [0.2, 0.4], instances: 2 }],
  algorithms: [{ paper: [1, 22] }],
};

interface Options {
  files?: Record<string, string | Uint8Array>;
  /** The stack's options. Paths are absolute, or relative to the repository. */
  context?: (folder: string) => Record<string, string>;
  /** Without it, `run --lab` gets --no-reuse: most tests' sweeps differ only in their names. */
  reuse?: boolean;
}

/** One emulated lab and one working folder for a test file. Each test leaves the lab idle and working. */
export function useLab({ files, context, reuse }: Options = {}) {
  const folder = scratch(files);
  const logs: string[] = [];
  const setup = {} as { lab: EmulatedLab; assembly: Assembly };

  beforeAll(async () => {
    setup.assembly = synthesize({ concurrency: '2', ...context?.(folder) }, scratch());
    setup.lab = await startLab(setup.assembly, (_, line) => logs.push(line));
  });
  afterEach(async () => {
    setup.lab.gateway.interceptor = undefined;
    setup.lab.scaleWrites(1);
    setup.lab.scaleWaits();
    for (const source of Object.values(setup.lab.sources)) source.enable();
    await setup.lab.drained();
    expect([...setup.lab.gateway.denied]).toEqual([]);
  });
  afterAll(() => setup.lab.stop());

  const argsOf = (line: string) => [
    ...line.split(' '),
    ...(!reuse && /^(run|plan) .*--lab/.test(line) ? ['--no-reuse'] : []),
  ];
  const start = (line: string, env = {}) =>
    startSawsweep(argsOf(line), { cwd: folder, env: { ...commandEnvironment(setup.lab.variables), ...env } });
  const read = (path: string) => readFileSync(join(folder, path), 'utf8');

  async function succeed(line: string, env = {}) {
    const ended = await start(line, env).ended;
    expect(ended.code, ended.stderr).toBe(0);
    return ended;
  }

  return {
    folder,
    logs,
    setup,
    start,
    read,
    succeed,
    command: (line: string, env = {}) => start(line, env).ended,
    statusOf: async (id: string) => JSON.parse((await start(`status ${id} --lab dev --json`).ended).stdout),
    /** The runs that workers have computed so far, by their own metrics. */
    computedRuns: () => logs.reduce((runs, line) => runs + Number(/"Runs":(\d+)/.exec(line)?.[1] ?? 0), 0),
    /** Writes NAME.json: the tiny sweep with these changes. */
    writeSpec: (name: string, changes = {}) =>
      writeFileSync(join(folder, `${name}.json`), JSON.stringify({ name, ...TINY, ...changes })),
    /** Compares the CSV files of the folder NAME with those of a local run of NAME.json, and returns that run's folder. */
    async expectLocalFiles(name: string) {
      const { name: _, runsPerJob: __, ...decisive } = JSON.parse(read(`${name}.json`));
      const local = `local-${digest(decisive).slice(0, 8)}`;
      if (!existsSync(join(folder, local))) await succeed(`run ${name}.json --out ${local} --workers 1`);
      for (const file of ['runs.csv', 'summary.csv']) expect(read(`${name}/${file}`)).toBe(read(`${local}/${file}`));
      return local;
    },
  };
}

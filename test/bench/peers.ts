import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Csp } from '../../shared/csp/csp.js';
import { forEachConflict } from '../../shared/csp/table.js';
import { paperExperiment } from '../../shared/ea/paper.js';
import { scratch, total, type Work } from './contenders.js';

/** Builds native/NAME.c. Undefined, with a notice, if that fails: it takes gcc, and for all but search.c AVX2. */
export function nativeProgram(name: string, ...flags: string[]): string | undefined {
  const source = fileURLToPath(new URL(`native/${name}.c`, import.meta.url));
  const program = join(scratch, name + flags.join(''));
  if (!existsSync(program)) spawnSync('gcc', ['-O3', '-march=native', ...flags, '-o', program, source, '-lm']);
  if (existsSync(program)) return program;
  console.log(`Skipping ${name}.c, which gcc could not build here.`);
  return undefined;
}

export function reportedWork(program: string, words: unknown[], input?: string): Work {
  const { stderr, error } = spawnSync(program, words.map(String), {
    input,
    encoding: 'utf8',
    stdio: ['pipe', 'ignore', 'pipe'],
  });
  const report = /(\d+) evaluations ([\d.]+) s/.exec(stderr ?? '');
  if (!report) throw new Error(`${program} did not report "N evaluations T s": ${error?.message ?? stderr}`);
  return { evaluations: Number(report[1]), seconds: Number(report[2]) };
}

export const measureNative = (
  program: string,
  experiment: number,
  tightness: number[],
  instances: number,
  runs: number,
) => total(tightness.map((p) => reportedWork(program, [experiment, p, instances, runs, 1, 'stale'])));

export const pythonWithDeap = () =>
  ['python3', '/usr/bin/python3'].find((python) => spawnSync(python, ['-c', 'import deap']).status === 0);

export function measureDeap(python: string, csp: Csp, experiment: number, budget: number): Work {
  const constraints = csp.constraints.map((constraint) => {
    const conflicts: number[][] = [];
    forEachConflict(constraint, (a, b) => conflicts.push([a, b]));
    return [constraint.first, constraint.second, conflicts];
  });
  const sizes = csp.domains.map((domain) => domain.length);
  const task = JSON.stringify({ sizes, constraints, algorithm: paperExperiment(experiment), budget });
  return reportedWork(python, [fileURLToPath(new URL('deap_ea.py', import.meta.url))], task);
}

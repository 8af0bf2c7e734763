import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Csp } from '../../shared/csp/csp.js';
import { forEachConflict } from '../../shared/csp/table.js';
import { paperExperiment } from '../../shared/ea/paper.js';
import { scratch, total, type Work } from './contenders.js';

/** Builds NAME.c of the peers' folder, if there is one. In place of the folder, `peers` may be a build of ea.c. */
export function nativeProgram(peers: string | undefined, name: string, ...flags: string[]): string | undefined {
  if (!peers) return undefined;
  if (statSync(peers).isFile()) return name === 'ea' ? peers : undefined;
  const [source, program] = [join(peers, `${name}.c`), join(scratch, name + flags.join(''))];
  if (!existsSync(source)) return undefined;
  if (!existsSync(program)) execFileSync('gcc', ['-O3', '-march=native', ...flags, '-o', program, source, '-lm']);
  return program;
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

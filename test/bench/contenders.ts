import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Csp } from '../../shared/csp/csp.js';
import { paperExperiment } from '../../shared/ea/paper.js';
import { runParts } from '../../shared/engine/run-parts.js';
import { runInKernel } from '../../shared/kernel/run.js';
import { seedFrom } from '../../shared/support/random.js';

export interface Work {
  evaluations: number;
  seconds: number;
}

export const total = (parts: Work[]): Work => ({
  evaluations: parts.reduce((sum, part) => sum + part.evaluations, 0),
  seconds: parts.reduce((sum, part) => sum + part.seconds, 0),
});

export const rate = ({ evaluations, seconds }: Work) => evaluations / seconds;

export const scratch = mkdtempSync(join(tmpdir(), 'sawsweep-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

/** CPU time of the whole process, so the compiler's and the collector's threads count too. */
export function measure(
  engine: 'kernel' | 'plain',
  csp: Csp,
  experiment: number,
  runs: number,
  maxEvaluations: number,
): Work {
  const algorithm = paperExperiment(experiment);
  const seeds = Array.from({ length: runs }, (_, run) => seedFrom('bench', run));
  const before = process.cpuUsage();
  const outcomes =
    engine === 'kernel'
      ? runInKernel(csp, algorithm, seeds, { maxEvaluations })
      : runParts(csp, algorithm, seeds, { maxEvaluations }, new Map(), 'plain');
  const { user, system } = process.cpuUsage(before);
  if (!outcomes) throw new Error(`The kernel does not cover experiment ${experiment} on this instance.`);
  return { evaluations: outcomes.reduce((sum, each) => sum + each.evaluations, 0), seconds: (user + system) / 1e6 };
}

const COMMAND = fileURLToPath(new URL('../../dist/sawsweep.js', import.meta.url));

/** A whole `sawsweep run` on one worker, from starting Node to writing the report. */
export function measureCommand(spec: object): Work & { out: string } {
  const folder = mkdtempSync(join(scratch, 'run-'));
  const [file, out] = [join(folder, 'spec.json'), join(folder, 'out')];
  writeFileSync(file, JSON.stringify({ checkSolubility: false, ...spec }));
  // The shell's `times` ends with the user and system time of all that it started.
  const words = [process.execPath, COMMAND, 'run', file, '--out', out, '--workers', '1'];
  const { stdout, stderr, status } = spawnSync('sh', ['-c', '"$@" >/dev/null && times', 'sh', ...words], {
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`sawsweep run failed:\n${stderr}`);
  const [user, system] = [...stdout.matchAll(/(\d+)m([\d.]+)s/g)]
    .slice(-2)
    .map(([, minutes, seconds]) => 60 * Number(minutes) + Number(seconds));
  return { evaluations: sumOf(out, 'runs.csv', 'evaluations'), seconds: user + system, out };
}

/** Of a column in a results folder. */
export function sumOf(out: string, file: string, name: string): number {
  const [header, ...rows] = readFileSync(join(out, file), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return rows.reduce((sum, row) => sum + Number(row[header.indexOf(name)]), 0);
}

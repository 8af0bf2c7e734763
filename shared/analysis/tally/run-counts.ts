import { type Algorithm, usesPlugin } from '../../ea/algorithm.js';
import type { RunRecord } from '../../plan/run-record.js';
import type { Budget } from '../../search/effort.js';
import { isSolved } from '../../search/outcome.js';

const NO_RUNS = {
  /** The runs whose solver marked its steps. */
  markingSteps: 0,
  /** The runs that share their CPU time with an earlier run. */
  timedTogether: 0,
  /** The runs in which a plug-in read a file, the environment or `Math.random()`. */
  usingExternalInput: 0,
  /** The runs in which a native program crashed or gave an unusable answer. */
  failed: 0,
  /** The runs that `maxEvaluations` ended, and the steps that they had made. */
  outOfEvaluations: 0,
  stepsOutOfEvaluations: 0,
};

/** Counts those of a cell's runs that a notice or a test must know about. */
export type RunCounts = typeof NO_RUNS & { firstFailure?: string };

export const emptyRunCounts = (): RunCounts => ({ ...NO_RUNS });

function ranOutOfEvaluations(record: RunRecord, algorithm: Algorithm, { maxSteps = 0 }: Budget): boolean {
  if (record.stop) return record.stop === 'evaluations';
  // An older record has no `stop`. A built-in algorithm never gives up, so only evaluations can end it before maxSteps.
  return !isSolved(record) && (record.steps ?? 0) < maxSteps && !usesPlugin(algorithm);
}

export function countRun(counts: RunCounts, record: RunRecord, algorithm: Algorithm, budget: Budget): void {
  if (record.marksSteps) counts.markingSteps++;
  if ((record.timedFrom ?? record.run) !== record.run) counts.timedTogether++;
  if (record.usedExternalInput) counts.usingExternalInput++;
  if (record.failure !== undefined) {
    counts.failed++;
    counts.firstFailure ??= record.failure;
  }
  if (!ranOutOfEvaluations(record, algorithm, budget)) return;
  counts.outOfEvaluations++;
  counts.stepsOutOfEvaluations += record.steps ?? 0;
}

export function mergeRunCounts(counts: RunCounts, more: RunCounts): void {
  for (const key of Object.keys(NO_RUNS) as (keyof typeof NO_RUNS)[]) counts[key] += more[key];
  if (more.firstFailure !== undefined) counts.firstFailure ??= more.firstFailure;
}

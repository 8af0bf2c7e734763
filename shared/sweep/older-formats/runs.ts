import { gunzipSync } from 'node:zlib';
import { budgetOf, type ResolvedSpec } from '../../plan/manifest.js';
import { type Job, runsIn } from '../../plan/plan.js';
import type { RunRecord } from '../../plan/run-record.js';
import { isSolved } from '../../search/outcome.js';
import type { VarintReader } from '../varint.js';

/** What a job result says before its runs. */
export interface ResultHeader {
  runs: number;
  /** Format 1 stores the number of variables once, and leaves out no run of the job. */
  variables?: number;
}

/** Reads the rest of a header of format 1, which follows the version and the job's number. */
export function readFormat1Header(input: VarintReader, job: Job): ResultHeader {
  return { runs: runsIn(job), variables: input.read() };
}

/** Whether a whole job result is of format 1, which does not name its sweep. */
export function isAnonymous(bytes: Uint8Array): boolean {
  return gunzipSync(bytes)[0] === 1;
}

/**
 * Adds to a run of format 1 or 2 what it proves. These formats do not say why an unsolved run stopped, and format 2
 * timed a job's runs on one instance together.
 */
export function upgradeRun(record: RunRecord, job: Job): void {
  if (isSolved(record)) record.stop = 'solved';
  if (record.cpuSeconds !== undefined) record.timedFrom = job.runs.start;
}

/**
 * Whether an unsolved run without a recorded stop did not end at exactly one limit. The release of format 2 could take
 * such a run of a plug-in from a smaller budget, or let it go on after `maxSteps`.
 */
export function hasUnexplainedEnd(spec: ResolvedSpec, { stop, problem, evaluations, steps }: RunRecord): boolean {
  const { maxEvaluations, maxSteps } = budgetOf(spec, spec.problems[problem]);
  return stop === undefined && (evaluations === maxEvaluations) === (maxSteps !== undefined && steps === maxSteps);
}

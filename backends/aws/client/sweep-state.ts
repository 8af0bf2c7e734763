import { SawsweepError } from '../../../shared/support/errors.js';
import { numbersIn } from '../adapters/completion-set.js';
import { type Failure, storedFailures } from '../adapters/failures.js';
import { type LabSweep, readSweepItem, type SweepItem } from '../adapters/sweep-items.js';
import { isAggregation, type LabMessage } from '../messages.js';
import type { Lab } from './lab.js';

export type Phase =
  'running' | 'aggregating' | 'complete' | 'partial' | 'cancelled' | 'stopped' | 'failed' | 'stalled' | 'deleting';

export interface KnownFailure extends Failure {
  /** Whether the lab has given up on the work. */
  isFinal: boolean;
}

export interface SweepState {
  item: SweepItem;
  phase: Phase;
  doneRuns: number;
  pendingJobs: number[];
  /** The latest submission's failures that still keep a job or the outputs from being done. */
  failures: KnownFailure[];
  /** Why a stalled sweep makes no progress. */
  stallCause?: string;
}

/** Returns those of the pending jobs that cannot be done without this message. */
function jobsBehind({ plan, dispatch }: LabSweep, message: LabMessage, pending: ReadonlySet<number>): number[] {
  const stillPending = (jobs: number[]): number[] => jobs.filter((job) => pending.has(job));
  switch (message.type) {
    case 'job':
      return stillPending([message.job]);
    case 'batch':
      return dispatch.batches[message.batch] ? stillPending(dispatch.jobsOf(message.batch)) : [];
    case 'slice':
      return stillPending(message.jobs ?? numbersIn(plan.instanceBatches[message.slice]?.jobs ?? { start: 0, end: 0 }));
    default:
      return isAggregation(message) ? [] : [...pending];
  }
}

/** Returns how the latest submission ended early, if it did. Aggregation continues unless it was itself stopped. */
function earlyEnd({ stop, cancelled, submission }: SweepItem, areJobsLeft: boolean): Phase | undefined {
  if (stop && (areJobsLeft || stop.isAggregating)) return stop.cause === 'cost' ? 'stopped' : 'failed';
  return submission === 0 || (areJobsLeft && cancelled >= submission) ? 'cancelled' : undefined;
}

/** The algorithm of a failed job, if the failure is the algorithm's own. */
export const failedAlgorithm = ({ plan }: LabSweep, { message, ofAlgorithm }: Failure): number | undefined =>
  ofAlgorithm && message.type === 'job' ? plan.job(message.job).algorithm : undefined;

function stateOf(sweep: LabSweep, item: SweepItem, recorded: readonly Failure[], pendingJobs: number[]): SweepState {
  const { plan } = sweep;
  const pending = new Set(pendingJobs);
  const end = earlyEnd(item, pending.size > 0);
  const isGivenUp = ({ finalAt = Infinity }: Failure): boolean => finalAt <= Date.now();
  const failures = recorded
    .filter(({ message }) =>
      isAggregation(message) ? pending.size === 0 : jobsBehind(sweep, message, pending).length > 0,
    )
    .map((failure) => ({ ...failure, isFinal: end !== undefined || isGivenUp(failure) }));

  const finals = failures.filter(isGivenUp);
  const lost = new Set(finals.flatMap(({ message }) => jobsBehind(sweep, message, pending)));
  const skipped = new Set(item.partial ? [] : finals.map((failure) => failedAlgorithm(sweep, failure)));
  const hasFailed =
    finals.length > 0 && pendingJobs.every((job) => lost.has(job) || skipped.has(plan.job(job).algorithm));
  const phase = hasFailed ? 'failed' : (end ?? (pending.size > 0 ? 'running' : 'aggregating'));
  return { item, phase, doneRuns: plan.runsDone(pendingJobs), pendingJobs, failures };
}

export const isUnderWay = ({ phase }: SweepState): boolean => phase === 'running' || phase === 'aggregating';

/** Returns the state of a complete sweep or of one that is being deleted, which their items alone decide. */
export function settledState(item: SweepItem): SweepState | undefined {
  const nothingLeft = { item, pendingJobs: [], failures: [] };
  if (item.deleting) return { ...nothingLeft, phase: 'deleting', doneRuns: 0 };
  return item.completedAt ? { ...nothingLeft, phase: 'complete', doneRuns: item.runs } : undefined;
}

/** Reads the state of a sweep, or of just the `chosen` jobs. Only `checkForStall` finds the phase "stalled". */
export async function readState(lab: Lab, sweep: LabSweep, chosen?: number[]): Promise<SweepState> {
  const { id } = sweep.plan.manifest;
  const item = await readSweepItem(lab, id);
  if (!item) throw new SawsweepError(`Sweep ${id} is gone from the table of lab ${lab.name}.`);
  const settled = settledState(item);
  if (settled) return settled;
  // With the reads in this order, a job that succeeds between them is not reported as failed.
  const failures = await storedFailures(lab.table, id, item.submission);
  const state = stateOf(sweep, item, failures, await sweep.results.completed.pending(chosen));
  return item.partial && !chosen && isUnderWay(state) ? { ...state, phase: 'partial' } : state;
}

import { SawsweepError } from '../../../shared/support/errors.js';
import { numbersIn } from '../adapters/completion-set.js';
import { type Failure, readFailures } from '../adapters/failures.js';
import { type LabSweep, readSweepItem, type SweepItem } from '../adapters/sweep-items.js';
import { isAggregation, type LabMessage } from '../messages.js';
import type { Lab } from './lab.js';

export type Phase =
  'running' | 'aggregating' | 'complete' | 'cancelled' | 'stopped' | 'failed' | 'stalled' | 'deleting';

export interface KnownFailure extends Failure {
  /** Whether the lab has given up on it. */
  isFinal: boolean;
}

export interface SweepState {
  item: SweepItem;
  phase: Phase;
  doneRuns: number;
  pendingJobs: number[];
  /** Of the latest submission, and only those that still hold something up. */
  failures: KnownFailure[];
  /** Why a stalled sweep stands still. */
  stallCause?: string;
}

/** The jobs that cannot be done without this message. */
function jobsBehind({ plan, dispatch }: LabSweep, message: LabMessage): number[] {
  if (message.type === 'job') return [message.job];
  if (message.type === 'batch') return dispatch.batches[message.batch] ? dispatch.jobsOf(message.batch) : [];
  if (message.type === 'slice') return numbersIn(plan.slices[message.slice]?.jobs ?? { start: 0, end: 0 });
  return message.type === 'sweep' ? numbersIn({ start: 0, end: plan.jobCount }) : [];
}

/** How the latest submission has ended, if before its time. Aggregation goes on unless it was itself stopped. */
function earlyEnd({ stop, cancelled, submission }: SweepItem, areJobsLeft: boolean): Phase | undefined {
  if (stop && (areJobsLeft || stop.isAggregating)) return stop.cause === 'cost' ? 'stopped' : 'failed';
  return submission === 0 || (areJobsLeft && cancelled >= submission) ? 'cancelled' : undefined;
}

function stateOf(sweep: LabSweep, item: SweepItem, recorded: readonly Failure[], pendingJobs: number[]): SweepState {
  const pending = new Set(pendingJobs);
  const end = earlyEnd(item, pending.size > 0);
  const hasRunOut = ({ finalAt = Infinity }: Failure): boolean => finalAt <= Date.now();
  const failures = recorded
    .filter(({ message }) =>
      isAggregation(message) ? pending.size === 0 : jobsBehind(sweep, message).some((job) => pending.has(job)),
    )
    .map((failure) => ({ ...failure, isFinal: end !== undefined || hasRunOut(failure) }));

  const finals = failures.filter(hasRunOut);
  const lost = new Set(finals.flatMap(({ message }) => jobsBehind(sweep, message)));
  const isGivenUp = finals.length > 0 && pendingJobs.every((job) => lost.has(job));
  const phase = isGivenUp ? 'failed' : (end ?? (pending.size > 0 ? 'running' : 'aggregating'));
  return { item, phase, doneRuns: sweep.plan.runsDone(pendingJobs), pendingJobs, failures };
}

export const isUnderWay = ({ phase }: SweepState): boolean => phase === 'running' || phase === 'aggregating';

/** The state of a sweep whose item says it all; undefined for any other. */
export function settledState(item: SweepItem): SweepState | undefined {
  const nothingLeft = { item, pendingJobs: [], failures: [] };
  if (item.deleting) return { ...nothingLeft, phase: 'deleting', doneRuns: 0 };
  return item.completedAt ? { ...nothingLeft, phase: 'complete', doneRuns: item.runs } : undefined;
}

/** It never says "stalled": see `checkForStall`. */
export async function readState(lab: Lab, sweep: LabSweep): Promise<SweepState> {
  const { id } = sweep.plan.manifest;
  const item = await readSweepItem(lab, id);
  if (!item) throw new SawsweepError(`Sweep ${id} is gone from the table of lab ${lab.name}.`);
  const settled = settledState(item);
  if (settled) return settled;
  // In this order, a job that succeeds between the two reads is not taken for failed.
  const failures = await readFailures(lab.table, id, item.submission);
  return stateOf(sweep, item, failures, await sweep.results.completed.pending());
}

import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, SawsweepError } from '../../../shared/support/errors.js';
import { formatCount } from '../../../shared/support/numbers.js';
import type { AlgorithmFailure, Observer } from '../../backend.js';
import type { LabSweep } from '../adapters/sweep-items.js';
import { explainAwsError } from './aws-errors.js';
import { causeOf, describeDetached, describeFailure, describeProblems, describeWork, MOST_LISTED } from './describe.js';
import type { Lab } from './lab.js';
import { pollSeconds } from './poll-schedule.js';
import { checkForStall, defaultStallSeconds } from './stall.js';
import { failedAlgorithm, isUnderWay, readState, type SweepState } from './sweep-state.js';

export interface WatchOptions extends Observer {
  /** For how long a sweep must have made no progress before it can count as stalled. */
  stallSeconds?: number;
}

/** SQS's counts are approximate, so one poll is not enough to report a stall. */
const POLLS_TO_CONFIRM_STALL = 3;

const seconds = (): number => performance.now() / 1000;

/** Polls until the sweep is no longer under way, or until none of the `chosen` jobs is. */
export async function watch(
  lab: Lab,
  sweep: LabSweep,
  { onProgress, onNotice, signal, stallSeconds = defaultStallSeconds() }: WatchOptions,
  chosen?: number[],
): Promise<SweepState> {
  const startedAt = seconds();
  const announced = new Set<string>();
  let progress = { doneRuns: -1, at: startedAt };
  for (let stalledPolls = 0; ; ) {
    const polledAt = seconds();
    let state = await readState(lab, sweep, chosen);
    if (state.doneRuns !== progress.doneRuns) {
      progress = { doneRuns: state.doneRuns, at: polledAt };
      onProgress?.(state.doneRuns, sweep.plan.runCount);
    }
    if (!isUnderWay(state) || (chosen && state.pendingJobs.length === 0)) return state;
    for (const failure of state.failures) {
      const key = `${failure.isFinal} ${describeWork(sweep, failure.message)}`;
      if (failure.ofAlgorithm || announced.size >= MOST_LISTED || announced.has(key)) continue;
      announced.add(key);
      onNotice?.(describeFailure(sweep, failure));
    }
    if (polledAt - progress.at > stallSeconds) state = await checkForStall(lab, state, stallSeconds);
    stalledPolls = state.phase === 'stalled' ? stalledPolls + 1 : 0;
    if (stalledPolls === POLLS_TO_CONFIRM_STALL) return state;
    await sleep(1000 * pollSeconds(seconds() - startedAt), undefined, { signal });
  }
}

/** Returns true if nothing but algorithms that failed under `keepGoing` kept the sweep from finishing. */
export function onlyAlgorithmsFailed(sweep: LabSweep, { item, phase, failures }: SweepState): boolean {
  const failed = new Set(item.partial ? [] : failures.map((failure) => failedAlgorithm(sweep, failure)));
  return (
    phase === 'failed' &&
    !item.stop &&
    failures.every(
      ({ message, ofAlgorithm }) =>
        ofAlgorithm || (message.type === 'job' && failed.has(sweep.plan.job(message.job).algorithm)),
    )
  );
}

/** The error for a sweep that ended unfinished. It gives the cause, and says how to continue. */
export function unfinishedError(lab: Lab, sweep: LabSweep, state: SweepState): SawsweepError {
  const { item, phase, doneRuns } = state;
  if (phase === 'deleting') return new SawsweepError(`Sweep ${item.id} is being deleted.`);
  if (phase === 'partial') return new SawsweepError(`Sweep ${item.id} is part of a race, and will not be completed.`);
  const missing = `${formatCount(item.runs - doneRuns)} of ${formatCount(item.runs)} runs missing`;
  const summary = `Sweep ${item.id} ${phase === 'cancelled' ? 'was cancelled' : phase} with ${missing}.`;
  return new SawsweepError([summary, ...describeProblems(lab, sweep, state)].join('\n'));
}

/** Reports progress until the sweep ends, and returns the algorithms that failed under `keepGoing`. */
export async function follow(lab: Lab, sweep: LabSweep, options: WatchOptions): Promise<AlgorithmFailure[]> {
  const { id, spec } = sweep.plan.manifest;
  const state = await watch(lab, sweep, options).catch((error: unknown) => {
    const reason = options.signal?.aborted ? 'Interrupted.' : messageOf(explainAwsError(error, lab.name));
    throw new SawsweepError(`${reason} ${describeDetached(lab, id)}`);
  });
  if (state.phase !== 'complete' && !onlyAlgorithmsFailed(sweep, state)) throw unfinishedError(lab, sweep, state);
  return spec.algorithms.flatMap(({ name }, index) => {
    const failure = state.failures.find((each) => failedAlgorithm(sweep, each) === index);
    return failure ? { algorithm: name, error: causeOf(failure) } : [];
  });
}

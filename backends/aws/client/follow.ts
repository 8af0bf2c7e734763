import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf, SawsweepError } from '../../../shared/support/errors.js';
import { formatCount } from '../../../shared/support/numbers.js';
import type { LabSweep } from '../adapters/sweep-items.js';
import { explainAwsError } from './aws-errors.js';
import { describeDetached, describeFailure, describeProblems, describeWork, MOST_LISTED } from './describe.js';
import type { Lab } from './lab.js';
import { pollSeconds } from './poll-schedule.js';
import { checkForStall, stallSeconds } from './stall.js';
import { isUnderWay, readState, type SweepState } from './sweep-state.js';

export interface FollowOptions {
  /** Called first with the runs that are already stored, and then whenever there are more. */
  onProgress?(doneRuns: number, totalRuns: number): void;
  /** Called with what the user should know, such as a job that is being retried. */
  onNotice?(text: string): void;
  /** Stops following. The sweep goes on in the lab. */
  signal?: AbortSignal;
}

/** SQS's counts are approximate, so one look is not believed. */
const LOOKS_TO_CONFIRM_STALL = 3;

const seconds = (): number => performance.now() / 1000;

async function watch(
  lab: Lab,
  sweep: LabSweep,
  show: (state: SweepState) => void,
  signal?: AbortSignal,
): Promise<SweepState> {
  const startedAt = seconds();
  let progressed = { doneRuns: 0, at: startedAt };
  for (let stalledLooks = 0; ; ) {
    const lookedAt = seconds();
    let state = await readState(lab, sweep);
    show(state);
    if (state.doneRuns !== progressed.doneRuns) progressed = { doneRuns: state.doneRuns, at: lookedAt };
    if (lookedAt - progressed.at > stallSeconds()) state = await checkForStall(lab, state);
    stalledLooks = state.phase === 'stalled' ? stalledLooks + 1 : 0;
    if (stalledLooks > 0 ? stalledLooks === LOOKS_TO_CONFIRM_STALL : !isUnderWay(state)) return state;
    await sleep(1000 * pollSeconds(seconds() - startedAt), undefined, { signal });
  }
}

/** Reports progress until the sweep is complete. Any other end is an error that says what is missing. */
export async function follow(lab: Lab, sweep: LabSweep, options: FollowOptions): Promise<void> {
  const { onProgress, onNotice, signal } = options;
  const { plan } = sweep;
  const announced = new Set<string>();
  let shownRuns: number | undefined;

  function show(state: SweepState): void {
    if (state.doneRuns !== shownRuns) onProgress?.(state.doneRuns, plan.runCount);
    shownRuns = state.doneRuns;
    if (!isUnderWay(state)) return;
    for (const failure of state.failures) {
      if (announced.size >= MOST_LISTED) return;
      const key = `${failure.isFinal} ${describeWork(sweep, failure.message)}`;
      if (announced.has(key)) continue;
      announced.add(key);
      onNotice?.(describeFailure(sweep, failure));
    }
  }

  const state = await watch(lab, sweep, show, signal).catch((error: unknown) => {
    const reason = signal?.aborted ? 'Interrupted.' : messageOf(explainAwsError(error, lab.name));
    throw new SawsweepError(`${reason} ${describeDetached(lab, plan.manifest.id)}`);
  });
  if (state.phase === 'complete') return;
  if (state.phase === 'deleting') throw new SawsweepError(`Sweep ${plan.manifest.id} is being deleted.`);
  const ending = state.phase === 'cancelled' ? 'was cancelled' : state.phase;
  const missing = `${formatCount(plan.runCount - state.doneRuns)} of ${formatCount(plan.runCount)} runs missing`;
  throw new SawsweepError(
    [`Sweep ${plan.manifest.id} ${ending} with ${missing}.`, ...describeProblems(lab, sweep, state)].join('\n'),
  );
}

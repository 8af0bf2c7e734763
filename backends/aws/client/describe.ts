import { lengthOf } from '../../../shared/plan/plan.js';
import { counted, formatCount, formatDollars } from '../../../shared/support/numbers.js';
import type { LabSweep } from '../adapters/sweep-items.js';
import type { LabMessage } from '../messages.js';
import { MAX_RECEIVES } from '../settings.js';
import { MOST_FAILED_ATTEMPTS } from '../stop-rules.js';
import type { Lab } from './lab.js';
import type { KnownFailure, Phase, SweepState } from './sweep-state.js';

export const MOST_LISTED = 10;

export const commandFor = (lab: Lab, command: string, id: string): string =>
  `sawsweep ${command} ${id} --lab ${lab.name}`;

export function describeDetached(lab: Lab, id: string): string {
  return `The sweep goes on in lab ${lab.name}.
  Follow and download it: ${commandFor(lab, 'fetch', id)} --wait
  Stop it:                ${commandFor(lab, 'cancel', id)}`;
}

export function describeWork({ plan, dispatch }: LabSweep, message: LabMessage): string {
  if (message.type === 'job') return plan.describe(plan.job(message.job));
  if (message.type === 'sweep') return 'queueing the jobs';
  if (message.type === 'piece') return `writing piece ${message.piece + 1} of runs.csv`;
  if (message.type !== 'slice' && message.type !== 'batch') return 'writing the tables and report';
  const { problem, instances } =
    message.type === 'slice' ? plan.slices[message.slice] : dispatch.batch(message.batch).slice;
  const which =
    lengthOf(instances) === 1 ? `instance ${instances.end}` : `instances ${instances.start + 1}-${instances.end}`;
  return `making ${which} of ${plan.manifest.spec.problems[problem].name}`;
}

export const causeOf = ({ error }: KnownFailure): string =>
  error ?? 'The function timed out, ran out of memory or crashed.';

export function describeFailure(sweep: LabSweep, failure: KnownFailure): string {
  const { message, attempt, isFinal } = failure;
  const outcome = isFinal
    ? `failed after ${counted(attempt, 'attempt')}`
    : `is being retried (attempt ${attempt} of ${MAX_RECEIVES})`;
  return `${describeWork(sweep, message)} ${outcome}: ${causeOf(failure)}`;
}

function listed<Item>(items: readonly Item[], describe: (item: Item) => string): string[] {
  const rest = items.length - MOST_LISTED;
  const lines = items.slice(0, MOST_LISTED).map(describe);
  return [...lines, ...(rest > 0 ? [`and ${formatCount(rest)} more; status --json lists all`] : [])].map(
    (line) => `  ${line}`,
  );
}

/** Why the lab has stopped the sweep; undefined if it has not. */
export function describeStop({ item: { stop, maxCost = 0 }, phase }: SweepState): string | undefined {
  if (phase === 'stopped') return `It has reached its cost limit of ${formatDollars(maxCost)}.`;
  if (phase !== 'failed' || stop?.cause !== 'failures') return undefined;
  return `Its jobs keep failing: the lab stopped it after ${MOST_FAILED_ATTEMPTS} attempts had failed, timed out or crashed.`;
}

const NEXT_STEPS: Partial<Record<Phase, string>> = {
  cancelled: 'To continue, run the same spec with',
  stopped: 'To continue, run the same spec with a higher --max-cost and',
  failed: 'Once the cause is mended, run the same spec with',
  stalled: 'Once the cause is mended, run the same spec with',
};

/** What holds the sweep up, and the way on. Empty while all is well. */
export function describeProblems(lab: Lab, sweep: LabSweep, state: SweepState): string[] {
  const { plan } = sweep;
  const { item, phase, failures, pendingJobs, doneRuns, stallCause } = state;
  const lines = [describeStop(state) ?? [], listed(failures, (failure) => describeFailure(sweep, failure))].flat();
  if (stallCause) {
    lines.push(stallCause, ...listed(pendingJobs, (job) => `${plan.describe(plan.job(job))} is missing`));
  }
  if (NEXT_STEPS[phase]) {
    lines.push(
      `${NEXT_STEPS[phase]} --lab ${lab.name}: only what is missing runs.`,
      `To download the ${counted(doneRuns, 'stored run')} now: ${commandFor(lab, 'fetch', item.id)}`,
    );
  }
  return lines;
}

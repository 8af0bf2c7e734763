import { lengthOf } from '../../../shared/plan/plan.js';
import { counted, formatCount, formatDollars } from '../../../shared/support/numbers.js';
import type { LabSweep } from '../adapters/sweep-items.js';
import { isAggregation, type LabMessage } from '../messages.js';
import { MAX_RECEIVES } from '../settings.js';
import { lowerLimit, MOST_FAILED_ATTEMPTS } from '../stop-rules.js';
import { raiseLabLimit } from './cost.js';
import type { Lab } from './lab.js';
import type { KnownFailure, SweepState } from './sweep-state.js';

export const MOST_LISTED = 10;
const OUTPUT_LINES = 5;

export const commandFor = (lab: Lab, command: string, id: string): string =>
  `sawsweep ${command} ${id} --lab ${lab.name}`;

/** Text that other people wrote must not send escape sequences to the terminal. */
export const printable = (text: string): string => text.replace(/(?![\n\t])\p{Cc}/gu, '');

export function describeDetached(lab: Lab, id: string): string {
  return `The sweep goes on in lab ${lab.name}.
  Follow and download it: ${commandFor(lab, 'fetch', id)} --wait
  Stop it:                ${commandFor(lab, 'cancel', id)}`;
}

export function describeWork({ plan, dispatch }: LabSweep, message: LabMessage): string {
  if (message.type === 'job') return plan.describe(plan.job(message.job));
  if (message.type === 'piece') return `writing partition ${message.piece + 1} of runs.csv`;
  if (isAggregation(message)) return 'writing the tables and report';
  if (message.type !== 'slice' && message.type !== 'batch') return 'queueing the jobs';
  const { problem, instances } =
    message.type === 'slice' ? plan.instanceBatches[message.slice] : dispatch.batch(message.batch).instanceBatch;
  const which =
    lengthOf(instances) === 1 ? `instance ${instances.end}` : `instances ${instances.start + 1}-${instances.end}`;
  return `making ${which} of ${plan.manifest.spec.problems[problem].name}`;
}

export const causeOf = ({ error }: KnownFailure): string =>
  error ?? 'The function timed out, ran out of memory or crashed.';

export function describeFailure(sweep: LabSweep, failure: KnownFailure): string {
  const { message, attempt, isFinal, output, logGroup, requestId } = failure;
  const outcome = isFinal
    ? `failed after ${counted(attempt, 'attempt')}`
    : `is being retried (attempt ${attempt} of ${MAX_RECEIVES})`;
  const lines = [`${describeWork(sweep, message)} ${outcome}: ${causeOf(failure)}`];
  if (output) {
    const tail = output.split('\n').slice(-OUTPUT_LINES);
    lines.push('  Its output ended with:', ...tail.map((line) => `  | ${line}`));
  }
  if (requestId) lines.push(`  Log group ${logGroup}, request id ${requestId}`);
  return printable(lines.join('\n'));
}

function listed<Item>(items: readonly Item[], describe: (item: Item) => string): string[] {
  const rest = items.length - MOST_LISTED;
  const texts = items.slice(0, MOST_LISTED).map(describe);
  if (rest > 0) texts.push(`and ${formatCount(rest)} more; status --json lists all`);
  return texts.map((text) => text.replace(/^/gm, '  '));
}

/** Returns why the functions have stopped the sweep, or undefined if they have not. */
export function describeStop(lab: Lab, { item, phase, failures }: SweepState): string | undefined {
  const limit = lowerLimit(item.maxCost, lab.description.maxCost);
  if (phase === 'stopped') return `It has reached its cost limit${limit ? ` of ${formatDollars(limit)}` : ''}.`;
  if (phase !== 'failed' || item.stop?.cause !== 'failures') return undefined;
  const crashes =
    failures.length === 0
      ? " They reported no error, so look in the worker's log for a crash or a lack of memory."
      : '';
  return `Its jobs keep failing: the lab stopped it after ${MOST_FAILED_ATTEMPTS} attempts had failed, timed out or crashed.${crashes}`;
}

function nextStep(lab: Lab, { item, phase }: SweepState): string | undefined {
  if (phase === 'failed' || phase === 'stalled') return 'Once the cause is fixed, run the same spec with';
  if (phase === 'cancelled') return 'To continue, run the same spec with';
  if (phase !== 'stopped') return undefined;
  const isLabsLimit = (lab.description.maxCost ?? Infinity) <= (item.maxCost ?? Number.MAX_VALUE);
  return isLabsLimit
    ? `${raiseLabLimit(lab)} Then run the same spec with`
    : 'To continue, run the same spec with a higher --max-cost and';
}

/** Returns lines that say what holds the sweep up and how to continue it. A healthy sweep has none. */
export function describeProblems(lab: Lab, sweep: LabSweep, state: SweepState): string[] {
  const { plan } = sweep;
  const { item, failures, pendingJobs, doneRuns, stallCause } = state;
  const lines = [describeStop(lab, state) ?? [], listed(failures, (each) => describeFailure(sweep, each))].flat();
  if (stallCause) {
    lines.push(stallCause, ...listed(pendingJobs, (job) => `${plan.describe(plan.job(job))} is missing`));
  }
  const next = nextStep(lab, state);
  if (next) lines.push(`${next} --lab ${lab.name}. Only what is missing is computed.`);
  if (next && !item.partial)
    lines.push(`To download the ${counted(doneRuns, 'stored run')} now: ${commandFor(lab, 'fetch', item.id)}`);
  return lines;
}

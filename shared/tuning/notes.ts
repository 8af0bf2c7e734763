import type { Measure } from '../analysis/measures.js';
import { uncountedNote } from '../analysis/rank/sweep-ranking.js';
import { isTimed } from '../analysis/timing.js';
import type { ResolvedSpec } from '../plan/manifest.js';
import { InputError } from '../support/errors.js';
import { counted, formatCount } from '../support/numbers.js';
import type { RaceResult } from './result.js';
import { type InstanceSchedule, unracedAfter } from './schedule.js';

// The notes that a race of a grid and a race over ranges have in common.

const MOST_NAMED_PROBLEMS = 50;
const MOST_NAMED_FAILURES = 5;

type Failures = NonNullable<RaceResult['failed']>;

/** Keeps the notes whose conditions hold. */
export const notesAmong = (...notes: (string | false | undefined)[]): string[] =>
  notes.filter((note) => typeof note === 'string');

/** Names the problems that the race's first `count` instances leave out. */
export function unracedNote(schedule: InstanceSchedule, count: number): string | undefined {
  const names = unracedAfter(schedule, count).map(({ problem }) => schedule.problems[problem].name);
  if (names.length === 0) return undefined;
  const more = names.length - MOST_NAMED_PROBLEMS;
  const listed = `${names.slice(0, MOST_NAMED_PROBLEMS).join(', ')}${more > 0 ? ` and ${formatCount(more)} more` : ''}`;
  return `The race never ran on ${counted(names.length, 'problem')}, where the winner may be a poor choice: ${listed}.`;
}

/** An error's first line has its cause. The lines after it are a plug-in's stack and output. */
const describeFailure = ({ name, error }: Failures[number]): string => `${name}: ${error.split('\n')[0]}`;

/** `total` may count more failures than are listed. */
export function failureNotes(failed: Failures, total = failed.length): string[] {
  const more = total - MOST_NAMED_FAILURES;
  return notesAmong(
    ...failed.slice(0, MOST_NAMED_FAILURES).map((failure) => `Dropped ${describeFailure(failure)}`),
    more > 0 && `Dropped ${counted(more, 'more setting')} for an error. See "failed" in tuning.json.`,
  );
}

export const allFailedError = (what: string, [first]: Failures): InputError =>
  new InputError(`${what} failed, so the race has no winner. The first was ${first.name}: ${first.error}`);

export const timingNote = (spec: ResolvedSpec, measure: Measure): string | false =>
  isTimed(spec, measure) &&
  'The scores depend on the speed of the machine, so a race in another folder may have another winner.';

/** Checks and seconds include the work that a plug-in's evaluations leave out. */
export function uncountedNotes(measure: Measure, names: readonly string[]): string[] {
  return names.length > 0 && measure !== 'checks' && measure !== 'seconds' ? [uncountedNote([...names])] : [];
}

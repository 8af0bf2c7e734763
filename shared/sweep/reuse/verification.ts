import { isDeepStrictEqual } from 'node:util';
import { pluginsUsedBy } from '../../ea/algorithm.js';
import type { ResolvedSpec } from '../../plan/manifest.js';
import type { RunIndex, RunRecord } from '../../plan/run-record.js';
import { isSolved } from '../../search/outcome.js';
import { InputError } from '../../support/errors.js';
import { loadInstanceBatch } from '../instances.js';
import type { Instance } from '../make-instance.js';
import { isRedrawn } from '../make-instance.js';
import type { StoredSweep } from '../sweep.js';

// Before stored runs of a plug-in are trusted, a few are repeated with today's code. That finds causes of a changed
// result that no other check knows of.

/** A stored run to repeat, with the numbers of the sweep that wants it. */
export interface Sample {
  record: RunRecord;
  /** The stored instance, where drawing it again would be slow. */
  instance?: Instance;
}

/** What reuse needs from a back end, which alone can run plug-ins. */
export interface PluginVerifier {
  /** The names of the plug-ins whose runs are never reused. */
  unrepeatable: readonly string[];
  /** Repeats runs of one algorithm. Returns a phrase about the first that comes out differently, if one does. */
  findMismatch(samples: readonly Sample[]): Promise<string | undefined>;
}

export const pluginNamesOf = ({ algorithms }: ResolvedSpec, algorithm: number): string[] =>
  pluginsUsedBy(algorithms[algorithm]).map(({ name }) => name);

/** Names plug-ins for a message, as in 'the plug-ins "a" and "b"'. */
export const describePlugins = (names: readonly string[]): string =>
  `${names.length > 1 ? 'the plug-ins' : 'the plug-in'} "${names.join('" and "')}"`;

const ALGORITHMS_PER_PLUGIN = 6;

/** Returns a test that accepts each algorithm with plug-ins once, until every plug-in has had its share of them. */
export function algorithmQuota(spec: ResolvedSpec): (algorithm: number) => boolean {
  const accepted = new Map<string, Set<number>>();
  return (algorithm) => {
    const sets = pluginNamesOf(spec, algorithm).map((name) => {
      if (!accepted.has(name)) accepted.set(name, new Set());
      return accepted.get(name) as Set<number>;
    });
    if (!sets.some((set) => set.size < ALGORITHMS_PER_PLUGIN && !set.has(algorithm))) return false;
    for (const set of sets) set.add(algorithm);
    return true;
  };
}

/**
 * Picks the first run, the last, and the unsolved one that ended soonest. A run that was wrongly taken from a smaller
 * budget is of that kind. If all are solved, the third is the longest.
 */
export function pickSample(records: readonly RunRecord[]): RunRecord[] {
  const byLength = records.toSorted((a, b) => a.evaluations - b.evaluations);
  const third = byLength.find((record) => !isSolved(record)) ?? byLength.at(-1);
  return [...new Set([third, records[0], records.at(-1)])].filter((record) => record !== undefined);
}

/** Returns the instance of a stored run if it was drawn until it was soluble, and is still stored. */
export async function slowInstanceOf(
  sweep: StoredSweep,
  { problem, instance }: RunIndex,
): Promise<Instance | undefined> {
  if (!isRedrawn(sweep.plan.manifest.spec.problems[problem])) return undefined;
  const batch = sweep.plan.instanceBatchWith(problem, instance);
  try {
    return (await loadInstanceBatch(sweep, batch))[instance - batch.instances.start];
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Whether two records are of the same run, as far as both go. Either may have been stopped by a time limit. */
export function agree(a: RunRecord, b: RunRecord): boolean {
  const sharedEnd = Math.min(...[a, b].filter(({ stop }) => stop === 'seconds').map(({ evaluations }) => evaluations));
  if (sharedEnd === Number.POSITIVE_INFINITY) {
    // A time limit can also shorten the generation in which a solution was found.
    const endAlike = a.evaluations === b.evaluations || isSolved(a);
    return endAlike && isDeepStrictEqual([a.trace, a.values], [b.trace, b.values]);
  }
  const opening = ({ trace }: RunRecord): unknown => trace.filter(({ evaluation }) => evaluation < sharedEnd);
  if (Math.min(a.evaluations, b.evaluations) < sharedEnd || !isDeepStrictEqual(opening(a), opening(b))) return false;
  const isBestInOpening = [a, b].every(({ trace }) => trace[trace.length - 1].evaluation < sharedEnd);
  return !isBestInOpening || isDeepStrictEqual(a.values, b.values);
}

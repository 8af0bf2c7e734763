import type { SweepTally } from '../analysis/tally/sweep-tally.js';
import type { Slice } from '../plan/plan.js';
import { sourceDigests } from '../plan/problem.js';
import { sliceDigests } from './instances.js';
import { makeUndecided } from './make-instance.js';
import type { StoredSweep } from './sweep.js';

/** Large instances make large slices, so only a few are held at a time. */
const SLICES_AT_ONCE = 4;

/** A folder may have lost a slice. Its files are then known by their digests in the manifest, and others are drawn again. */
async function digestsOf(sweep: StoredSweep, slice: Slice): Promise<string[]> {
  const stored = await sliceDigests(sweep, slice);
  if (stored) return stored;
  const [{ spec }, { start, end }] = [sweep.plan.manifest, slice.instances];
  if ('file' in spec.problems[slice.problem]) return sourceDigests(spec.problems[slice.problem]).slice(start, end);
  return Array.from(
    { length: end - start },
    (_, at) => makeUndecided(spec, slice.problem, start + at, new Map()).digest,
  );
}

/** Gives `target` the content digests of the slices' instances, by which tests count each distinct instance once. */
export async function addInstanceDigests(
  target: Pick<SweepTally, 'addInstances'>,
  sweep: StoredSweep,
  slices: Iterable<Slice>,
): Promise<void> {
  const distinct = [...new Set(slices)];
  for (let start = 0; start < distinct.length; start += SLICES_AT_ONCE) {
    const some = distinct.slice(start, start + SLICES_AT_ONCE);
    const digests = await Promise.all(some.map((slice) => digestsOf(sweep, slice)));
    for (const [at, slice] of some.entries()) target.addInstances(slice, digests[at]);
  }
}

import type { SweepTally } from '../analysis/tally/sweep-tally.js';
import type { InstanceBatch } from '../plan/plan.js';
import { sourceDigests } from '../plan/problem.js';
import { instanceBatchDigests } from './instances.js';
import { makeUndecided } from './make-instance.js';
import type { StoredSweep } from './sweep.js';

/** Large instances make large batches, so only a few are held at a time. */
const INSTANCE_BATCHES_AT_ONCE = 4;

/** A folder may have lost an instance batch. Its files are then known by their digests in the manifest, and others are drawn again. */
async function digestsOf(sweep: StoredSweep, batch: InstanceBatch): Promise<string[]> {
  const stored = await instanceBatchDigests(sweep, batch);
  if (stored) return stored;
  const [{ spec }, { start, end }] = [sweep.plan.manifest, batch.instances];
  if ('file' in spec.problems[batch.problem]) return sourceDigests(spec.problems[batch.problem]).slice(start, end);
  return Array.from(
    { length: end - start },
    (_, at) => makeUndecided(spec, batch.problem, start + at, new Map()).digest,
  );
}

/** Gives `target` the content digests of the instance batches' instances, by which tests count each distinct instance once. */
export async function addInstanceDigests(
  target: Pick<SweepTally, 'addInstances'>,
  sweep: StoredSweep,
  batches: Iterable<InstanceBatch>,
): Promise<void> {
  const distinct = [...new Set(batches)];
  for (let start = 0; start < distinct.length; start += INSTANCE_BATCHES_AT_ONCE) {
    const some = distinct.slice(start, start + INSTANCE_BATCHES_AT_ONCE);
    const digests = await Promise.all(some.map((batch) => digestsOf(sweep, batch)));
    for (const [at, batch] of some.entries()) target.addInstances(batch, digests[at]);
  }
}

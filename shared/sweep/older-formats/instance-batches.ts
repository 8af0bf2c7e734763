import type { InstanceBatch } from '../../plan/plan.js';
import { ENGINE_VERSION } from '../../support/versions.js';
import { isRedrawn, makeUndecided } from '../make-instance.js';
import { sourcesOf } from '../sources.js';
import type { StoredSweep } from '../sweep.js';

/**
 * An instance batch of format 1 does not name its sweep, so its instances are made again and compared. Those that are drawn until
 * they are soluble are compared only if `mayBeSlow`. Returns false for an instance batch of a later format.
 */
export async function isOwnUnnamedInstanceBatch(
  { plan, objects }: StoredSweep,
  { problem, instances }: InstanceBatch,
  stored: { formatVersion: number; instances?: { digest: string }[] },
  mayBeSlow: boolean,
): Promise<boolean> {
  const { spec, engineVersion } = plan.manifest;
  if (stored.formatVersion > 1 || stored.instances?.length !== instances.end - instances.start) return false;
  if (engineVersion !== ENGINE_VERSION || (!mayBeSlow && isRedrawn(spec.problems[problem]))) return true;
  const sources = await sourcesOf(objects, spec.problems[problem], instances).catch(() => undefined);
  // Without the instance file there is nothing to compare with.
  if (!sources) return true;
  return stored.instances.every(
    ({ digest }, at) => digest === makeUndecided(spec, problem, instances.start + at, sources).digest,
  );
}

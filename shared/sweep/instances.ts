import { fromStored, type StoredCsp, toStored } from '../csp/stored.js';
import type { InstanceBatch, Plan } from '../plan/plan.js';
import { InputError } from '../support/errors.js';
import { keepLatest } from '../support/keep-latest.js';
import { instanceBatchKey, solubilityKey } from './keys.js';
import { type Instance, makeInstance, makeUndecided } from './make-instance.js';
import { isOwnUnnamedInstanceBatch } from './older-formats/instance-batches.js';
import { sourcesOf } from './sources.js';
import { getJson, putJson } from './stored-json.js';
import type { StoredSweep } from './sweep.js';

interface OfInstanceBatch {
  /** Names the sweep and the range of instances that the object belongs to. */
  slice?: string;
}

interface StoredInstanceBatch extends OfInstanceBatch {
  instances: (Omit<Instance, 'csp'> & { csp: StoredCsp })[];
}

/** Whether each instance is soluble, by its number. Null means that the exact solver gave up. */
export type Solubility = Record<number, boolean | null>;

function nameOf({ manifest }: Plan, { problem, instances }: InstanceBatch): string {
  return `${manifest.id} ${problem} ${instances.start} ${instances.end}`;
}

/** Stores the solubility that reused runs have recorded, which spares `ensureInstanceBatch` the exact search. */
export function storeSolubility(
  { plan, objects }: StoredSweep,
  batch: InstanceBatch,
  soluble: Solubility,
): Promise<void> {
  return putJson(objects, solubilityKey(batch.index), { slice: nameOf(plan, batch), soluble });
}

/** Returns undefined if the instance batch is missing, damaged or another sweep's. */
async function readInstanceBatch(
  sweep: StoredSweep,
  batch: InstanceBatch,
  mayBeSlow: boolean,
): Promise<StoredInstanceBatch | undefined> {
  const stored = await getJson<StoredInstanceBatch>(sweep.objects, instanceBatchKey(batch.index));
  if (!stored) return undefined;
  const isOwn =
    stored.slice === nameOf(sweep.plan, batch) || (await isOwnUnnamedInstanceBatch(sweep, batch, stored, mayBeSlow));
  return isOwn ? stored : undefined;
}

/** Makes and stores an instance batch's instances, unless they are already stored and undamaged. */
export async function ensureInstanceBatch(sweep: StoredSweep, batch: InstanceBatch): Promise<void> {
  if (await readInstanceBatch(sweep, batch, true)) return;
  const { plan, objects } = sweep;
  const { spec } = plan.manifest;
  const sources = await sourcesOf(objects, spec.problems[batch.problem], batch.instances);
  const stored: StoredInstanceBatch = { slice: nameOf(plan, batch), instances: [] };
  const answers = await getJson<OfInstanceBatch & { soluble: Solubility }>(objects, solubilityKey(batch.index));
  const known = answers && answers.slice === stored.slice ? answers.soluble : {};
  for (let number = batch.instances.start; number < batch.instances.end; number++) {
    const instance =
      number in known
        ? { ...makeUndecided(spec, batch.problem, number, sources), soluble: known[number] ?? undefined }
        : makeInstance(spec, batch.problem, number, sources);
    stored.instances.push({ ...instance, csp: toStored(instance.csp) });
  }
  await putJson(objects, instanceBatchKey(batch.index), stored);
}

/** Returns the digests of an instance batch's instances, or undefined if the batch is not stored. */
export async function instanceBatchDigests(sweep: StoredSweep, batch: InstanceBatch): Promise<string[] | undefined> {
  return (await readInstanceBatch(sweep, batch, false))?.instances.map(({ digest }) => digest);
}

/** Copies an instance batch between sweeps with the same seed, problems and batches, which spares drawing its instances again. */
export async function copyInstanceBatch(from: StoredSweep, to: StoredSweep, index: number): Promise<void> {
  const batch = to.plan.instanceBatches[index];
  const stored =
    !(await readInstanceBatch(to, batch, false)) &&
    (await readInstanceBatch(from, from.plan.instanceBatches[index], false));
  if (stored)
    await putJson(to.objects, instanceBatchKey(index), { slice: nameOf(to.plan, batch), instances: stored.instances });
}

// Jobs come roughly batch by batch, so a cache of a few batches spares nearly all reads.
const CACHED_INSTANCE_BATCHES = 3;
const caches = new WeakMap<StoredSweep, Map<number, Instance[]>>();

export async function loadInstanceBatch(sweep: StoredSweep, batch: InstanceBatch): Promise<Instance[]> {
  const cache = caches.get(sweep) ?? new Map<number, Instance[]>();
  caches.set(sweep, cache);
  const cached = cache.get(batch.index);
  if (cached) return cached;

  const stored = await readInstanceBatch(sweep, batch, false);
  if (!stored) {
    const key = instanceBatchKey(batch.index);
    throw new InputError(`${key} is missing or damaged, or is another sweep's. Run the sweep again to restore it.`);
  }
  const instances = stored.instances.map(({ csp, digest, soluble }) => ({ csp: fromStored(csp), digest, soluble }));
  return keepLatest(cache, batch.index, instances, CACHED_INSTANCE_BATCHES);
}

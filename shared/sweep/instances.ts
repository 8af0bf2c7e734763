import { fromStored, type StoredCsp, toStored } from '../csp/stored.js';
import type { Plan, Slice } from '../plan/plan.js';
import { InputError } from '../support/errors.js';
import { keepLatest } from '../support/keep-latest.js';
import { sliceKey, solubilityKey } from './keys.js';
import { type Instance, makeInstance, makeUndecided } from './make-instance.js';
import { isOwnUnnamedSlice } from './older-formats/slices.js';
import { sourcesOf } from './sources.js';
import { getJson, putJson } from './stored-json.js';
import type { StoredSweep } from './sweep.js';

interface OfSlice {
  /** Names the sweep and the range of instances that the object belongs to. */
  slice?: string;
}

interface StoredSlice extends OfSlice {
  instances: (Omit<Instance, 'csp'> & { csp: StoredCsp })[];
}

/** Whether each instance is soluble, by its number. Null means that the exact solver gave up. */
export type Solubility = Record<number, boolean | null>;

function nameOf({ manifest }: Plan, { problem, instances }: Slice): string {
  return `${manifest.id} ${problem} ${instances.start} ${instances.end}`;
}

/** Stores the solubility that reused runs have recorded, which spares `ensureSlice` the exact search. */
export function storeSolubility({ plan, objects }: StoredSweep, slice: Slice, soluble: Solubility): Promise<void> {
  return putJson(objects, solubilityKey(slice.index), { slice: nameOf(plan, slice), soluble });
}

/** Returns undefined if the slice is missing, damaged or another sweep's. */
async function readSlice(sweep: StoredSweep, slice: Slice, mayBeSlow: boolean): Promise<StoredSlice | undefined> {
  const stored = await getJson<StoredSlice>(sweep.objects, sliceKey(slice.index));
  if (!stored) return undefined;
  const isOwn =
    stored.slice === nameOf(sweep.plan, slice) || (await isOwnUnnamedSlice(sweep, slice, stored, mayBeSlow));
  return isOwn ? stored : undefined;
}

/** Makes and stores a slice's instances, unless they are already stored and undamaged. */
export async function ensureSlice(sweep: StoredSweep, slice: Slice): Promise<void> {
  if (await readSlice(sweep, slice, true)) return;
  const { plan, objects } = sweep;
  const { spec } = plan.manifest;
  const sources = await sourcesOf(objects, spec.problems[slice.problem], slice.instances);
  const stored: StoredSlice = { slice: nameOf(plan, slice), instances: [] };
  const answers = await getJson<OfSlice & { soluble: Solubility }>(objects, solubilityKey(slice.index));
  const known = answers && answers.slice === stored.slice ? answers.soluble : {};
  for (let number = slice.instances.start; number < slice.instances.end; number++) {
    const instance =
      number in known
        ? { ...makeUndecided(spec, slice.problem, number, sources), soluble: known[number] ?? undefined }
        : makeInstance(spec, slice.problem, number, sources);
    stored.instances.push({ ...instance, csp: toStored(instance.csp) });
  }
  await putJson(objects, sliceKey(slice.index), stored);
}

/** Returns the digests of a slice's instances, or undefined if the slice is not stored. */
export async function sliceDigests(sweep: StoredSweep, slice: Slice): Promise<string[] | undefined> {
  return (await readSlice(sweep, slice, false))?.instances.map(({ digest }) => digest);
}

/** Copies a slice between sweeps with the same seed, problems and slices, which spares drawing its instances again. */
export async function copySlice(from: StoredSweep, to: StoredSweep, index: number): Promise<void> {
  const slice = to.plan.slices[index];
  const stored = !(await readSlice(to, slice, false)) && (await readSlice(from, from.plan.slices[index], false));
  if (stored)
    await putJson(to.objects, sliceKey(index), { slice: nameOf(to.plan, slice), instances: stored.instances });
}

// Jobs come roughly slice by slice, so a cache of a few slices spares nearly all reads.
const CACHED_SLICES = 3;
const caches = new WeakMap<StoredSweep, Map<number, Instance[]>>();

export async function loadSlice(sweep: StoredSweep, slice: Slice): Promise<Instance[]> {
  const cache = caches.get(sweep) ?? new Map<number, Instance[]>();
  caches.set(sweep, cache);
  const cached = cache.get(slice.index);
  if (cached) return cached;

  const stored = await readSlice(sweep, slice, false);
  if (!stored) {
    const key = sliceKey(slice.index);
    throw new InputError(`${key} is missing or damaged, or is another sweep's. Run the sweep again to restore it.`);
  }
  const instances = stored.instances.map(({ csp, digest, soluble }) => ({ csp: fromStored(csp), digest, soluble }));
  return keepLatest(cache, slice.index, instances, CACHED_SLICES);
}

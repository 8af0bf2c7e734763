import type { Csp } from '../csp/csp.js';
import { fromStored, type StoredCsp, toStored } from '../csp/stored.js';
import type { Range } from '../plan/plan.js';
import { type Problem, sourceDigests } from '../plan/problem.js';
import { digest as digestOf } from '../support/digest.js';
import { InputError } from '../support/errors.js';
import { sourceKey } from './keys.js';
import type { ObjectStore } from './ports.js';
import { getJson, putJson } from './stored-json.js';

/** Stores the instances read from a spec's files, by digest, so that no step needs the files. */
export async function storeSources(objects: ObjectStore, sources: ReadonlyMap<string, Csp>): Promise<void> {
  for (const [digest, csp] of sources) await putJson(objects, sourceKey(digest), { csp: toStored(csp) });
}

/** Returns a file's stored instance, or undefined if that is missing, damaged or does not match its digest. */
export async function findSource(objects: ObjectStore, digest: string): Promise<Csp | undefined> {
  const stored = await getJson<{ csp: StoredCsp }>(objects, sourceKey(digest));
  return stored?.csp && digestOf(stored.csp) === digest ? fromStored(stored.csp) : undefined;
}

/** Reads the stored file instances that `makeInstance` needs for a range of one problem's instances. */
export async function sourcesOf(objects: ObjectStore, problem: Problem, instances: Range): Promise<Map<string, Csp>> {
  const sources = new Map<string, Csp>();
  for (const digest of sourceDigests(problem).slice(instances.start, instances.end)) {
    const csp = await findSource(objects, digest);
    if (!csp) throw new InputError(`${sourceKey(digest)} is missing or damaged. Run the sweep's spec again.`);
    sources.set(digest, csp);
  }
  return sources;
}

import type { PluginBundle } from '../../plan/plugins/bundle.js';
import { PLUGIN_FACTS_KEY } from '../keys.js';
import { factsOfFormat1 } from '../older-formats/plugins.js';
import type { ObjectStore } from '../ports.js';
import { getJson, putJson } from '../stored-json.js';
import type { StoredSweep } from '../sweep.js';

/** What reuse must know of a sweep's plug-ins. A lab keeps this and not their code. */
export interface PluginFacts {
  /** The fingerprint of each bundle, by its digest. */
  fingerprints: Record<string, string>;
  /** The names of the plug-ins that were ever seen not to repeat, or to read a file or the environment. */
  unrepeatable: string[];
}

export async function readPluginFacts({ plan, objects }: StoredSweep): Promise<PluginFacts> {
  return (await getJson<PluginFacts>(objects, PLUGIN_FACTS_KEY)) ?? factsOfFormat1(plan.manifest, objects);
}

export async function storePluginFacts(
  objects: ObjectStore,
  bundles: readonly PluginBundle[],
  unrepeatable: readonly string[],
): Promise<void> {
  const fingerprints = Object.fromEntries(bundles.map(({ digest, fingerprint }) => [digest, fingerprint]));
  await putJson(objects, PLUGIN_FACTS_KEY, { fingerprints, unrepeatable: [...new Set(unrepeatable)] });
}

/** The digest of a single file identifies the code, even where another release compiles it differently. */
const isSingleFile = ({ files }: PluginBundle): boolean => files.size === 1;

/** Whether a stored sweep has this bundle's code, perhaps with other comments or under another file name. */
export function hasCode({ plan }: StoredSweep, { fingerprints }: PluginFacts, bundle: PluginBundle): boolean {
  return plan.manifest.spec.plugins.some(
    ({ digest }) => fingerprints[digest] === bundle.fingerprint || (digest === bundle.digest && isSingleFile(bundle)),
  );
}

/** Finds a bundle whose files have exchanged their texts since the sweep ran. It has the same digest, and other code. */
export function rearrangedBundle(facts: PluginFacts, bundles: readonly PluginBundle[]): PluginBundle | undefined {
  return bundles.find(
    (bundle) => !isSingleFile(bundle) && ![undefined, bundle.fingerprint].includes(facts.fingerprints[bundle.digest]),
  );
}

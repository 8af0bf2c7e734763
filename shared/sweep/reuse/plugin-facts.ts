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
  /** The graph digest of each bundle, by its digest. Older formats have none. */
  graphDigests?: Record<string, string>;
  /** The names of the plug-ins that were ever seen not to repeat, or to read a file or the environment. */
  unrepeatable: string[];
}

export async function readPluginFacts({ plan, objects }: StoredSweep): Promise<PluginFacts> {
  return (await getJson<PluginFacts>(objects, PLUGIN_FACTS_KEY)) ?? factsOfFormat1(plan.manifest, objects);
}

/** Adds what is known of today's bundles to the sweep's `earlier` facts. */
export async function storePluginFacts(
  objects: ObjectStore,
  earlier: PluginFacts,
  bundles: readonly PluginBundle[],
  unrepeatable: readonly string[],
): Promise<void> {
  const [fingerprints, graphDigests] = [{ ...earlier.fingerprints }, { ...earlier.graphDigests }];
  for (const { digest, fingerprint, graphDigest } of bundles) {
    fingerprints[digest] = fingerprint;
    if (graphDigest) graphDigests[digest] = graphDigest;
  }
  const facts = { fingerprints, graphDigests, unrepeatable: [...new Set([...earlier.unrepeatable, ...unrepeatable])] };
  await putJson(objects, PLUGIN_FACTS_KEY, facts);
}

/** Whether the sweep's bundle with the same digest was built from the same files. Undefined if the facts do not say. */
function hasSameFiles(
  facts: PluginFacts,
  { digest, graphDigest, fingerprint, files }: PluginBundle,
): boolean | undefined {
  if (files.size === 1 || facts.fingerprints[digest] === fingerprint) return true;
  if (graphDigest && facts.graphDigests?.[digest] === graphDigest) return true;
  return digest in facts.fingerprints ? false : undefined;
}

/** Whether a stored sweep has this bundle's code, perhaps with other comments or under another file name. */
export function hasCode({ plan }: StoredSweep, facts: PluginFacts, bundle: PluginBundle): boolean {
  return plan.manifest.spec.plugins.some(({ digest }) =>
    digest === bundle.digest ? hasSameFiles(facts, bundle) : facts.fingerprints[digest] === bundle.fingerprint,
  );
}

/** Finds a bundle whose files have exchanged their texts since the sweep ran. It has the same digest, and other code. */
export function rearrangedBundle(facts: PluginFacts, bundles: readonly PluginBundle[]): PluginBundle | undefined {
  return bundles.find((bundle) => hasSameFiles(facts, bundle) === false);
}

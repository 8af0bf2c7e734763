import type { PluginFile } from '../../../shared/plan/manifest.js';
import type { PluginBundle } from '../../../shared/plan/plugins/bundle.js';
import { digest as digestOf } from '../../../shared/support/digest.js';
import { InputError } from '../../../shared/support/errors.js';
import { pluginKey } from '../../../shared/sweep/keys.js';
import { keepsBundlesWithoutChecksum } from '../../../shared/sweep/older-formats/plugins.js';
import type { ObjectStore } from '../../../shared/sweep/ports.js';
import type { StoredSweep } from '../../../shared/sweep/sweep.js';

// A results folder keeps its sweep's bundles, for `replay` and for repeating the sweep from its manifest.

/** A bundle's digest is the hash of its sources, so a checksum in the last line ties the code to that digest. */
const CHECKSUM_LINE = '\n// sealed ';
const withChecksum = (digest: string, code: string): string => `${code}${CHECKSUM_LINE}${digestOf([digest, code])}\n`;

export async function keepPluginBundles(objects: ObjectStore, bundles: readonly PluginBundle[]): Promise<void> {
  for (const { digest, code } of bundles) await objects.put(pluginKey(digest), withChecksum(digest, code));
}

/** Returns the folder's copy of a bundle. If that is missing or was changed, the error ends with `advice`. */
export async function keptCode(
  { plan, objects }: StoredSweep,
  { file, digest }: PluginFile,
  advice: string,
): Promise<string> {
  const bytes = await objects.get(pluginKey(digest));
  const text = Buffer.from(bytes ?? [])
    .toString()
    .replaceAll('\r\n', '\n');
  const end = text.lastIndexOf(CHECKSUM_LINE);
  if (end < 0 && text !== '' && keepsBundlesWithoutChecksum(plan.manifest)) return text;
  if (end >= 0 && withChecksum(digest, text.slice(0, end)) === text) return text.slice(0, end);
  throw new InputError(`The folder has no copy of the plug-in ${file}, or one that was changed. ${advice}`);
}

/** Returns the folder's copies of all bundles, in the manifest's order. */
export function keptPluginCode(sweep: StoredSweep, advice: string): Promise<string[]> {
  return Promise.all(sweep.plan.manifest.spec.plugins.map((plugin) => keptCode(sweep, plugin, advice)));
}

import type { Manifest } from '../../plan/manifest.js';
import { pluginKey } from '../keys.js';
import type { ObjectStore } from '../ports.js';

/** A bundle that format 1 kept has no checksum line, so it is trusted as it is. */
export const keepsBundlesWithoutChecksum = ({ formatVersion }: Manifest): boolean => formatVersion === 1;

/** Format 1 stores no facts about plug-ins, but a results folder has their bundles. */
export async function factsOfFormat1(
  { spec }: Manifest,
  objects: ObjectStore,
): Promise<{ fingerprints: Record<string, string>; unrepeatable: string[] }> {
  const fingerprints: Record<string, string> = {};
  for (const { digest } of spec.plugins) {
    const code = await objects.get(pluginKey(digest));
    if (!code) continue;
    // The compiler is loaded only where it is needed.
    const { fingerprintOf } = await import('../../plan/plugins/fingerprint.js');
    fingerprints[digest] = await fingerprintOf(Buffer.from(code).toString());
  }
  return { fingerprints, unrepeatable: [] };
}

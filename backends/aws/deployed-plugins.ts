import type { PluginBundle } from '../../shared/plan/plugins/bundle.js';
import type { LabDescription } from './settings.js';

// A lab's description names each deployed plug-in by its digest and its fingerprint. Both are shortened, because the
// description must fit a parameter of 4 KB.

const prefixOf = (digest: string): string => `${digest.slice(0, 32)}:`;

export const deployedName = ({ digest, fingerprint }: PluginBundle): string =>
  prefixOf(digest) + fingerprint.slice(0, 16);

export function isDeployed({ plugins }: LabDescription, digest: string, bundle?: PluginBundle): boolean {
  // A digest does not say which of several files has which text. A fingerprint does, but can change with the compiler.
  if (bundle && bundle.files.size !== 1) return plugins.includes(deployedName(bundle));
  return plugins.some((name) => name.startsWith(prefixOf(digest)));
}

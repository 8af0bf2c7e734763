import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Manifest } from '../../../shared/plan/manifest.js';
import type { CacheSource } from '../../../shared/sweep/reuse/reuse.js';
import { folderOf, manifestIn, RESULTS_ROOT } from '../../local/folder/results-folder.js';
import { folderSources, type ReuseOptions } from '../../local/folder-sources.js';
import type { Lab } from './lab.js';

/** The sweep's own results folder may hold runs that the lab lacks. */
function ownFolder(path: string): CacheSource[] {
  const manifest = existsSync(join(path, 'store', 'results')) && manifestIn(path);
  return manifest ? [{ name: path, manifest, open: () => folderOf(path, manifest) }] : [];
}

/** Returns the sources of reusable runs: first local folders, which are free to read, and then the lab's other sweeps. */
export async function sourcesFor(
  manifest: Manifest,
  options: ReuseOptions & { onNotice?(text: string): void },
  lab?: Lab,
): Promise<CacheSource[]> {
  const { out = join(RESULTS_ROOT, manifest.id), reuse, reuseUnasked } = options;
  if (reuse === false) return [];
  const found = [{ sources: ownFolder(out), notices: [] as string[] }, folderSources(options, manifest.id)];
  // The module is loaded here, so that a plan without a lab does not load the AWS SDK.
  if (lab && reuseUnasked !== false) found.push(await (await import('./lab-sources.js')).labSources(lab, manifest));
  for (const notice of found.flatMap(({ notices }) => notices)) options.onNotice?.(notice);
  return found.flatMap(({ sources }) => sources);
}

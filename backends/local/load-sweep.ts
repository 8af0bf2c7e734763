import { basename, dirname, join } from 'node:path';
import type { Csp } from '../../shared/csp/csp.js';
import { type LoadedSpec, loadSpec } from '../../shared/plan/load-spec.js';
import { type Manifest, parseManifest } from '../../shared/plan/manifest.js';
import { importPlugin } from '../../shared/plan/plugins/load.js';
import { sourceDigests } from '../../shared/plan/problem.js';
import { SWEEP_NAME } from '../../shared/plan/spec/names.js';
import type { Spec } from '../../shared/plan/spec/schema.js';
import type { Plugin } from '../../shared/search/parts/part.js';
import { InputError } from '../../shared/support/errors.js';
import { checkEngineVersion, FORMAT_VERSION } from '../../shared/support/versions.js';
import { MANIFEST_KEY, sourceKey } from '../../shared/sweep/keys.js';
import { findSource } from '../../shared/sweep/sources.js';
import { readIfPresent } from './folder/files.js';
import { keptPluginBundles } from './folder/kept-plugins.js';
import { folderOf } from './folder/results-folder.js';
import { readDeclarations } from './threads/declarations.js';

async function loadEarlierSweep(path: string, manifest: Manifest): Promise<LoadedSpec> {
  checkEngineVersion(manifest.engineVersion, path);
  if (!SWEEP_NAME.test(manifest.spec.name)) throw new InputError(`${path} was edited: no sweep can have its name.`);
  const folder = folderOf(dirname(path), manifest);
  const sources = new Map<string, Csp>();
  for (const problem of manifest.spec.problems.filter((each) => 'file' in each)) {
    for (const digest of sourceDigests(problem)) {
      const csp = await findSource(folder.objects, digest);
      const fault = `${join(folder.path, sourceKey(digest))} is missing or damaged`;
      if (!csp)
        throw new InputError(`${path} needs the instance of ${problem.file}, and ${fault}. Run the spec instead.`);
      sources.set(digest, csp);
    }
  }
  const bundles = await keptPluginBundles(folder, [], 'Run the spec instead.');
  const plugins = new Map<string, Plugin>();
  for (const bundle of bundles) bundle.defines = await importPlugin(bundle.code, plugins, readDeclarations);
  return { manifest: { ...manifest, formatVersion: FORMAT_VERSION }, sources, bundles, plugins, notes: [] };
}

/** From a spec, or from the manifest of a sweep to repeat. Its plug-ins' functions are stubs: only threads run them. */
export async function loadSweep(spec: string | Spec): Promise<LoadedSpec> {
  const bytes = typeof spec === 'string' && basename(spec).toLowerCase() === MANIFEST_KEY && readIfPresent(spec);
  return bytes ? loadEarlierSweep(spec, parseManifest(bytes, spec)) : loadSpec(spec, readDeclarations);
}

import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Csp } from '../../shared/csp/csp.js';
import { isNative } from '../../shared/ea/algorithm.js';
import { type LoadedSpec, loadSpec } from '../../shared/plan/load-spec.js';
import { type Manifest, parseManifest, programOf } from '../../shared/plan/manifest.js';
import type { PluginBundle } from '../../shared/plan/plugins/bundle.js';
import { importPlugin } from '../../shared/plan/plugins/load.js';
import { sourceDigests } from '../../shared/plan/problem.js';
import type { ResolveOptions } from '../../shared/plan/resolve.js';
import { programDigest } from '../../shared/plan/spec/algorithms/native.js';
import { SWEEP_NAME } from '../../shared/plan/spec/names.js';
import type { Spec } from '../../shared/plan/spec/schema.js';
import type { Plugin } from '../../shared/search/parts/part.js';
import { InputError } from '../../shared/support/errors.js';
import { checkEngineVersion, FORMAT_VERSION } from '../../shared/support/versions.js';
import { MANIFEST_KEY, sourceKey } from '../../shared/sweep/keys.js';
import { findSource } from '../../shared/sweep/sources.js';
import { readWrittenFiles, type SweepInputs } from '../../shared/sweep/written-files.js';
import { readIfPresent } from './folder/files.js';
import { keptCode } from './folder/kept-plugins.js';
import { folderOf } from './folder/results-folder.js';
import { readDeclarations } from './threads/declarations.js';

/** A manifest names its native programs by path, and the files there may have changed since. */
function refuseChangedPrograms(path: string, { spec }: Manifest): void {
  for (const algorithm of spec.algorithms) {
    if (!isNative(algorithm)) continue;
    const program = programOf(spec, algorithm);
    if (existsSync(program.path) && programDigest(program.path, algorithm.command, program.folder) === program.digest)
      continue;
    throw new InputError(
      `${path} needs the program ${program.path}, which is missing or has changed. Run the spec instead.`,
    );
  }
}

async function loadEarlierSweep(path: string, manifest: Manifest): Promise<SweepInputs> {
  checkEngineVersion(manifest.engineVersion, path);
  if (!SWEEP_NAME.test(manifest.spec.name)) throw new InputError(`${path} was edited: no sweep can have its name.`);
  refuseChangedPrograms(path, manifest);
  const folder = folderOf(dirname(path), manifest);
  const sources = new Map<string, Csp>();
  for (const problem of manifest.spec.problems.filter((each) => 'file' in each)) {
    for (const digest of sourceDigests(problem)) {
      const csp = await findSource(folder.objects, digest);
      const damage = `${join(folder.path, sourceKey(digest))} is missing or damaged`;
      if (!csp)
        throw new InputError(`${path} needs the instance of ${problem.file}, and ${damage}. Run the spec instead.`);
      sources.set(digest, csp);
    }
  }
  const [bundles, plugins] = [[] as PluginBundle[], new Map<string, Plugin>()];
  for (const file of manifest.spec.plugins) {
    const code = await keptCode(folder, file, 'Run the spec instead.');
    const fingerprint = await (await import('../../shared/plan/plugins/fingerprint.js')).fingerprintOf(code);
    const defines = await importPlugin(code, plugins, readDeclarations, file.file);
    bundles.push({ digest: file.digest, fingerprint, code, files: new Map(), defines });
  }
  const writtenFiles = await readWrittenFiles(folder.objects);
  return {
    manifest: { ...manifest, formatVersion: FORMAT_VERSION },
    sources,
    bundles,
    plugins,
    notes: [],
    writtenFiles,
  };
}

/** Loads a spec, or the manifest of a sweep to repeat. The plug-ins' functions are stubs, since only threads run them. */
export async function loadSweep(spec: string | Spec, options?: ResolveOptions): Promise<LoadedSpec> {
  const bytes = typeof spec === 'string' && basename(spec).toLowerCase() === MANIFEST_KEY && readIfPresent(spec);
  return bytes ? loadEarlierSweep(spec, parseManifest(bytes, spec)) : loadSpec(spec, readDeclarations, options);
}

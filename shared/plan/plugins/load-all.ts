import type { Plugin, Plugins } from '../../search/parts/part.js';
import type { PluginFile } from '../manifest.js';
import { listOf } from '../spec/multiply.js';
import { inFolder, withSlashes } from '../spec/problems/find-files.js';
import type { Spec } from '../spec/schema.js';
import { atSpecPath, SpecError } from '../spec/source.js';
import type { PluginBundle } from './bundle.js';
import { type BundleEvaluator, importPlugin } from './load.js';

/** A plug-in file that did not build or load. */
export interface BrokenFile {
  path: string;
  cause: string;
}

export interface LoadedPlugins {
  files: PluginFile[];
  bundles: PluginBundle[];
  plugins: Plugins;
  /** Empty unless `keepGoing`. */
  broken: BrokenFile[];
}

/** Builds and loads each file under a spec's `plugins`. With `keepGoing`, a file that fails is skipped. */
export async function loadPlugins(
  spec: Spec,
  folder: string,
  evaluate?: BundleEvaluator,
  keepGoing = false,
): Promise<LoadedPlugins> {
  const loaded: LoadedPlugins = { files: [], bundles: [], plugins: new Map(), broken: [] };
  for (const [at, file] of listOf(spec.plugins).map(withSlashes).entries()) {
    const { bundlePlugin } = await import('./bundle.js');
    const path = inFolder(folder, file);
    try {
      const bundle = await atSpecPath(['plugins', at], () => bundlePlugin(path));
      if (loaded.bundles.some((earlier) => earlier.digest === bundle.digest)) continue;
      // The file adds its parts to a copy, so that it adds none if one of them is refused.
      const plugins = new Map<string, Plugin>(loaded.plugins);
      const defines = await atSpecPath(['plugins', at], () => importPlugin(bundle.code, plugins, evaluate, file));
      loaded.plugins = plugins;
      loaded.bundles.push({ ...bundle, defines });
      loaded.files.push({ file, digest: bundle.digest });
    } catch (error) {
      if (!keepGoing || !(error instanceof SpecError)) throw error;
      loaded.broken.push({ path, cause: error.message });
    }
  }
  return loaded;
}

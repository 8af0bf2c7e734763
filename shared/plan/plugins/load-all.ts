import type { Plugin, Plugins } from '../../search/parts/part.js';
import type { PluginFile } from '../manifest.js';
import { listOf } from '../spec/multiply.js';
import { inFolder, withSlashes } from '../spec/problems/find-files.js';
import type { Spec } from '../spec/schema.js';
import { atSpecPath, SpecError } from '../spec/source.js';
import type { PluginBundle } from './bundle.js';
import { type BundleEvaluator, evaluateBundle, importPlugin } from './load.js';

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

/** Starts to build a file. `exported` evaluates it once, and is called at once if the caller is `eager`. */
function start(
  path: string,
  evaluate: BundleEvaluator,
  eager: boolean,
): { built: Promise<PluginBundle>; exported(): Promise<unknown> } {
  // The compiler is loaded only if a spec has plug-ins.
  const built = import('./bundle.js').then(({ buildPlugin }) => buildPlugin(path));
  let evaluated: Promise<unknown> | undefined;
  const exported = (): Promise<unknown> => {
    evaluated ??= built.then(({ code }) => evaluate(code));
    return evaluated;
  };
  if (eager) exported().catch(() => {});
  return { built, exported };
}

/** Builds and loads each file under a spec's `plugins`. With `keepGoing`, a file that fails is skipped. */
export async function loadPlugins(
  spec: Spec,
  folder: string,
  evaluate: BundleEvaluator = evaluateBundle,
  keepGoing = false,
): Promise<LoadedPlugins> {
  const loaded: LoadedPlugins = { files: [], bundles: [], plugins: new Map(), broken: [] };
  const files = listOf(spec.plugins).map(withSlashes);
  // Files that are to be skipped if they hang are all started at once, so that their time limits overlap.
  const started = keepGoing ? files.map((file) => start(inFolder(folder, file), evaluate, true)) : [];
  for (const [at, file] of files.entries()) {
    const path = inFolder(folder, file);
    const { built, exported } = started[at] ?? start(path, evaluate, false);
    try {
      const bundle = await atSpecPath(['plugins', at], () => built);
      if (loaded.bundles.some((earlier) => earlier.digest === bundle.digest)) continue;
      // The file adds its parts to a copy, so that it adds none if one of them is refused.
      const plugins = new Map<string, Plugin>(loaded.plugins);
      const defines = await atSpecPath(['plugins', at], () => importPlugin(bundle.code, plugins, exported, file));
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

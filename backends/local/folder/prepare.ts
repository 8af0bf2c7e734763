import type { LoadedSpec } from '../../../shared/plan/load-spec.js';
import type { Reuse } from '../../../shared/sweep/reuse/reuse.js';
import { storeSources } from '../../../shared/sweep/sources.js';
import { folderSources, type ReuseOptions } from '../folder-sources.js';
import { type CheckOptions, checkPlugins } from '../plugin-checks/check-plugins.js';
import { keepPluginBundles } from './kept-plugins.js';
import type { ResultsFolder } from './results-folder.js';

/** Stores in a results folder what its sweep was made from, so that the folder can be read and repeated alone. */
export async function keepInputs(loaded: LoadedSpec, { objects }: ResultsFolder): Promise<void> {
  await storeSources(objects, loaded.sources);
  await keepPluginBundles(objects, loaded.bundles);
}

/** Makes a locked folder ready for computing: it checks the plug-ins, stores the inputs and finds runs to reuse. */
export async function prepareFolder(
  loaded: LoadedSpec,
  folder: ResultsFolder,
  options: ReuseOptions & CheckOptions,
): Promise<Reuse> {
  const checks = await checkPlugins(loaded, options);
  await checks.admit(folder, folder.path, 'To compute all runs again, delete that folder or choose another --out.');
  await keepInputs(loaded, folder);
  const { sources, notices } = folderSources(options, folder.plan.manifest.id);
  for (const notice of notices) options.onNotice?.(notice);
  return checks.reuse(sources);
}

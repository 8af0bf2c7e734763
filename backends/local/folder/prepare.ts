import { checkNativeProgram } from '../../../shared/native/check-program.js';
import { readPluginFacts, rearrangedBundle } from '../../../shared/sweep/reuse/plugin-facts.js';
import type { Reuse } from '../../../shared/sweep/reuse/reuse.js';
import { describePlugins } from '../../../shared/sweep/reuse/verification.js';
import { storeSources } from '../../../shared/sweep/sources.js';
import { type SweepInputs, writtenFilesOf } from '../../../shared/sweep/written-files.js';
import { folderSources, type ReuseOptions } from '../folder-sources.js';
import { type CheckOptions, checkPlugins, type PluginChecks } from '../plugin-checks/check-plugins.js';
import { setAside } from './earlier.js';
import { keepPluginBundles } from './kept-plugins.js';
import type { ResultsFolder } from './results-folder.js';
import { writeSourceFolder } from './source-folder.js';

const REMEDY = 'To compute all runs again, delete that folder or choose another --out.';

/** A plug-in whose files have exchanged their texts gives another sweep with the same id. */
async function setAsideOtherCode(
  loaded: SweepInputs,
  folder: ResultsFolder,
  { onNotice }: CheckOptions,
): Promise<void> {
  const bundle = loaded.bundles.length > 0 && rearrangedBundle(await readPluginFacts(folder), loaded.bundles);
  if (!bundle) return;
  const earlier = await setAside(folder.path);
  const plugins = describePlugins(bundle.defines ?? []);
  onNotice?.(`The code of ${plugins} has changed, though not the sweep's id. The earlier runs are now in ${earlier}.`);
}

/**
 * Stores in a locked results folder what its sweep is made from, so that the folder can be read and repeated alone.
 * With `checks`, a folder whose runs the plug-ins no longer reproduce is refused first.
 */
export async function keepInputs(
  loaded: SweepInputs,
  folder: ResultsFolder,
  checks?: PluginChecks,
  options: CheckOptions = {},
): Promise<void> {
  await setAsideOtherCode(loaded, folder, options);
  await checks?.admit(folder, folder.path, REMEDY);
  await storeSources(folder.objects, loaded.sources);
  await keepPluginBundles(folder.objects, loaded.bundles);
  await writeSourceFolder(folder, writtenFilesOf(loaded));
}

/** Makes a locked folder ready for computing: it checks the plug-ins, stores the inputs and finds runs to reuse. */
export async function prepareFolder(
  loaded: SweepInputs,
  folder: ResultsFolder,
  options: ReuseOptions & CheckOptions,
): Promise<Reuse> {
  for (const { path } of loaded.manifest.spec.programs ?? []) checkNativeProgram(path);
  const checks = await checkPlugins(loaded, options);
  await keepInputs(loaded, folder, checks, options);
  const { sources, notices } = folderSources(options, folder.plan.manifest.id);
  for (const notice of notices) options.onNotice?.(notice);
  return checks.reuse(sources);
}

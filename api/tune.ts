import { loadSweep } from '../backends/local/load-sweep.js';
import { type LocalTuneOptions, tuneLocally } from '../backends/local/tune.js';
import type { Spec } from '../shared/plan/spec/schema.js';
import type { Tuning } from '../shared/tuning/tuning.js';
import { checkFolderOptions, indexOf } from './checks.js';

export type { Tuning };
export type TuneOptions = Omit<LocalTuneOptions, 'reuseUnasked'>;

/** What `sawsweep tune` does, without printing. The folder holds best.yaml. */
export async function tuneSweep(spec: string | Spec, options: TuneOptions = {}): Promise<Tuning & { folder: string }> {
  checkFolderOptions(options);
  if (options.budget !== undefined) indexOf('budget', options.budget);
  const loaded = await loadSweep(spec);
  for (const note of loaded.notes) options.onNotice?.(note);
  const { tuning, folder } = await tuneLocally(loaded, options);
  return { ...tuning, folder };
}

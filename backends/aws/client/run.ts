import type { LoadedSpec } from '../../../shared/plan/load-spec.js';
import type { RunOptions } from '../../backend.js';
import type { ResultsFolder } from '../../local/folder/results-folder.js';
import { labBackend } from '../backend.js';

export type LabOptions = RunOptions & { lab: string; maxCost?: number };

export async function submitToLab(loaded: LoadedSpec, options: LabOptions): Promise<void> {
  await labBackend({ lab: options.lab, maxCost: options.maxCost }).run(loaded, { ...options, detach: true });
}

export async function runInLab(loaded: LoadedSpec, options: LabOptions): Promise<ResultsFolder> {
  return (await labBackend({ lab: options.lab, maxCost: options.maxCost }).run(loaded, options))
    .folder as ResultsFolder;
}

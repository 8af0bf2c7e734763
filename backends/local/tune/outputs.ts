import type { LoadedSpec } from '../../../shared/plan/load-spec.js';
import type { NamedAlgorithm } from '../../../shared/plan/manifest.js';
import { bestSpec } from '../../../shared/tuning/best-spec.js';
import type { RaceOptions, Tuning } from '../../../shared/tuning/result.js';
import type { BackendRunOptions } from '../../backend.js';
import { folderObjects } from '../folder/folder-objects.js';

export const BEST_KEY = 'best.yaml';
export const PAGE_KEY = 'tuning.html';
export const SETTINGS_KEY = 'settings.csv';
const TUNING_KEY = 'tuning.json';

export type RaceFolderOptions = RaceOptions &
  Pick<BackendRunOptions, 'out' | 'extend' | 'reuse' | 'onNotice' | 'signal'>;

export interface FinishedRace {
  tuning: Tuning;
  folder: string;
}

/** Writes the files that every race leaves. `name` is the name of the spec that was tuned. */
export async function writeWinners(
  folder: string,
  { origin, name }: { origin: NonNullable<LoadedSpec['origin']>; name: string },
  winners: readonly NamedAlgorithm[],
  tuning: Tuning,
): Promise<void> {
  const objects = folderObjects(folder);
  await objects.put(BEST_KEY, bestSpec(origin, name, winners, folder));
  await objects.put(TUNING_KEY, `${JSON.stringify(tuning, null, 2)}\n`);
}

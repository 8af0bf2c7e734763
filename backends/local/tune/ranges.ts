import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isEffort } from '../../../shared/analysis/measures.js';
import { settingsCsv, tuningHtml } from '../../../shared/analysis/report/tuning/files.js';
import { checkPossible } from '../../../shared/analysis/request.js';
import { checkScorable, defaultMeasure, scoreName } from '../../../shared/analysis/scores.js';
import type { LoadedSpec } from '../../../shared/plan/load-spec.js';
import { sweepId } from '../../../shared/plan/manifest.js';
import { digest } from '../../../shared/support/digest.js';
import { InputError } from '../../../shared/support/errors.js';
import { checkFormatVersion, FORMAT_VERSION } from '../../../shared/support/versions.js';
import { MANIFEST_KEY } from '../../../shared/sweep/keys.js';
import { suffixed } from '../../../shared/tuning/race-manifest.js';
import type { LoadedRanges } from '../../../shared/tuning/ranges/load-ranges.js';
import type { SweepOpener } from '../../../shared/tuning/ranges/race-sweeps.js';
import { tuneRanges } from '../../../shared/tuning/ranges/tune-ranges.js';
import { scheduleOf } from '../../../shared/tuning/schedule.js';
import type { InteractiveBackend } from '../../backend.js';
import { readIfPresent } from '../folder/files.js';
import { folderObjects } from '../folder/folder-objects.js';
import { withFolderLock } from '../folder/lock.js';
import { RESULTS_ROOT } from '../folder/results-folder.js';
import { RACE_SWEEPS_FOLDER } from '../folder-sources.js';
import { type FinishedRace, PAGE_KEY, type RaceFolderOptions, SETTINGS_KEY, writeWinners } from './outputs.js';

/** Says which race a folder holds. The folder has no manifest, since each iteration is a sweep of its own. */
const RACE_KEY = 'race.json';
const FEWEST_TRIALS = 20;

/** The id covers the spec, but not the budget or the measure, which a later command may change in the same folder. */
function raceId({ loaded, entries }: LoadedRanges): string {
  const { spec } = loaded.manifest;
  const content = [sweepId({ ...spec, algorithms: [] }), entries.map(({ written }) => written)];
  return `${suffixed(spec.name, 'tune')}-${digest(content).slice(0, 12)}`;
}

function idIn(folder: string): string | undefined {
  const path = join(folder, RACE_KEY);
  const bytes = readIfPresent(path);
  let held: { formatVersion: number; id: string } | undefined;
  try {
    held = bytes && JSON.parse(Buffer.from(bytes).toString());
  } catch {
    throw new InputError(`${path} is not valid JSON. Restore it, or choose another --out.`);
  }
  if (held) checkFormatVersion(held.formatVersion, path);
  return held?.id;
}

function refuseOtherContent(folder: string, id: string, extend = false): void {
  const stats = statSync(folder, { throwIfNoEntry: false });
  if (!stats) return;
  const refusal = (reason: string): InputError => new InputError(`${folder} ${reason}. Choose another --out.`);
  if (!stats.isDirectory()) throw refusal('is a file, not a folder');
  if (existsSync(join(folder, MANIFEST_KEY))) {
    throw refusal('holds a sweep or the race of a grid, whose runs a race over ranges can only take with --reuse');
  }
  const held = idIn(folder);
  if (held !== undefined && held !== id && !extend) {
    const advice = "Add --extend to make it this race's folder and keep its runs, or choose another --out.";
    throw new InputError(`${folder} holds another race: ${held}, not ${id}. ${advice}`);
  }
  const stranger = held === undefined && readdirSync(folder).find((name) => !name.startsWith('.') && name !== 'store');
  if (stranger) throw refusal(`is no race's folder and is not empty: it holds ${stranger}`);
}

const entriesIn = (folder: string): string[] =>
  existsSync(folder) ? readdirSync(folder).flatMap((name) => (name.startsWith('.') ? [] : join(folder, name))) : [];

/** A race keeps its own results in memory, so its iterations need not search each other's folders. */
function foldersToReuse(folder: string, isExtended: boolean, { out, reuse = [] }: RaceFolderOptions): string[] | false {
  if (reuse === false) return false;
  const isOther = (path: string): boolean => !existsSync(path) || realpathSync(path) !== realpathSync(folder);
  const unasked = out === undefined ? entriesIn(RESULTS_ROOT).filter((path) => existsSync(`${path}/.`)) : [];
  const earlier = isExtended ? entriesIn(join(folder, RACE_SWEEPS_FOLDER)) : [];
  return [...earlier, ...[...reuse, ...unasked.sort()].filter(isOther)];
}

/** Tunes each entry of a spec with ranges, and leaves the winners' spec and a page of plots in the race's folder. */
export async function raceRanges(
  ranges: LoadedRanges,
  backend: InteractiveBackend,
  options: RaceFolderOptions,
): Promise<FinishedRace> {
  const { spec } = ranges.loaded.manifest;
  const { measure = defaultMeasure(spec), trials = FEWEST_TRIALS, budget, extend, signal, onNotice } = options;
  if (budget !== undefined) throw new InputError('--budget is for a grid. Give a race over ranges --trials instead.');
  if (trials < FEWEST_TRIALS) throw new InputError(`A race over ranges needs at least ${FEWEST_TRIALS} trials.`);
  checkScorable(spec, measure);
  checkPossible(spec, measure);
  const schedule = scheduleOf(ranges.loaded);
  const id = raceId(ranges);
  const folder = options.out ?? join(RESULTS_ROOT, id);
  refuseOtherContent(folder, id, extend);
  const workers = await backend.workers();

  return withFolderLock(folder, async () => {
    refuseOtherContent(folder, id, extend);
    const objects = folderObjects(folder);
    const reuse = foldersToReuse(folder, extend === true, options);
    await objects.put(RACE_KEY, `${JSON.stringify({ formatVersion: FORMAT_VERSION, id })}\n`);
    const opener: SweepOpener = {
      workers,
      open: (loaded, isLast, action) => {
        const out = join(folder, RACE_SWEEPS_FOLDER, loaded.manifest.id);
        return backend.open(loaded, { out, reuse, signal, onNotice, keepThreads: !isLast }, action);
      },
    };
    const { tuning, winners, learnt } = await tuneRanges(ranges, schedule, opener, { ...options, measure });
    const data = { id, name: spec.name, scoreName: scoreName(measure), isEffort: isEffort(measure), entries: learnt };
    await objects.put(PAGE_KEY, tuningHtml(data));
    await objects.put(SETTINGS_KEY, settingsCsv(data));
    const origin = ranges.loaded.origin as NonNullable<LoadedSpec['origin']>;
    await writeWinners(folder, { origin, name: spec.name }, winners, tuning);
    return { tuning, folder };
  });
}

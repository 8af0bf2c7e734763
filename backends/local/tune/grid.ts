import { checkPossible } from '../../../shared/analysis/request.js';
import { checkScorable, defaultMeasure } from '../../../shared/analysis/scores.js';
import type { LoadedSpec } from '../../../shared/plan/load-spec.js';
import { InputError } from '../../../shared/support/errors.js';
import { formatCount } from '../../../shared/support/numbers.js';
import { FIRST_TEST } from '../../../shared/tuning/race.js';
import { raceManifest } from '../../../shared/tuning/race-manifest.js';
import { scheduleOf } from '../../../shared/tuning/schedule.js';
import { tuneGrid } from '../../../shared/tuning/tune-grid.js';
import type { InteractiveBackend } from '../../backend.js';
import { BEST_KEY, type FinishedRace, type RaceFolderOptions, writeWinners } from './outputs.js';

/** Races a spec's algorithms as one sweep in a results folder, and leaves the winner's spec there. */
export async function raceGrid(
  loaded: LoadedSpec,
  backend: InteractiveBackend,
  options: RaceFolderOptions,
): Promise<FinishedRace> {
  const { origin, manifest } = loaded;
  const { algorithms } = manifest.spec;
  if (!origin) throw new InputError(`A race takes a spec, not a manifest, since it writes ${BEST_KEY} from it.`);
  if (algorithms.length < 2) {
    throw new InputError(
      `The spec has only one algorithm, ${algorithms[0].name}, so there is nothing to race. Give a setting a list of values, or a range such as {between: [1, 100]}.`,
    );
  }
  const { measure = defaultMeasure(manifest.spec), trials, onProgress: _, ...sweepOptions } = options;
  checkScorable(manifest.spec, measure);
  checkPossible(manifest.spec, measure);
  const schedule = scheduleOf(loaded);
  const needed = algorithms.length * Math.min(FIRST_TEST, schedule.race.length);
  if (trials !== undefined && trials < needed) {
    throw new InputError(
      `The ${formatCount(algorithms.length)} algorithms need ${formatCount(needed)} trials to reach the first test. Raise --trials, or write ranges with "between", which are sampled.`,
    );
  }

  const workers = await backend.workers();
  const raced = { ...manifest.spec, problems: schedule.problems };
  const sweep = { ...loaded, manifest: raceManifest(manifest, raced, { workers, runsPerJob: origin.spec.runsPerJob }) };
  return backend.open(sweep, sweepOptions, async (opened) => {
    const tuning = await tuneGrid(opened, schedule, { measure, workers }, options);
    const winners = algorithms.filter(({ name }) => name === tuning.best);
    await writeWinners(opened.folder.path, { origin, name: manifest.spec.name }, winners, tuning);
    return { tuning, folder: opened.folder.path };
  });
}

import { availableParallelism } from 'node:os';
import type { LoadedSpec } from '../../shared/plan/load-spec.js';
import { InputError } from '../../shared/support/errors.js';
import { indexNamed } from '../../shared/support/index-named.js';
import { bestSpec } from '../../shared/tuning/best-spec.js';
import { scheduleOf } from '../../shared/tuning/schedule.js';
import { type RaceOptions, type Tuning, tuneOn } from '../../shared/tuning/tuning.js';
import { type LocalSweepOptions, withLocalSweep } from './local-sweep.js';

export const BEST_KEY = 'best.yaml';
const TUNING_KEY = 'tuning.json';

export type LocalTuneOptions = LocalSweepOptions & RaceOptions;

/** Races a spec's algorithms in a results folder, and leaves the winner's spec there. */
export async function tuneLocally(
  loaded: LoadedSpec,
  options: LocalTuneOptions,
): Promise<{ tuning: Tuning; folder: string }> {
  const { origin, manifest } = loaded;
  const { name, algorithms } = manifest.spec;
  if (!origin) throw new InputError(`A race takes a spec, not a manifest, since it writes ${BEST_KEY} from it.`);
  if (algorithms.length < 2) {
    throw new InputError(
      `The spec has only one algorithm, ${algorithms[0].name}, so there is nothing to race. Give a setting a list of values.`,
    );
  }
  const threads = options.workers ?? availableParallelism();
  const schedule = scheduleOf(manifest, threads);
  return withLocalSweep({ ...loaded, manifest: schedule.manifest }, options, async ({ folder, compute: attempt }) => {
    const compute = async (jobs: number[]): Promise<void> => {
      for (const error of (await attempt(jobs)).values()) throw new InputError(error);
    };
    const tuning = await tuneOn({ sweep: folder, compute }, schedule, options);
    const best = algorithms[indexNamed(algorithms, tuning.best, 'algorithm')];
    await folder.objects.put(BEST_KEY, bestSpec(origin, name, best, folder.path));
    await folder.objects.put(TUNING_KEY, `${JSON.stringify(tuning, null, 2)}\n`);
    return { tuning, folder: folder.path };
  });
}

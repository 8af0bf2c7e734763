import type { InteractiveBackend } from '../backends/backend.js';
import { localBackend } from '../backends/local/backend.js';
import { loadSweep } from '../backends/local/load-sweep.js';
import { readDeclarations } from '../backends/local/threads/declarations.js';
import { raceGrid } from '../backends/local/tune/grid.js';
import type { FinishedRace, RaceFolderOptions } from '../backends/local/tune/outputs.js';
import { raceRanges } from '../backends/local/tune/ranges.js';
import { readSpecSource } from '../shared/plan/load-spec.js';
import type { Spec } from '../shared/plan/spec/schema.js';
import { InputError } from '../shared/support/errors.js';
import { loadRanges } from '../shared/tuning/ranges/load-ranges.js';
import type { Tuning } from '../shared/tuning/result.js';
import { type BackendOptions, checkBackendOptions } from './backends.js';
import { checkFolderOptions, indexOf } from './checks.js';

export { BEST_KEY, PAGE_KEY } from '../backends/local/tune/outputs.js';
export type { Tuning };
export type TuneOptions = RaceFolderOptions & Pick<BackendOptions, 'workers' | 'engine' | 'lab' | 'maxCost'>;

/** A spec whose algorithms may have ranges, written `{between: [low, high]}`, in place of numbers. */
export type TuneSpec = Omit<Spec, 'algorithms'> & { algorithms: readonly object[] };

function check(options: TuneOptions): void {
  const { budget, trials } = options;
  checkFolderOptions(options);
  checkBackendOptions(options);
  if (budget !== undefined) indexOf('budget', budget);
  if (trials !== undefined) indexOf('trials', trials);
  if (budget !== undefined && trials !== undefined) throw new InputError('Give budget or trials, not both.');
}

/** What `sawsweep tune` does, without printing. The folder holds best.yaml. */
export async function tuneSweep(
  spec: string | TuneSpec,
  given: TuneOptions = {},
): Promise<Tuning & { folder: string }> {
  check(given);
  const { lab, maxCost, workers, engine, ...rest } = given;
  // Each sweep of a race would repeat the notices about its plug-ins.
  const told = new Set<string>();
  const onNotice = (text: string): void => {
    if (!told.has(text)) given.onNotice?.(text);
    told.add(text);
  };
  const options = { ...rest, onNotice };

  const ranges = await loadRanges(await readSpecSource(spec as string | Spec), readDeclarations);
  const loaded = ranges?.loaded ?? (await loadSweep(spec as string | Spec));
  for (const note of loaded.notes) onNotice(note);
  const race = (backend: InteractiveBackend): Promise<FinishedRace> =>
    ranges ? raceRanges(ranges, backend, options) : raceGrid(loaded, backend, options);
  const { tuning, folder } =
    lab === undefined
      ? await race(localBackend({ workers, engine }))
      : await (await import('../backends/aws/tune.js')).withLabRace({ lab, maxCost }, race);
  return { ...tuning, folder };
}

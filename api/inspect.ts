import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { loadSweep } from '../backends/local/load-sweep.js';
import { checkPlugins } from '../backends/local/plugin-checks/check-plugins.js';
import { writeSeries } from '../backends/local/series.js';
import { SERIES_CSV, SERIES_PAGE } from '../shared/analysis/series/files.js';
import { type SampleOptions, sampleOf } from '../shared/analysis/series/sample.js';
import type { Spec } from '../shared/plan/spec/schema.js';
import { InputError } from '../shared/support/errors.js';
import { indexOf } from './checks.js';

export interface InspectOptions extends SampleOptions {
  /** The folder for series.csv and series.html. The files of an earlier inspection in it are replaced. */
  out: string;
  /** The number of threads. Default: one for each core. */
  workers?: number;
  /** Called with the number of runs that are done. */
  onProgress?(done: number, total: number): void;
  onNotice?(text: string): void;
  signal?: AbortSignal;
}

/** Does what `sawsweep inspect` does, without printing. It returns the number of runs and the paths of the two files. */
export async function inspectSweep(
  spec: string | Spec,
  options: InspectOptions,
): Promise<{ runs: number; csv: string; page: string }> {
  const { out, workers = availableParallelism(), onNotice } = options;
  if (typeof out !== 'string' || out === '') throw new InputError('out: give the name of a folder.');
  for (const key of ['instances', 'runs', 'workers'] as const)
    if (options[key] !== undefined) indexOf(key, options[key]);
  const loaded = await loadSweep(spec);
  const { sample, notices } = sampleOf(loaded.manifest.spec, options);
  for (const notice of [...loaded.notes, ...notices]) onNotice?.(notice);
  // A plug-in that does not repeat would be recorded in other runs than the sweep's, and this check warns of that.
  await checkPlugins(loaded, options);
  const runs = await writeSeries(loaded, sample, out, { ...options, workers });
  return { runs, csv: join(out, SERIES_CSV), page: join(out, SERIES_PAGE) };
}

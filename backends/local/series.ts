import { mkdir, open, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { SERIES_HEADER, seriesRows } from '../../shared/analysis/series/csv.js';
import { type CellCurves, cellCurves, detailFor } from '../../shared/analysis/series/curves.js';
import { SERIES_CSV, SERIES_PAGE } from '../../shared/analysis/series/files.js';
import { seriesHtml } from '../../shared/analysis/series/html.js';
import type { RecordedRun } from '../../shared/analysis/series/recorder.js';
import { type InspectedRuns, runsInCell } from '../../shared/analysis/series/sample.js';
import type { LoadedSpec } from '../../shared/plan/load-spec.js';
import { codeOf, InputError } from '../../shared/support/errors.js';

import { describePluginRun } from './threads/describe-run.js';
import type { RunPosition } from './threads/protocol.js';
import { Thread } from './threads/thread.js';

const NOTICE_SECONDS = 10;
/** How many runs each thread may be ahead of the run that is written next. */
const RUNS_AHEAD = 8;

export interface RecordingOptions {
  workers: number;
  onProgress?(done: number, total: number): void;
  onNotice?(text: string): void;
  signal?: AbortSignal;
}

/** Computes the runs in threads, and yields them in the order of `positions`. */
async function* recordRuns(
  { manifest: { spec }, sources, bundles }: LoadedSpec,
  positions: readonly RunPosition[],
  { workers, onNotice, signal }: RecordingOptions,
): AsyncGenerator<RecordedRun> {
  const noticed = new Set<number>();
  function onTimeout(position: RunPosition | undefined): void {
    const who = describePluginRun(spec, position);
    if (!position || !who || noticed.has(position.algorithm)) return;
    noticed.add(position.algorithm);
    onNotice?.(`${who} has been in one run for ${NOTICE_SECONDS} s. If it is stuck, Ctrl-C stops it.`);
  }
  const setup = { spec, sources, pluginCode: bundles.map(({ code }) => code) };
  const supervision = {
    pluginFiles: spec.plugins.map(({ file }) => file),
    watchdog: { seconds: NOTICE_SECONDS, onTimeout },
  };
  const threads = positions.slice(0, workers).map(() => new Thread('series', setup, supervision));
  const abort = (): void => {
    for (const thread of threads) thread.fail(signal?.reason);
  };
  signal?.addEventListener('abort', abort);
  // The threads take the runs in turn, so each run waits for the one that its thread took before.
  const pending = new Map<number, Promise<RecordedRun>>();
  try {
    for (let [next, asked] = [0, 0]; next < positions.length; next++) {
      signal?.throwIfAborted();
      for (; asked < Math.min(positions.length, next + RUNS_AHEAD * threads.length); asked++) {
        const [thread, position] = [threads[asked % threads.length], positions[asked]];
        const run = Promise.resolve(pending.get(asked - threads.length)).then(() => thread.ask(position));
        // A failure is thrown when its run's turn comes.
        run.catch(() => {});
        pending.set(asked, run);
      }
      yield await (pending.get(next) as Promise<RecordedRun>);
      pending.delete(next);
    }
  } finally {
    signal?.removeEventListener('abort', abort);
    await Promise.all(threads.map((thread) => thread.end()));
  }
}

/** Only the files of an earlier `inspect` may be replaced. Both must start as this program writes them. */
async function prepareFolder(out: string): Promise<void> {
  await mkdir(out, { recursive: true }).catch((error) => {
    const isPathError = ['EEXIST', 'ENOTDIR', 'ENOENT'].includes(codeOf(error) ?? '');
    throw isPathError ? new InputError(`--out "${out}" cannot be a folder. Name another.`) : error;
  });
  const startOf = async (name: string): Promise<string | undefined> => {
    const file = await open(join(out, name)).catch(() => undefined);
    const start = await file?.read({ length: 1000 }).finally(() => file.close());
    return start?.buffer.toString('utf8', 0, start.bytesRead);
  };
  const [csv, page] = [await startOf(SERIES_CSV), await startOf(SERIES_PAGE)];
  const isOurs = (start: string | undefined, mark: string): boolean => start === undefined || start.includes(mark);
  const foreign = !isOurs(csv, SERIES_HEADER.trim()) ? SERIES_CSV : !isOurs(page, ' - sawsweep</title>') && SERIES_PAGE;
  if (foreign)
    throw new InputError(`${join(out, foreign)} was not written by inspect, and would be lost. Name another --out.`);
}

/** Repeats the sample's runs with recording on, and writes series.csv and its page. Returns the number of runs. */
export async function writeSeries(
  loaded: LoadedSpec,
  sample: InspectedRuns,
  out: string,
  options: RecordingOptions,
): Promise<number> {
  const { spec } = loaded.manifest;
  const positions = sample.algorithms.flatMap((algorithm) =>
    sample.problems.flatMap((problem) =>
      Array.from({ length: runsInCell(spec, sample, problem) }, (_, index) => ({
        algorithm,
        problem,
        instance: Math.floor(index / sample.runs),
        run: index % sample.runs,
      })),
    ),
  );
  const detail = detailFor(sample.algorithms.length * sample.problems.length);
  const cells: CellCurves[][] = sample.algorithms.map(() => []);

  async function* rows(): AsyncGenerator<string> {
    yield SERIES_HEADER;
    let [done, cell]: [number, RecordedRun[]] = [0, []];
    options.onProgress?.(done, positions.length);
    for await (const run of recordRuns(loaded, positions, options)) {
      const { algorithm, problem } = positions[done++];
      yield seriesRows(spec.algorithms[algorithm].name, spec.problems[problem].name, run);
      if (cell.push(run) === runsInCell(spec, sample, problem)) {
        cells[sample.algorithms.indexOf(algorithm)].push(cellCurves(cell, detail));
        cell = [];
      }
      options.onProgress?.(done, positions.length);
    }
  }

  await prepareFolder(out);
  // An earlier series.csv stays until the new one is whole.
  const unfinished = join(out, `.${SERIES_CSV}.${process.pid}`);
  try {
    await writeFile(unfinished, rows());
    await writeFile(join(out, SERIES_PAGE), seriesHtml(loaded.manifest, sample, cells));
    await rename(unfinished, join(out, SERIES_CSV));
  } finally {
    await rm(unfinished, { force: true });
  }
  return positions.length;
}

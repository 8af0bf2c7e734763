import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { runsIn } from '../../shared/plan/plan.js';
import { REUSED_FOLDER } from '../../shared/sweep/keys.js';
import type { Observer, SweepResult } from '../backend.js';
import { readFailures } from './failures.js';
import type { ResultsFolder } from './folder/results-folder.js';
import { storedRunCount, writeOutputs } from './outputs.js';

// The end of a sweep that runs in a results folder, on this machine or on a cluster.

/** Polling starts quickly and then slows down, to spare a cluster's controller and file server. */
const pollSeconds = (elapsed: number): number => Math.min(30, Math.max(0.5, elapsed / 20));

/** Reports progress until `isRunning` says that no process works on the folder any more. */
export async function waitForFolder(
  folder: ResultsFolder,
  isRunning: () => boolean | Promise<boolean>,
  { onProgress, signal }: Observer,
): Promise<void> {
  const start = performance.now();
  for (let shown = -1; ; ) {
    const goesOn = await isRunning();
    const stored = await storedRunCount(folder);
    if (stored !== shown) onProgress?.(stored, folder.plan.runCount);
    shown = stored;
    if (!goesOn) return;
    await sleep(1000 * pollSeconds((performance.now() - start) / 1000), undefined, { signal }).catch(() =>
      signal?.throwIfAborted(),
    );
  }
}

/** The runs that are not stored, apart from those of failed algorithms. */
export async function countMissingRuns(folder: ResultsFolder): Promise<number> {
  const { plan, results } = folder;
  const failed = new Set(readFailures(folder).map(({ algorithm }) => algorithm));
  return (await results.pending({ start: 0, end: plan.jobCount }))
    .map((index) => plan.job(index))
    .filter((job) => !failed.has(plan.manifest.spec.algorithms[job.algorithm].name))
    .reduce((sum, job) => sum + runsIn(job), 0);
}

export function resultOf(folder: ResultsFolder): SweepResult {
  return { id: folder.plan.manifest.id, folder, failures: readFailures(folder) };
}

/** Writes the outputs. The caller holds the folder's lock. */
export async function finish(folder: ResultsFolder): Promise<SweepResult> {
  const isWhole = (await writeOutputs(folder)) === folder.plan.runCount;
  if (isWhole) rmSync(join(folder.path, REUSED_FOLDER), { recursive: true, force: true });
  return resultOf(folder);
}

import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { InputError } from '../../shared/support/errors.js';
import { aggregate } from '../../shared/sweep/aggregate.js';
import { SmallerBudget } from '../../shared/sweep/smaller-budget.js';
import { readFailures } from './failures.js';
import { readIfPresent } from './folder/files.js';
import { folderObjects } from './folder/folder-objects.js';
import { withFolderLock } from './folder/lock.js';
import { manifestIn, openResults, type ResultsFolder } from './folder/results-folder.js';
import { refuseFewerRuns, storedRunCount, writeOutputs } from './outputs.js';

export interface ReportOptions {
  /** A new or empty folder for the outputs. Default: the results folder itself. */
  out?: string;
  /** A smaller budget, for which the figures are then given. This option needs `out`. */
  maxEvaluations?: number;
  onNotice?(text: string): void;
}

export interface Reported {
  /** The folder that holds the outputs. */
  folder: string;
  /** The number of runs in the outputs, which is below `plannedRuns` if the sweep is unfinished. */
  runs: number;
  plannedRuns: number;
}

/** In a folder of outputs alone, this file holds the sweep's id. Only that sweep's outputs may replace them. */
const SWEEP_ID_FILE = '.report-of';

function refuseOtherContent(out: string, id: string): void {
  const stats = statSync(out, { throwIfNoEntry: false });
  const refuse = (reason: string): InputError =>
    new InputError(`--out "${out}" ${reason}. Name a new or empty folder.`);
  if (out === '' || (stats && !stats.isDirectory())) throw refuse('cannot be a folder');
  if (!stats || (String(readIfPresent(join(out, SWEEP_ID_FILE))) === id && !manifestIn(out))) return;
  if (readdirSync(out).some((name) => !name.startsWith('.'))) throw refuse('is not empty');
}

async function reportElsewhere(folder: ResultsFolder, out: string, options: ReportOptions): Promise<number> {
  const budget =
    options.maxEvaluations === undefined ? undefined : new SmallerBudget(folder.plan.manifest, options.maxEvaluations);
  const { plan } = budget ?? folder;
  refuseOtherContent(out, plan.manifest.id);
  const stored = await storedRunCount(folder);
  await refuseFewerRuns(out, folder, stored);
  if (stored === 0) await refuseFewerRuns(folder.path, folder, stored);
  const aggregation = { partial: true, out: folderObjects(out), budget, failures: readFailures(folder) };

  mkdirSync(out, { recursive: true });
  writeFileSync(join(out, SWEEP_ID_FILE), plan.manifest.id);
  const runs = await withFolderLock(out, () => aggregate(folder, aggregation));
  rmSync(join(out, 'store'), { recursive: true, force: true });
  if (budget?.estimated.size) {
    options.onNotice?.(
      `SR and AES are exact. An unsolved run of ${[...budget.estimated].join(', ')} counts as the whole budget, though it may stop up to one step short, so its steps and ERT may be slightly high.`,
    );
  }
  return runs;
}

/** Writes a sweep's outputs again from its stored runs. */
export async function report(dir: string, options: ReportOptions = {}): Promise<Reported> {
  const { out = dir, maxEvaluations } = options;
  const isInPlace = out !== '' && resolve(out) === resolve(dir);
  if (isInPlace && maxEvaluations !== undefined) {
    throw new InputError("A report for another budget needs a folder of its own: give --out, other than the sweep's.");
  }
  const folder = await openResults(dir);
  const runs = await (isInPlace
    ? withFolderLock(dir, () => writeOutputs(folder))
    : reportElsewhere(folder, out, options));
  return { folder: out, runs, plannedRuns: folder.plan.runCount };
}

import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { LoadedSpec } from '../../shared/plan/load-spec.js';
import { FORMAT_VERSION } from '../../shared/support/versions.js';
import type { AlgorithmFailure } from '../backend.js';
import { writeWhole } from './folder/files.js';
import type { ResultsFolder } from './folder/results-folder.js';

// Each failed algorithm has a file of its own, because the tasks of a cluster record failures at the same time.

const FAILURES_FOLDER = 'store/failures';

export function recordFailure({ path, plan }: ResultsFolder, failure: AlgorithmFailure): Promise<void> {
  const name = createHash('sha256').update(failure.algorithm).digest('hex');
  const record = { formatVersion: FORMAT_VERSION, sweep: plan.manifest.id, ...failure };
  return writeWhole(path, `${FAILURES_FOLDER}/${name}.json`, [JSON.stringify(record)], { durable: true });
}

/** The algorithms that failed when the sweep last ran, by name. */
export function readFailures({ path, plan }: ResultsFolder): AlgorithmFailure[] {
  const folder = join(path, FAILURES_FOLDER);
  return (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => /^[\da-f]+\.json$/.test(name))
    .map((name): AlgorithmFailure & { sweep: string } => JSON.parse(readFileSync(join(folder, name), 'utf8')))
    .filter(({ sweep }) => sweep === plan.manifest.id)
    .map(({ algorithm, error }) => ({ algorithm, error }))
    .sort((a, b) => (a.algorithm < b.algorithm ? -1 : 1));
}

/** A sweep that runs again gives each algorithm another try, but for those whose plug-in did not load. */
export async function resetFailures(folder: ResultsFolder, { leftOut = [] }: LoadedSpec): Promise<void> {
  rmSync(join(folder.path, FAILURES_FOLDER), { recursive: true, force: true });
  for (const { name, cause } of leftOut) await recordFailure(folder, { algorithm: name, error: cause });
}

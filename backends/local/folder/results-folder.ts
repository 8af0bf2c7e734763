import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { formatManifest, type Manifest, parseManifest } from '../../../shared/plan/manifest.js';
import { Plan } from '../../../shared/plan/plan.js';
import { InputError } from '../../../shared/support/errors.js';
import { ForeignResult } from '../../../shared/sweep/job-result.js';
import { MANIFEST_KEY } from '../../../shared/sweep/keys.js';
import { refuseForeignResults } from '../../../shared/sweep/older-formats/foreign-results.js';
import type { StoredSweep } from '../../../shared/sweep/sweep.js';
import { setAside } from './earlier.js';
import { readIfPresent } from './files.js';
import { folderObjects } from './folder-objects.js';
import { FolderResults } from './folder-results.js';
import { refuseIfInUse, withFolderLock } from './lock.js';

export interface ResultsFolder extends StoredSweep {
  path: string;
  results: FolderResults;
}

export interface FolderOptions {
  /** Lets a folder that holds another sweep become this one's. */
  extend?: boolean;
}

/** A sweep's folder is made in here unless `--out` names one. */
export const RESULTS_ROOT = 'results';

const pathOf = (dir: string | undefined, manifest: Manifest): string => dir ?? join(RESULTS_ROOT, manifest.id);

export function manifestIn(path: string): Manifest | undefined {
  const bytes = readIfPresent(join(path, MANIFEST_KEY));
  return bytes && parseManifest(bytes, join(path, MANIFEST_KEY));
}

export function folderOf(path: string, manifest: Manifest, doneFlags?: SharedArrayBuffer): ResultsFolder {
  const plan = new Plan(manifest);
  return { path, plan, objects: folderObjects(path), results: new FolderResults(path, plan, doneFlags) };
}

/** Opens a results folder without reading its results. */
export function findResults(dir: string): ResultsFolder {
  const manifest = manifestIn(dir);
  if (!manifest) throw new InputError(`${dir} is no results folder: it has no ${MANIFEST_KEY}.`);
  return folderOf(dir, manifest);
}

/** Opens a results folder, and refuses one that holds results of another sweep. */
export async function openResults(dir: string): Promise<ResultsFolder> {
  const folder = findResults(dir);
  try {
    await refuseForeignResults(folder, folder.plan.instanceBatches);
  } catch (error) {
    throw error instanceof ForeignResult ? error.inFolder(dir) : error;
  }
  return folder;
}

/** Lists the files in a folder without a manifest, apart from hidden ones and those that a killed start leaves. */
function otherFilesIn(path: string): string[] {
  return readdirSync(path)
    .flatMap((name) => (name === 'store' ? readdirSync(join(path, name)).map((inner) => `store/${inner}`) : name))
    .filter((name) => !name.startsWith('.') && !['store/locks', 'store/unfinished'].includes(name));
}

function refuseOtherContent(path: string, manifest: Manifest, { extend }: FolderOptions): void {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return;
  const refuse = (reason: string): InputError => new InputError(`${path} ${reason}. Choose another --out.`);
  if (!stats.isDirectory()) throw refuse('is a file, not a folder');
  const held = manifestIn(path);
  if (held && held.id !== manifest.id && !extend) {
    const advice = "Add --extend to make it this sweep's folder and keep its runs, or choose another --out.";
    throw new InputError(`${path} holds another sweep: ${held.id}, not ${manifest.id}. ${advice}`);
  }
  const [other] = held ? [] : otherFilesIn(path);
  if (other) throw refuse(`is no results folder and is not empty: it holds ${other}`);
}

/** Refuses a folder that holds anything but this sweep, or is in use. It changes nothing. */
export function checkResultsFolder(dir: string | undefined, manifest: Manifest, options: FolderOptions = {}): void {
  refuseOtherContent(pathOf(dir, manifest), manifest, options);
  refuseIfInUse(pathOf(dir, manifest));
}

/** Makes or reopens the sweep's folder and holds its lock. A reopened folder keeps its own job shapes. */
export async function withResultsFolder<T>(
  dir: string | undefined,
  manifest: Manifest,
  action: (folder: ResultsFolder) => Promise<T>,
  options: FolderOptions = {},
): Promise<T> {
  const path = pathOf(dir, manifest);
  refuseOtherContent(path, manifest, options);
  return withFolderLock(path, async () => {
    refuseOtherContent(path, manifest, options);
    const held = manifestIn(path);
    if (held && held.id !== manifest.id) await setAside(path);
    // Where native programs lie is no part of the id, and may have changed.
    const { programs } = manifest.spec;
    const wanted = held?.id === manifest.id ? { ...held, spec: { ...held.spec, programs } } : manifest;
    if (!held || formatManifest(wanted) !== formatManifest(held)) {
      await folderObjects(path).put(MANIFEST_KEY, formatManifest(wanted));
    }
    // A folder that has only just become this sweep's holds no results to check.
    return action(held?.id === manifest.id ? await openResults(path) : findResults(path));
  });
}

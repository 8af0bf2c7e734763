import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { codeOf, messageOf, SawsweepError } from '../../shared/support/errors.js';
import { MANIFEST_KEY } from '../../shared/sweep/keys.js';
import type { CacheSource } from '../../shared/sweep/reuse/reuse.js';
import { earlierFolders } from './folder/earlier.js';
import { folderOf, manifestIn, RESULTS_ROOT } from './folder/results-folder.js';

export interface ReuseOptions {
  /** The results folder. Default: results/<sweep id>. */
  out?: string;
  /**
   * Results folders, or folders of them, whose runs need no computing. Without `out`, those in results/ are used too.
   * `false` reuses nothing.
   */
  reuse?: readonly string[] | false;
  /** False leaves out results/, even without `out`. */
  reuseUnasked?: boolean;
}

/** The folder of a race over ranges has no manifest, and keeps a results folder for each iteration in here. */
export const RACE_SWEEPS_FOLDER = 'sweeps';

const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
const hasManifest = (path: string): boolean => existsSync(join(path, MANIFEST_KEY));

const isRace = (path: string): boolean => !hasManifest(path) && isFolder(join(path, RACE_SWEEPS_FOLDER));

function foldersIn(path: string): string[] {
  const names = readdirSync(path).filter((name) => !name.startsWith('.'));
  return names
    .sort()
    .map((name) => join(path, name))
    .filter(isFolder);
}

/** Collects cache sources. It reads only their manifests, so unrelated folders cost almost no time. */
class SourceList {
  readonly sources: CacheSource[] = [];
  readonly notices: string[] = [];
  private readonly seen = new Set<string>();

  /** Of the folder that is being filled, only the sweeps that it held before are sources. */
  addOwn(path: string): void {
    if (existsSync(path)) this.attempt(path, () => this.visit(path, false));
  }

  addAsked(given: string): void {
    const path = basename(given) === MANIFEST_KEY ? dirname(given) : given;
    this.attempt(path, () => {
      if (!isFolder(path)) throw new SawsweepError(existsSync(path) ? 'it is a file.' : 'there is no such folder.');
      const isCollection =
        !hasManifest(path) && !isRace(path) && foldersIn(path).some((each) => hasManifest(each) || isRace(each));
      if (isCollection) this.addAllIn(path);
      else this.visit(path, true);
    });
  }

  addAllIn(path: string): void {
    this.attempt(path, () => {
      for (const folder of foldersIn(path)) this.attempt(folder, () => this.visit(folder, true));
    });
  }

  private visit(path: string, isSource: boolean): void {
    const real = realpathSync(path);
    if (this.seen.has(real)) return;
    this.seen.add(real);
    if (isRace(path)) this.addAllIn(join(path, RACE_SWEEPS_FOLDER));
    else if (isSource) this.attempt(path, () => this.add(path));
    for (const earlier of earlierFolders(path)) this.attempt(earlier, () => this.visit(earlier, true));
  }

  private add(path: string): void {
    const manifest = manifestIn(path);
    if (!manifest) throw new SawsweepError(`it has no ${MANIFEST_KEY}.`);
    this.sources.push({ name: path, manifest, open: () => folderOf(path, manifest) });
  }

  private attempt(path: string, action: () => void): void {
    try {
      action();
    } catch (error) {
      if (!(error instanceof SawsweepError || codeOf(error))) throw error;
      this.notices.push(`Passed over ${path}: ${messageOf(error)}`);
    }
  }
}

/** Lists the local sweeps that the sweep `id` may take runs from, with a notice for each unusable folder. */
export function folderSources(
  { out, reuse = [], reuseUnasked = out === undefined }: ReuseOptions,
  id: string,
): { sources: CacheSource[]; notices: string[] } {
  const list = new SourceList();
  if (reuse === false) return list;
  list.addOwn(out ?? join(RESULTS_ROOT, id));
  for (const path of reuse) list.addAsked(path);
  if (reuseUnasked && isFolder(RESULTS_ROOT)) list.addAllIn(RESULTS_ROOT);
  return list;
}

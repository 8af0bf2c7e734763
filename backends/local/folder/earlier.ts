import { randomUUID } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { OUTPUT_FILES } from '../../../shared/analysis/outputs.js';
import { MANIFEST_KEY, REUSED_FOLDER, RUNS_KEY, WRITTEN_FILES_KEY } from '../../../shared/sweep/keys.js';
import { UNFINISHED_FOLDER, writeWhole } from './files.js';
import { SOURCE_FOLDER } from './source-folder.js';

// `--extend` moves a folder's sweep to store/earlier/N, a results folder of its own, from which the new sweep reuses.

const EARLIER_FOLDER = 'store/earlier';
/** Job results cannot be used without these folders, so the folders are copied before any result moves. */
const COPIED = ['store/plugins', 'store/sources'];
/** The outputs move first, so that no output is ever left without its runs. */
const MOVED = [
  RUNS_KEY,
  ...OUTPUT_FILES,
  'store/results',
  REUSED_FOLDER,
  'store/instances',
  SOURCE_FOLDER,
  WRITTEN_FILES_KEY,
];

function numbersIn(root: string): number[] {
  const folder = join(root, EARLIER_FOLDER);
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => /^[1-9]\d*$/.test(name)) : [];
  return names.map(Number).sort((a, b) => b - a);
}

/** Lists the sweeps that were set aside, the latest first. */
export function earlierFolders(root: string): string[] {
  return numbersIn(root).map((number) => join(root, EARLIER_FOLDER, String(number)));
}

/**
 * Moves the folder's runs away, and returns where they are now. Every step is one rename between two places that reuse
 * looks in, so a kill loses nothing: the next try moves what is left to the next number. The caller holds the lock.
 */
export async function setAside(root: string): Promise<string> {
  const present = (keys: readonly string[]): string[] => keys.filter((key) => existsSync(join(root, key)));
  const temporary = join(UNFINISHED_FOLDER, randomUUID());
  await writeWhole(root, join(temporary, MANIFEST_KEY), [readFileSync(join(root, MANIFEST_KEY))], { durable: true });
  mkdirSync(join(root, temporary, 'store'));
  for (const key of present(COPIED)) cpSync(join(root, key), join(root, temporary, key), { recursive: true });

  const earlier = join(root, EARLIER_FOLDER, String((numbersIn(root)[0] ?? 0) + 1));
  mkdirSync(join(root, EARLIER_FOLDER), { recursive: true });
  renameSync(join(root, temporary), earlier);
  for (const key of present(MOVED)) renameSync(join(root, key), join(earlier, key));
  for (const key of COPIED) rmSync(join(root, key), { recursive: true, force: true });
  return earlier;
}

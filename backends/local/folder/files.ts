import { randomUUID } from 'node:crypto';
import { closeSync, fsyncSync, mkdirSync, openSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { codeOf } from '../../../shared/support/errors.js';

// File access is synchronous here, since a worker thread has nothing else to do meanwhile.

/** Files are written here and then renamed. The process that holds a results folder's lock may empty this folder. */
export const UNFINISHED_FOLDER = 'store/unfinished';

export function readIfPresent(path: string): Uint8Array | undefined {
  try {
    return readFileSync(path);
  } catch (error) {
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return undefined;
    throw error;
  }
}

/**
 * Writes a file atomically. Only a `durable` file is also safe from a power cut. The others carry a
 * checksum or can be written again.
 */
export async function writeWhole(
  root: string,
  key: string,
  chunks: Iterable<Uint8Array | string> | AsyncIterable<string>,
  { durable = false } = {},
): Promise<void> {
  const [temporary, path] = [join(root, UNFINISHED_FOLDER, randomUUID()), join(root, key)];
  for (const folder of [dirname(temporary), dirname(path)]) mkdirSync(folder, { recursive: true });
  try {
    const file = openSync(temporary, 'wx');
    try {
      for await (const chunk of chunks) writeFileSync(file, chunk);
      if (durable) fsyncSync(file);
    } finally {
      closeSync(file);
    }
    renameSync(temporary, path);
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { ObjectStore } from '../../../shared/sweep/ports.js';
import { readWrittenFiles, storeWrittenFiles, type WrittenFiles } from '../../../shared/sweep/written-files.js';

/** This folder of a results folder has the spec and the plug-ins' sources, for people to read. */
export const SOURCE_FOLDER = 'source';

/** Stores the files, and writes each into the source folder in place of those that an earlier call wrote. */
export async function writeSourceFolder(
  { path, objects }: { path: string; objects: ObjectStore },
  files: WrittenFiles | undefined,
): Promise<void> {
  if (!files) return;
  for (const earlier of Object.keys((await readWrittenFiles(objects)) ?? {})) {
    if (!Object.hasOwn(files, earlier)) rmSync(join(path, SOURCE_FOLDER, earlier), { force: true });
  }
  await storeWrittenFiles(objects, files);
  for (const [name, content] of Object.entries(files)) {
    await objects.put(`${SOURCE_FOLDER}/${name}`, Buffer.from(content, 'base64'));
  }
}

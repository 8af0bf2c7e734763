import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import type { LoadedSpec } from '../plan/load-spec.js';
import { WRITTEN_FILES_KEY } from './keys.js';
import type { ObjectStore } from './ports.js';
import { getJson, putJson } from './stored-json.js';

/** The spec and the plug-ins' sources as their author wrote them: each file in base64, by a relative path. */
export type WrittenFiles = Record<string, string>;

/** A sweep that is repeated from a manifest brings the files that its results folder has. */
export type SweepInputs = LoadedSpec & { writtenFiles?: WrittenFiles };

const isInside = (folder: string, path: string): boolean => {
  const steps = relative(folder, path);
  return !isAbsolute(steps) && steps.split(sep)[0] !== '..';
};

/** Lists the files under the innermost folder that holds them all, so that their relative paths keep working. */
export function writtenFilesOf({ origin, bundles, writtenFiles }: SweepInputs): WrittenFiles | undefined {
  if (!origin) return writtenFiles;
  const files = new Map<string, string | Uint8Array>(bundles.flatMap((bundle) => [...bundle.files]));
  const specPath = resolve(origin.file?.path ?? join(origin.folder, 'spec.json'));
  let root = dirname(specPath);
  // A package that a plug-in imports is in its bundle, and is not the author's work.
  const ownPaths = [...files.keys()].filter((path) => !relative(root, path).split(sep).includes('node_modules'));
  while (dirname(root) !== root && !ownPaths.every((path) => isInside(root, path))) root = dirname(root);
  files.set(specPath, origin.file?.bytes ?? `${JSON.stringify(origin.spec, null, 2)}\n`);
  return Object.fromEntries(
    [...ownPaths, specPath]
      .filter((path) => isInside(root, path))
      .map((path) => [
        relative(root, path).split(sep).join('/'),
        Buffer.from(files.get(path) ?? '').toString('base64'),
      ]),
  );
}

export async function storeWrittenFiles(objects: ObjectStore, files: WrittenFiles | undefined): Promise<void> {
  if (files) await putJson(objects, WRITTEN_FILES_KEY, { files });
}

/** Stored data may come from someone else, so a path that leads out of its folder is dropped. */
export async function readWrittenFiles(objects: ObjectStore): Promise<WrittenFiles | undefined> {
  const stored = await getJson<{ files: WrittenFiles }>(objects, WRITTEN_FILES_KEY);
  const isSafe = (path: string): boolean => path.split(/[/\\]/).every((name) => !['', '.', '..'].includes(name));
  return stored && Object.fromEntries(Object.entries(stored.files).filter(([path]) => isSafe(path)));
}

import { gunzipSync, gzipSync } from 'node:zlib';
import { checkFormatVersion, FORMAT_VERSION } from '../support/versions.js';
import type { ObjectStore } from './ports.js';

export async function putJson(objects: ObjectStore, key: string, content: object): Promise<void> {
  await objects.put(key, gzipSync(JSON.stringify({ formatVersion: FORMAT_VERSION, ...content }), { level: 1 }));
}

/** Returns undefined if the object is missing or damaged. */
export async function getJson<Content>(
  objects: ObjectStore,
  key: string,
): Promise<(Content & { formatVersion: number }) | undefined> {
  const bytes = await objects.get(key);
  if (!bytes) return undefined;
  let content: Content & { formatVersion: number };
  try {
    content = JSON.parse(gunzipSync(bytes).toString());
  } catch {
    return undefined;
  }
  if (content?.formatVersion === undefined) return undefined;
  checkFormatVersion(content.formatVersion, key);
  return content;
}

/** Content to append to an exported file. */
export interface FileChunk {
  /** The file's path within the export's folder, with "/" between its parts. */
  path: string;
  content: string | Uint8Array;
}

/** Escapes a name so that it stays one part of a path. A name that keeps the spec's rule is unchanged. */
export function pathPart(name: string): string {
  return name.replace(/^\.|[^A-Za-z0-9._+-]/g, (found) => `%${found.charCodeAt(0).toString(16)}`);
}

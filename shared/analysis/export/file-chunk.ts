/** Text to append to an exported file. */
export interface FileChunk {
  /** Within the export's folder, with "/" between its parts. */
  path: string;
  text: string;
}

/** A name that keeps the spec's rule is unchanged. Any other stays one part of a path. */
export function pathPart(name: string): string {
  return name.replace(/^\.|[^A-Za-z0-9._+-]/g, (found) => `%${found.charCodeAt(0).toString(16)}`);
}

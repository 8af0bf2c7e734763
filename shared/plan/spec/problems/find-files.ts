import { existsSync, readdirSync, statSync } from 'node:fs';
import { isAbsolute, join, posix, resolve } from 'node:path';
import { escapePath, globSync } from 'tinyglobby';
import { isInstanceName } from '../../../csp/read.js';
import { messageOf } from '../../../support/errors.js';
import { SpecError, type SpecPath, show } from '../source.js';

export const inFolder = (folder: string, file: string): string => (isAbsolute(file) ? file : join(folder, file));

/** Turns backslashes into slashes, so that a spec written on Windows runs anywhere. */
export const withSlashes = (path: string): string => path.replaceAll('\\', '/');

const isFolder = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

function instancesIn(written: string, folder: string, path: SpecPath): string[] {
  let names: string[];
  try {
    names = readdirSync(inFolder(folder, written));
  } catch (error) {
    throw new SpecError(path, `the folder ${show(written)} cannot be read (${messageOf(error)}).`);
  }
  // Hidden files include the ._NAME that macOS puts beside each file.
  const files = names
    .filter((name) => !name.startsWith('.') && isInstanceName(name))
    .map((name) => posix.join(written, name));
  const found = files.filter((file) => !isFolder(inFolder(folder, file))).sort();
  if (found.length > 0) return found;
  throw new SpecError(
    path,
    `the folder ${show(written)} has no instance files. For those in its subfolders, write a pattern such as ${show(posix.join(written, '**/*.cnf'))}.`,
  );
}

/** A pattern's leading folders are literal as far as they exist. Later brackets are tried as text first. */
function matchesOf(pattern: string, folder: string): string[] {
  const parts = pattern.split('/');
  let literal = 0;
  while (literal < parts.length - 1 && isFolder(inFolder(folder, `${parts.slice(0, literal + 1).join('/')}/`)))
    literal++;
  const [start, rest] = [parts.slice(0, literal).map(escapePath), parts.slice(literal).join('/')];
  const options = { cwd: folder, caseSensitiveMatch: false, expandDirectories: false, absolute: isAbsolute(pattern) };
  for (const reading of new Set([rest.replace(/[()[\]{}]/g, '\\$&'), rest])) {
    const found = globSync([...start, reading].join('/'), options);
    if (found.length > 0) return found.sort();
  }
  return [];
}

/** The files that a path, a folder or a pattern in a spec stands for, sorted. */
export function filesMatching(written: string, folder: string, path: SpecPath): string[] {
  const pattern = withSlashes(written);
  if (isFolder(inFolder(folder, pattern))) return instancesIn(pattern, folder, path);
  if (existsSync(inFolder(folder, pattern))) return [pattern];
  const found = matchesOf(pattern, folder);
  if (found.length > 0) return found;
  throw new SpecError(path, `no file matches ${show(written)} in ${resolve(folder)}. Paths are relative to the spec.`);
}

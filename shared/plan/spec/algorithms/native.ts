import { createHash } from 'node:crypto';
import { accessSync, closeSync, constants, openSync, readSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, resolve } from 'node:path';
import type { NativeProgram } from '../../../ea/algorithm.js';
import { digest } from '../../../support/digest.js';
import { InputError, messageOf } from '../../../support/errors.js';
import { likeliest } from '../../../support/suggest.js';
import type { ProgramFile } from '../../manifest.js';
import { refuseOtherKeys } from '../multiply.js';
import { SpecError, type SpecPath, show } from '../source.js';
import { splitWords } from './command-line.js';
import type { AlgorithmEntry } from './schema.js';

const PLACEHOLDERS = ['instance', 'seed', 'colours', 'seconds'];

/** Where relative programs are looked for, and the list to which the found ones are added. */
export interface ProgramSearch {
  folder: string;
  found: ProgramFile[];
}

function isFile(path: string, mode = constants.F_OK): boolean {
  try {
    accessSync(path, mode);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function hashOfFile(path: string): string {
  const [hash, chunk] = [createHash('sha256'), Buffer.alloc(2 ** 20)];
  const file = openSync(path, 'r');
  try {
    for (let size = readSync(file, chunk); size > 0; size = readSync(file, chunk)) hash.update(chunk.subarray(0, size));
  } finally {
    closeSync(file);
  }
  return hash.digest('hex');
}

/** A name without a slash is looked for on the PATH, as a shell would, and then beside the spec. */
function findProgram(name: string, folder: string): string {
  const onPath = name.includes('/') ? [] : (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const local = name.startsWith('~/') ? resolve(homedir(), name.slice(2)) : resolve(folder, name);
  const candidates = [...onPath.map((each) => resolve(each, name)), local];
  const found = candidates.find((path) => isFile(path, constants.X_OK));
  if (found) return found;
  if (isFile(local))
    throw new InputError(`${local} is not executable. Run chmod +x on it, or name its interpreter first.`);
  const places = name.includes('/') ? `at ${local}` : `on the PATH or in ${resolve(folder)}`;
  throw new InputError(`there is no program ${show(name)} ${places}. A relative path starts at the spec's folder.`);
}

/** Other text in braces, such as a program for awk, is passed on as it is. */
function refuseMisspeltPlaceholders(command: string): void {
  for (const [, word] of command.matchAll(/(?<!\$)\{(\w+)\}/g)) {
    const meant = !PLACEHOLDERS.includes(word) && likeliest(word, PLACEHOLDERS);
    if (meant) throw new InputError(`{${word}} is not a placeholder. Did you mean {${meant}}?`);
  }
}

function refuseBadPattern(steps: string, path: SpecPath): void {
  try {
    new RegExp(steps);
  } catch (error) {
    throw new SpecError(path, `${messageOf(error)}.`);
  }
  // The empty alternative always matches, so the match has one entry for each group.
  if (new RegExp(`${steps}|`).exec('')?.length === 1) {
    throw new SpecError(path, `${show(steps)} has no group. Put the count in brackets, as in 'flips: (\\d+)'.`);
  }
}

/** Hashes the program's file and each argument that names a file, as in `python3 solver.py` or `--config=tuned.ini`. */
export function programDigest(path: string, words: readonly string[], folder: string): string {
  if (!isFile(path, constants.R_OK))
    throw new InputError(`${path} cannot be read, and its hash is part of the sweep's id.`);
  const named = words.slice(1).map((word) => resolve(folder, word.replace(/^-[\w-]+=/, '')));
  return digest([path, ...named.filter((file) => isFile(file, constants.R_OK))].map(hashOfFile));
}

function locate(command: string, { folder, found }: ProgramSearch): Pick<NativeProgram, 'command' | 'digest'> {
  if (command.includes('\0')) throw new InputError('has a null character, which no argument can hold.');
  const words = splitWords(command);
  if (!words[0]) throw new InputError('is empty. Give a program and its arguments.');
  refuseMisspeltPlaceholders(command);
  const path = findProgram(words[0], folder);
  const located = { command: words, digest: programDigest(path, words, folder) };
  if (!found.some((each) => each.digest === located.digest)) {
    found.push({ digest: located.digest, path, folder: resolve(folder) });
  }
  return located;
}

/** The algorithm that an entry with `command` stands for. */
export function nativeProgram(entry: AlgorithmEntry, search: ProgramSearch | undefined, path: SpecPath): NativeProgram {
  const { command, steps } = entry;
  if (command === undefined) {
    throw new SpecError([...path, 'steps'], 'applies only to a command. A budget of steps is written maxSteps.');
  }
  if (!search) throw new SpecError([...path, 'command'], 'a native program runs only in a sweep.');
  refuseOtherKeys(entry, ['name', 'label', 'command', 'steps'], 'a native program', path);
  if (steps !== undefined) refuseBadPattern(steps, [...path, 'steps']);
  try {
    const located = locate(command, search);
    return { solver: 'command', representation: 'integer', penalty: 'constraint', ...located, ...(steps && { steps }) };
  } catch (error) {
    throw error instanceof InputError ? new SpecError([...path, 'command'], error.message) : error;
  }
}

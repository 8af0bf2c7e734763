import { basename, resolve } from 'node:path';
import type { Csp, CspSize } from '../../../csp/csp.js';
import { readInstance, takesColours } from '../../../csp/read.js';
import { sizeOf } from '../../../csp/size.js';
import { sourceDigest } from '../../../csp/stored.js';
import { digest } from '../../../support/digest.js';
import { squashed } from '../../../support/suggest.js';
import type { FileProblem, ProblemOptions } from '../../problem.js';
import { listOf, refuseOtherKeys, refusePast } from '../multiply.js';
import { ALGORITHM_NAME, ALGORITHM_NAME_RULE, asName, joinName } from '../names.js';
import { atSpecPath, SpecError, type SpecPath } from '../source.js';
import { filesMatching, inFolder, withSlashes } from './find-files.js';
import { OPTION_KEYS, optionsOf } from './options.js';
import type { ProblemEntry } from './schema.js';

/** The most files in a set. Each file has a line in the manifest, which every worker reads. */
const MAX_SET_FILES = 10_000;

/** A file problem that is found but not yet read. */
export interface FileRequest extends ProblemOptions {
  name: string;
  file: string;
  /** The files of a set. */
  members?: string[];
  colours: number | undefined;
  values?: Record<string, number>;
  instances: number;
  path: SpecPath;
}

/** The spec's folder, and the collections to which reading adds instances (by digest) and warnings. */
export interface Reading {
  folder: string;
  sources: Map<string, Csp>;
  notes: SpecError[];
}

const stemOf = (file: string): string => basename(file).replace(/(\.(col|clq)\.b|\.[a-z]+)(\.(gz|xz|lzma|bz2))?$/i, '');

/** Lists each file once, sorted by name. The folder decides only among equal names. */
function inSetOrder(files: string[], folder: string): string[] {
  const distinct = new Map(files.map((file) => [resolve(folder, file), file]));
  const keyOf = (file: string): string => `${basename(file)}\0${file}`;
  return [...distinct.values()].sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
}

/** The settings that a problem with files has anyway, and the other columns of problems.csv. */
const TAKEN_NAMES = [
  ...['problem', 'name', 'model', 'file', 'variables', 'domain', 'colours', 'arity', 'constraints', 'instances'],
  ...OPTION_KEYS,
].map(squashed);
const MAX_VALUE_NAMES = 20;

function checkedValues({ values = {} }: ProblemEntry, entryPath: SpecPath): Pick<FileRequest, 'values'> {
  const names = Object.keys(values).sort();
  refusePast(MAX_VALUE_NAMES, names.length, 'values', [...entryPath, 'values']);
  for (const name of names) {
    const path = [...entryPath, 'values', name];
    if (!ALGORITHM_NAME.test(name))
      throw new SpecError(path, `is not allowed as a name. Allowed: ${ALGORITHM_NAME_RULE}.`);
    if (TAKEN_NAMES.includes(squashed(name)) || name in Object.prototype) {
      throw new SpecError(path, 'is a name that sawsweep uses for a setting of its own. Choose another.');
    }
  }
  return names.length === 0 ? {} : { values: Object.fromEntries(names.map((name) => [name, values[name]])) };
}

export function findFiles(entry: ProblemEntry, folder: string, entryPath: SpecPath): FileRequest[] {
  refuseOtherKeys(entry, ['files', 'set', 'colours', 'values', ...OPTION_KEYS], 'files', entryPath);
  const path = [...entryPath, 'files'];
  const files = listOf(entry.files).flatMap((pattern, at) => filesMatching(pattern, folder, [...path, at]));
  if (entry.colours !== undefined && !files.some(takesColours)) {
    throw new SpecError([...entryPath, 'colours'], 'applies only to DIMACS .col files, and there is none here.');
  }
  const counts = listOf<number | undefined>(entry.colours, undefined);
  const common = { path, ...checkedValues(entry, entryPath), ...optionsOf(entry) };
  const { set } = entry;
  if (set !== undefined) {
    const members = inSetOrder(files, folder);
    refusePast(MAX_SET_FILES, members.length, 'files in a set', path);
    const file = listOf(entry.files).map(withSlashes).join(' ');
    return counts.map((colours) => {
      const name = joinName([set, counts.length > 1 && `k${colours}`]);
      return { name, file, members, colours, instances: members.length, ...common };
    });
  }
  return files.flatMap((file) =>
    (takesColours(file) ? counts : [undefined]).map((colours) => {
      const name = joinName([asName(stemOf(file), 'file'), colours !== undefined && `k${colours}`]);
      return { name, file, colours, instances: 1, ...common };
    }),
  );
}

async function readSource(
  file: string,
  { colours, path }: FileRequest,
  { folder, sources, notes }: Reading,
): Promise<{ digest: string; size: CspSize }> {
  const warn = (warning: string): void => {
    if (!notes.some(({ message }) => message === warning)) notes.push(new SpecError(path, warning));
  };
  const csp = await atSpecPath(path, () => readInstance(inFolder(folder, file), { colours, warn }));
  if (csp.domains.some((domain) => domain.length === 0)) {
    throw new SpecError(
      path,
      `${file} leaves a variable no value, so it is insoluble and has no genomes. Leave it out.`,
    );
  }
  const source = { digest: sourceDigest(csp), size: sizeOf(csp) };
  sources.set(source.digest, csp);
  return source;
}

function largest(a: CspSize, b: CspSize): CspSize {
  const size = { ...a };
  for (const key of Object.keys(b) as (keyof CspSize)[]) size[key] = Math.max(a[key] ?? 0, b[key] ?? 0);
  return size;
}

export async function readFileProblem(request: FileRequest, reading: Reading): Promise<FileProblem> {
  const { name, instances, file, colours, members: files, path: _path, ...options } = request;
  const problem = { name, instances, file, colours };
  if (!files) return { ...problem, ...(await readSource(file, request, reading)), ...options };
  const members: FileProblem['members'] = [];
  const sizes: CspSize[] = [];
  for (const member of files) {
    const source = await readSource(member, request, reading);
    members.push({ name: basename(member), digest: source.digest });
    sizes.push(source.size);
  }
  return {
    ...problem,
    digest: digest(members.map((each) => each.digest)),
    members,
    size: sizes.reduce(largest),
    ...options,
  };
}

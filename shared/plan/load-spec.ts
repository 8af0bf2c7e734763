import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { codeOf, InputError, messageOf } from '../support/errors.js';
import { decodeText, isCodePage } from '../support/text.js';
import { LIMITS } from './limits.js';
import type { BundleEvaluator } from './plugins/load.js';
import { type LoadedSpec, type ResolveOptions, resolveSpec } from './resolve.js';
import { parseSpec } from './spec/read.js';
import type { Spec } from './spec/schema.js';
import { type SpecSource, show, sourceOfObject } from './spec/source.js';

export type { LoadedSpec };

/** The paper's sweep. It needs few keys, since the defaults are the paper's. */
const PAPER: Spec = { name: 'paper', problems: [{ model: 'E' }], algorithms: [{ paper: 'all' }] };

async function readSpecFile(path: string): Promise<Buffer> {
  let bytes: Buffer;
  try {
    bytes = await buffer(createReadStream(path, { end: LIMITS.specBytes }));
  } catch (error) {
    const cause = { ENOENT: 'there is no such file', EISDIR: 'it is a folder (a results folder goes after --out)' }[
      String(codeOf(error))
    ];
    throw new InputError(
      `Cannot read the spec ${path}: ${cause ?? messageOf(error)}. Give a YAML or JSON file, or "paper".`,
    );
  }
  if (bytes.length > LIMITS.specBytes) throw new InputError(`${path} is past the limit of 1 MB for a spec.`);
  return bytes;
}

/** Parses a spec without checking it. `spec` is a file's path, the word "paper", or a spec as an object. */
export async function readSpecSource(spec: string | Spec): Promise<SpecSource> {
  if (typeof spec !== 'string') return sourceOfObject(spec);
  if (spec.toLowerCase() === 'paper') return sourceOfObject(PAPER);
  const bytes = await readSpecFile(spec);
  return { ...parseSpec(spec, decodeText(bytes)), file: { path: spec, bytes } };
}

/** Reads, checks and resolves a spec. */
export async function loadSpec(
  spec: string | Spec,
  evaluate?: BundleEvaluator,
  options?: ResolveOptions,
): Promise<LoadedSpec> {
  const source = await readSpecSource(spec);
  const loaded = await resolveSpec(source, evaluate, options);
  const { algorithms, problems } = loaded.manifest.spec;
  const guessed =
    source.file &&
    isCodePage(source.file.bytes) &&
    [...algorithms, ...problems].find(({ label = '' }) => /[^ -~]/.test(label));
  if (guessed) {
    loaded.notes.push(
      `${spec} is not UTF-8, and as Latin-1 it has the label ${show(guessed.label)}. If that is wrong, save it as UTF-8.`,
    );
  }
  return loaded;
}

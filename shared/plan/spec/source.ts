import { InputError } from '../../support/errors.js';

/** Keys and list positions, from the top of a spec. */
export type SpecPath = readonly (string | number)[];

export interface Spelling {
  /** The value as it is written, without quotes. */
  text: string;
  /** YAML reads `[0,3]` as two values and `{p: 0,3}` as two keys. For the 0, this is "0,3". */
  withCommas?: string;
}

/** A spec that is read but not yet checked. */
export interface SpecSource {
  value: unknown;
  /** The sweep's default name. */
  name: string;
  /** Paths in the spec are relative to this. */
  folder: string;
  /** The file as it was read. A spec that a program gives has none. */
  file?: { path: string; bytes: Uint8Array };
  /** The file and line of the path, or of its deepest ancestor that the user wrote. */
  locate(path: SpecPath): string;
  /** How a file writes the single value on that path. */
  spelling?(path: SpecPath): Spelling;
  /** Whether a file's aliases point into what is on that path. */
  isTemplate?(path: SpecPath): boolean;
}

/** A spec that a program gives. Its paths start at the current folder. */
export function sourceOfObject(value: unknown): SpecSource {
  return { value, name: 'sweep', folder: '.', locate: (path) => ['spec', ...path].join('.') };
}

/** An error, or a notice, about one position in a spec. */
export class SpecError extends Error {
  constructor(
    readonly path: SpecPath,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export function errorLine(source: SpecSource, { path, message }: SpecError): string {
  const key = path.findLast((step) => typeof step === 'string');
  return `${source.locate(path)}: ${key === undefined ? '' : `${key}: `}${message}`;
}

/** Passes on what a plug-in threw, for users of the library. */
const causeOf = ({ cause }: Error): ErrorOptions | undefined => (cause === undefined ? undefined : { cause });

/** Turns a SpecError into an InputError with its file and line. Any other error is returned as it is. */
export function withLocation(source: SpecSource, error: unknown): unknown {
  return error instanceof SpecError ? new InputError(errorLine(source, error), causeOf(error)) : error;
}

export function show(value: unknown): string {
  const text = typeof value === 'number' ? String(value) : JSON.stringify(value);
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

/** Runs `action`, and attributes any InputError that it throws to this position in the spec. */
export async function atSpecPath<T>(path: SpecPath, action: () => T | Promise<T>): Promise<T> {
  try {
    return await action();
  } catch (error) {
    throw error instanceof InputError ? new SpecError(path, error.message, causeOf(error)) : error;
  }
}

import { readFile, stat } from 'node:fs/promises';
import { extname } from 'node:path';
import { codeOf, InputError, messageOf } from '../support/errors.js';
import type { Csp } from './csp.js';
import { COMPRESSED_EXTENSIONS, unpack } from './formats/compression.js';
import { ParseError, textOf, type Warn } from './formats/source.js';
import { MAX_FILE_BYTES, megabytes } from './limits.js';

interface ReadOptions {
  /** The number of colours for a graph. Other formats ignore it. */
  colours?: number;
  /** Called with what the reader ignores, such as a graph's self-loops. */
  warn?: (warning: string) => void;
}

/** Parsing is a second step, so that a large file's bytes can be freed once they are text. */
type Parse = (warn: Warn, colours?: number) => Promise<Csp>;

interface Format {
  extensions: string[];
  takesColours?: boolean;
  open(bytes: Uint8Array): Parse;
}

function asText(parse: (text: string, warn: Warn) => Promise<Csp>): Format['open'] {
  return (bytes) => parse.bind(undefined, textOf(bytes));
}

const FORMATS: Format[] = [
  {
    extensions: ['.xml', '.xcsp', '.xcsp3'],
    open: asText(async (text) => (await import('./formats/xcsp.js')).parseXcsp(text)),
  },
  {
    extensions: ['.csp'],
    open: asText(async (text) => (await import('./formats/model-rb.js')).parseModelRb(text)),
  },
  {
    extensions: ['.col', '.col.b', '.clq', '.clq.b'],
    takesColours: true,
    open: (bytes) => async (warn, colours) =>
      (await import('./formats/dimacs/graph.js')).parseGraph(bytes, colours, warn),
  },
  {
    extensions: ['.cnf', '.dimacs'],
    open: asText(async (text, warn) => (await import('./formats/dimacs/cnf.js')).parseCnf(text, warn)),
  },
];

const extensionOf = (path: string): string => extname(path).toLowerCase();

function formatOf(path: string): Format | undefined {
  const last = extensionOf(path);
  const name = (COMPRESSED_EXTENSIONS.includes(last) ? path.slice(0, -last.length) : path).toLowerCase();
  return FORMATS.find(({ extensions }) => extensions.some((extension) => name.endsWith(extension)));
}

export const isInstanceName = (path: string): boolean => formatOf(path) !== undefined;

/** Whether the file's name is that of a graph, which needs a number of colours to be a problem. */
export const takesColours = (path: string): boolean => formatOf(path)?.takesColours === true;

function unreadable(error: unknown): never {
  const isMissing = codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR';
  throw new ParseError(
    isMissing ? 'There is no such file. Check the path.' : `It cannot be read (${messageOf(error)}).`,
  );
}

async function open(path: string): Promise<Parse> {
  const file = await stat(path).catch(unreadable);
  if (!file.isFile()) throw new ParseError('This is not a file. Name an instance file.');
  const format = formatOf(path);
  if (!format) {
    const known = FORMATS.flatMap(({ extensions }) => extensions).join(', ');
    throw new ParseError(
      `The name gives no known format. It must end in one of ${known}, perhaps followed by one of ${COMPRESSED_EXTENSIONS.join(', ')}. Unpack a .tar or .zip archive first.`,
    );
  }
  if (file.size > MAX_FILE_BYTES) {
    throw new ParseError(
      `The file has ${megabytes(file.size)}, and the limit is ${megabytes(MAX_FILE_BYTES)}. Use a smaller instance.`,
    );
  }
  return format.open(await unpack(await readFile(path).catch(unreadable), extensionOf(path)));
}

/** Reads an instance file. Whatever is not understood is an InputError with the file and line. */
export async function readInstance(path: string, options: ReadOptions = {}): Promise<Csp> {
  const placed = (message: string, line?: number): string =>
    `${path}${line === undefined ? '' : `:${line}`}: ${message}`;
  try {
    const parse = await open(path);
    return await parse((message, line) => options.warn?.(placed(message, line)), options.colours);
  } catch (error) {
    throw error instanceof ParseError ? new InputError(placed(error.message, error.line)) : error;
  }
}

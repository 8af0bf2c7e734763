/// <reference path="./decompressors.d.ts" />
import { createGunzip } from 'node:zlib';
import { messageOf } from '../../support/errors.js';
import { MAX_FILE_BYTES, megabytes } from '../limits.js';
import { ParseError } from './source.js';

const CHUNK_BYTES = 2 ** 16;
/** Output beyond this size is first only measured, so that a file past the limit is refused in little memory. */
const TRUSTED_BYTES = 2 ** 23;
const XZ_MAGIC = Buffer.from('fd377a585a00', 'hex');

/** An input stream that, unlike the libraries' own, does not invent bytes after the end of the file. */
class Input {
  private position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  atEnd(): boolean {
    return this.position >= this.bytes.length;
  }

  readByte(): number {
    if (this.atEnd()) throw new Error('unexpected end of file');
    return this.bytes[this.position++];
  }

  read(buffer: Uint8Array, at: number, length: number): number {
    for (let index = 0; index < length; index++) buffer[at + index] = this.readByte();
    return length;
  }
}

/** An output stream that stops the decompressor as soon as the size limit is passed. */
class Output {
  private readonly chunks: Uint8Array[] = [];
  private length = 0;
  private readonly pending = new Uint8Array(CHUNK_BYTES);
  private pendingLength = 0;

  constructor(private readonly mostKept: number) {}

  writeByte(byte: number): void {
    this.pending[this.pendingLength++] = byte;
    if (this.pendingLength === CHUNK_BYTES) this.keepPending();
  }

  async writeAll(chunks: AsyncIterable<Uint8Array>): Promise<void> {
    for await (const chunk of chunks) this.keep(chunk);
  }

  /** The unpacked bytes, or undefined if there were too many to keep. */
  bytes(): Uint8Array | undefined {
    this.keepPending();
    return this.length <= this.mostKept ? Buffer.concat(this.chunks) : undefined;
  }

  private keepPending(): void {
    this.keep(this.pending.slice(0, this.pendingLength));
    this.pendingLength = 0;
  }

  private keep(chunk: Uint8Array): void {
    this.length += chunk.length;
    if (this.length <= this.mostKept) this.chunks.push(chunk);
    if (this.length <= MAX_FILE_BYTES) return;
    throw new ParseError(
      `The file unpacks to more than the limit of ${megabytes(MAX_FILE_BYTES)}. Use a smaller instance.`,
    );
  }
}

function streamOf(bytes: Uint8Array): ReadableStream<Uint8Array> {
  return new ReadableStream({
    start(controller) {
      controller.enqueue(bytes);
      controller.close();
    },
  });
}

interface Compression {
  extension: string;
  magic: Buffer;
  decode(packed: Buffer, output: Output): Promise<void>;
}

const COMPRESSIONS: Compression[] = [
  {
    extension: '.gz',
    magic: Buffer.from('1f8b', 'hex'),
    decode: (packed, output) => output.writeAll(createGunzip({ chunkSize: CHUNK_BYTES }).end(packed)),
  },
  {
    extension: '.xz',
    magic: XZ_MAGIC,
    async decode(packed, output) {
      const xz = await import('xz-decompress');
      // Node gives this CommonJS module's exports as its default, and TypeScript loaders give them by name.
      const { XzReadableStream } = xz.default ?? xz;
      // Each stream is unpacked on its own, since the library stops early at a stream that ends where its buffer does.
      for (let start = 0, end = 0; end < packed.length; start = end) {
        const next = packed.indexOf(XZ_MAGIC, start + 1);
        end = next < 0 ? packed.length : next;
        await output.writeAll(new XzReadableStream(streamOf(packed.subarray(start, end))));
      }
    },
  },
  {
    extension: '.lzma',
    // The format has no magic number. These are the settings that encoders use unless told otherwise.
    magic: Buffer.from('5d00', 'hex'),
    async decode(packed, output) {
      const { default: lzma } = await import('lzma-purejs');
      // The library allocates the header's dictionary size at once. More than the size limit could never be used.
      packed.writeUInt32LE(Math.min(packed.readUInt32LE(1), MAX_FILE_BYTES), 1);
      lzma.decompressFile(new Input(packed), output);
    },
  },
  {
    extension: '.bz2',
    magic: Buffer.from('BZh'),
    async decode(packed, output) {
      const { default: bunzip } = await import('seek-bzip');
      // Each stream is unpacked on its own, since the library's loop accepts a file that is cut between two blocks.
      const input = new Input(packed);
      while (!input.atEnd()) bunzip.decode(input, output);
    },
  },
];

export const COMPRESSED_EXTENSIONS = COMPRESSIONS.map(({ extension }) => extension);

/** Unpacks a file, judging by its content before its name: browsers unpack some downloads but keep their names. */
export async function unpack(bytes: Buffer, extension: string, mostKept = TRUSTED_BYTES): Promise<Uint8Array> {
  const compression =
    COMPRESSIONS.find(({ magic }) => magic.equals(bytes.subarray(0, magic.length))) ??
    COMPRESSIONS.find((each) => each.extension === extension && extension === '.lzma');
  if (!compression) return bytes;
  const output = new Output(mostKept);
  try {
    await compression.decode(bytes, output);
  } catch (error) {
    if (error instanceof ParseError) throw error;
    throw new ParseError(
      `The ${compression.extension} data is damaged or cut short (${messageOf(error)}). Copy or download the file again.`,
    );
  }
  return output.bytes() ?? unpack(bytes, extension, MAX_FILE_BYTES);
}

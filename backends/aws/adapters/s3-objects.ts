import type { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import {
  DeleteObjectsCommand,
  GetObjectCommand,
  PutObjectCommand,
  paginateListObjectsV2,
  type S3Client,
} from '@aws-sdk/client-s3';
import type { ObjectStore } from '../../../shared/sweep/ports.js';
import { DELETES_PER_BATCH, PARTS_AT_ONCE, sweepPrefix, UPLOAD_PART_BYTES } from '../layout.js';
import { inBatches, inParallel } from './batches.js';
import type { Connection } from './clients.js';
import { isAwsError } from './errors.js';
import { type ByteRange, cutIntoParts, Upload } from './multipart.js';

type Chunks = AsyncIterable<string> | Iterable<string | Uint8Array>;

/** Yields parts of the full size, and then one that is shorter and may be empty. */
async function* partsOf(chunks: Chunks): AsyncGenerator<Buffer> {
  let held: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
    held.push(bytes);
    size += bytes.length;
    if (size < UPLOAD_PART_BYTES) continue;
    let rest = Buffer.concat(held);
    for (; rest.length >= UPLOAD_PART_BYTES; rest = rest.subarray(UPLOAD_PART_BYTES)) {
      yield rest.subarray(0, UPLOAD_PART_BYTES);
    }
    held = [rest];
    size = rest.length;
  }
  yield Buffer.concat(held);
}

export class S3Objects implements ObjectStore {
  private readonly s3: S3Client;
  private readonly bucket: string;

  constructor(
    { s3, resources }: Connection,
    private readonly sweep: string,
  ) {
    this.s3 = s3;
    this.bucket = resources.bucket;
  }

  async get(key: string): Promise<Uint8Array | undefined> {
    const stream = await this.getStream(key);
    return stream && buffer(stream);
  }

  async getStream(key: string): Promise<Readable | undefined> {
    try {
      return (await this.s3.send(new GetObjectCommand(this.place(key)))).Body as Readable;
    } catch (error) {
      if (isAwsError(error, 'NoSuchKey')) return undefined;
      throw error;
    }
  }

  put(key: string, body: Uint8Array | string): Promise<void> {
    return this.putStream(key, [body]);
  }

  putStream(key: string, chunks: Chunks): Promise<void> {
    const place = this.place(key);
    return Upload.of(this.s3, place, async (upload) => {
      let number = 0;
      for await (const Body of partsOf(chunks)) {
        if (number === 0 && Body.length < UPLOAD_PART_BYTES)
          await this.s3.send(new PutObjectCommand({ ...place, Body }));
        else if (Body.length > 0) await upload.put(number++, Body);
      }
    });
  }

  /** Joins these objects into one. Only ranges that are too small for S3 to copy are downloaded. */
  concatenate(key: string, sources: readonly { key: string; bytes: number }[]): Promise<void> {
    const placeOf = ({ source }: ByteRange): { Bucket: string; Key: string } => this.place(sources[source].key);
    const rangeOf = ({ start, end }: ByteRange): string => `bytes=${start}-${end - 1}`;
    const read = async (segment: ByteRange): Promise<Buffer> => {
      const { Body } = await this.s3.send(new GetObjectCommand({ ...placeOf(segment), Range: rangeOf(segment) }));
      return buffer(Body as Readable);
    };
    return Upload.of(this.s3, this.place(key), async (upload) => {
      async function store(segments: ByteRange[], number: number): Promise<void> {
        const [first] = segments;
        if (segments.length === 1)
          return upload.copy(number, placeOf(first), first.start > 0 ? rangeOf(first) : undefined);
        return upload.put(number, Buffer.concat(await inParallel(segments, read)));
      }
      await inParallel(cutIntoParts(sources.map(({ bytes }) => bytes)), store, PARTS_AT_ONCE);
    });
  }

  /** Returns the size of each object whose key has this beginning. */
  async list(beginning = ''): Promise<Map<string, number>> {
    const sizes = new Map<string, number>();
    const { Bucket, Key: Prefix } = this.place(beginning);
    for await (const { Contents = [] } of paginateListObjectsV2({ client: this.s3 }, { Bucket, Prefix })) {
      for (const { Key = '', Size = 0 } of Contents) sizes.set(Key.slice(sweepPrefix(this.sweep).length), Size);
    }
    return sizes;
  }

  delete(keys: readonly string[]): Promise<void> {
    return inBatches(keys, DELETES_PER_BATCH.objects, async (batch) => {
      const Delete = { Objects: batch.map((key) => ({ Key: this.place(key).Key })), Quiet: true };
      const { Errors = [] } = await this.s3.send(new DeleteObjectsCommand({ Bucket: this.bucket, Delete }));
      const denial = Errors.find(({ Code }) => Code === 'AccessDenied');
      if (denial) throw Object.assign(new Error(denial.Message), { name: denial.Code });
      return batch.filter((key) => Errors.some(({ Key }) => Key === this.place(key).Key));
    });
  }

  private place(key: string): { Bucket: string; Key: string } {
    return { Bucket: this.bucket, Key: sweepPrefix(this.sweep) + key };
  }
}

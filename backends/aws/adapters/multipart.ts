import {
  AbortMultipartUploadCommand,
  type CompletedPart,
  CompleteMultipartUploadCommand,
  CreateMultipartUploadCommand,
  type S3Client,
  UploadPartCommand,
  UploadPartCopyCommand,
} from '@aws-sdk/client-s3';
import { LEAST_PART_BYTES } from '../layout.js';

interface Place {
  Bucket: string;
  Key: string;
}

type Begun = Place & { UploadId: string | undefined };

/** A range of bytes in one of the objects to be joined. */
export interface ByteRange {
  source: number;
  start: number;
  end: number;
}

/** Cuts objects of these sizes into parts that S3 accepts. A part of several segments is under 15 MiB. */
export function cutIntoParts(sizes: readonly number[]): ByteRange[][] {
  const parts: ByteRange[][] = [];
  let lacking = 0;
  for (const [source, size] of sizes.entries()) {
    // This object fills up the last part. All of it goes there, unless its remainder is large enough to be a part.
    const taken = lacking <= 0 ? 0 : size - lacking >= LEAST_PART_BYTES ? lacking : size;
    if (taken > 0) parts[parts.length - 1].push({ source, start: 0, end: taken });
    lacking -= taken;
    if (taken === size) continue;
    parts.push([{ source, start: taken, end: size }]);
    lacking = LEAST_PART_BYTES - (size - taken);
  }
  return parts;
}

/** A multipart upload, which is created when it gets its first part. Parts count from 0. */
export class Upload {
  private readonly parts: CompletedPart[] = [];
  private begun?: Promise<Begun>;

  private constructor(
    private readonly s3: S3Client,
    private readonly place: Place,
  ) {}

  /** Creates the object, provided that `fill` succeeds and adds at least one part. */
  static async of(s3: S3Client, place: Place, fill: (upload: Upload) => Promise<void>): Promise<void> {
    const upload = new Upload(s3, place);
    try {
      await fill(upload);
      if (!upload.begun) return;
      const MultipartUpload = { Parts: upload.parts };
      await s3.send(new CompleteMultipartUploadCommand({ ...(await upload.begun), MultipartUpload }));
    } catch (error) {
      // If this fails too, the bucket's lifecycle rule removes the parts.
      await upload.begun?.then((begun) => s3.send(new AbortMultipartUploadCommand(begun))).catch(() => {});
      throw error;
    }
  }

  async put(number: number, Body: Uint8Array): Promise<void> {
    const PartNumber = number + 1;
    const { ETag } = await this.s3.send(new UploadPartCommand({ ...(await this.begin()), PartNumber, Body }));
    this.parts[number] = { ETag, PartNumber };
  }

  async copy(number: number, { Bucket, Key }: Place, CopySourceRange?: string): Promise<void> {
    // S3 reads a "+" in this header as a space, and encodeURI would leave one as it is.
    const CopySource = `${Bucket}/${Key}`.split('/').map(encodeURIComponent).join('/');
    const part = { PartNumber: number + 1, CopySource, CopySourceRange };
    const { CopyPartResult } = await this.s3.send(new UploadPartCopyCommand({ ...(await this.begin()), ...part }));
    this.parts[number] = { ETag: CopyPartResult?.ETag, PartNumber: part.PartNumber };
  }

  private begin(): Promise<Begun> {
    this.begun ??= this.s3
      .send(new CreateMultipartUploadCommand(this.place))
      .then(({ UploadId }) => ({ ...this.place, UploadId }));
    return this.begun;
  }
}

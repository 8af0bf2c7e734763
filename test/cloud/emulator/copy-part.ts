import type { Call } from './calls.js';
import type { Reply } from './servers.js';

/** Plays UploadPartCopy, which fauxqs lacks, as a download and an upload. */
export async function copyPart(call: Call, forward: (call: Call) => Promise<Reply>): Promise<Reply> {
  const { 'x-amz-copy-source': source, 'x-amz-copy-source-range': range, ...headers } = call.headers;
  const read = await forward({
    ...call,
    method: 'GET',
    url: `/${String(source).replaceAll('+', '%20')}`,
    headers: { ...headers, ...(range && { range: String(range) }) },
  });
  if (read.status >= 300) return read;
  const written = await forward({
    ...call,
    headers: { ...headers, 'content-type': 'application/octet-stream' },
    body: read.body,
  });
  if (written.status >= 300) return written;
  const body = Buffer.from(`<CopyPartResult><ETag>${written.headers.etag}</ETag></CopyPartResult>`);
  return { status: 200, headers: { 'content-type': 'application/xml' }, body };
}

import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { buffer } from 'node:stream/consumers';

export const REGION = 'us-east-1';
export const ACCOUNT = '000000000000';

export const arn = (service: string, name: string): string =>
  service === 's3' ? `arn:aws:s3:::${name}` : `arn:aws:${service}:${REGION}:${ACCOUNT}:${name}`;

interface Keyed {
  pk?: { S: string };
}

interface Sent {
  MessageBody?: string;
  MessageGroupId?: string;
}

/** The parts of the JSON requests that the emulator looks into. */
interface Input extends Sent {
  QueueUrl?: string;
  Entries?: (Sent & { Id: string; DelaySeconds?: number })[];
  ReceiptHandle?: string;
  VisibilityTimeout?: number;
  Name?: string;
  TableName?: string;
  Key?: Keyed;
  Item?: Keyed;
  RequestItems?: Record<string, { Keys: Keyed[] } | { DeleteRequest: { Key: Keyed } }[]>;
  ExpressionAttributeValues?: Record<string, { S: string }>;
}

/** One HTTP request to AWS, and what IAM would make of it. */
export interface Call {
  method: string;
  url: string;
  headers: IncomingHttpHeaders;
  body: Buffer;
  accessKey: string;
  service: string;
  operation: string;
  /** The JSON body. It is empty for S3. */
  input: Input;
  action: string;
  resource: string;
  /** The partition keys that a DynamoDB call touches. */
  leadingKeys: string[];
}

const ACTION_OF: Record<string, string> = {
  SendMessageBatch: 'SendMessage',
  DeleteMessageBatch: 'DeleteMessage',
  CreateMultipartUpload: 'PutObject',
  UploadPart: 'PutObject',
  UploadPartCopy: 'PutObject',
  ListObjects: 'ListBucket',
  DeleteObjects: 'DeleteObject',
  CompleteMultipartUpload: 'PutObject',
};

function s3Operation(method: string, { pathname, searchParams }: URL, headers: IncomingHttpHeaders): string {
  const verb = method[0] + method.slice(1).toLowerCase();
  if (searchParams.has('list-type')) return 'ListObjects';
  if (searchParams.has('delete')) return 'DeleteObjects';
  if (searchParams.has('uploadId') && headers['x-amz-copy-source']) return 'UploadPartCopy';
  if (searchParams.has('uploads')) return 'CreateMultipartUpload';
  if (!searchParams.has('uploadId')) return /^\/[^/]+\/./.test(pathname) ? `${verb}Object` : `${verb}Bucket`;
  return method === 'PUT' ? 'UploadPart' : method === 'POST' ? 'CompleteMultipartUpload' : 'AbortMultipartUpload';
}

/** S3 reads a "+" in a path or a copy source as a space. */
export const decodeKey = (encoded: string): string => decodeURIComponent(encoded.replaceAll('+', ' '));

function resourceName(service: string, input: Input, { pathname }: URL): string {
  if (service === 's3') return decodeKey(pathname.replace(/^\/|\/$/g, ''));
  if (service === 'ssm') return `parameter${input.Name}`;
  if (service === 'sqs') return input.QueueUrl?.split('/').at(-1) ?? '';
  return `table/${input.TableName ?? Object.keys(input.RequestItems ?? {}).join()}`;
}

function leadingKeys(operation: string, input: Input): string[] {
  if (operation === 'Query') return Object.values(input.ExpressionAttributeValues ?? {}).map(({ S }) => S);
  const inBatch = Object.values(input.RequestItems ?? {}).flatMap((request) =>
    'Keys' in request ? request.Keys : request.map(({ DeleteRequest }) => DeleteRequest.Key),
  );
  return [input.Key, input.Item, ...inBatch].flatMap((keyed) => keyed?.pk?.S ?? []);
}

export async function readCall(request: IncomingMessage): Promise<Call> {
  const { method = '', headers } = request;
  const url = (request.url ?? '').replaceAll('+', '%20');
  const [, accessKey = '', service = ''] =
    /Credential=([^/]+)\/\d+\/[^/]+\/([^/]+)/.exec(headers.authorization ?? '') ?? [];
  const body = await buffer(request);
  const target = headers['x-amz-target']?.toString().split('.')[1];
  const location = new URL(url, 'http://gateway');
  const operation = target ?? s3Operation(method, location, headers);
  const input: Input = target ? JSON.parse(body.toString()) : {};
  const action = `${service}:${ACTION_OF[operation] ?? operation}`;
  const resource = arn(service, resourceName(service, input, location));
  const keys = leadingKeys(operation, input);
  return { method, url, headers, body, accessKey, service, operation, input, action, resource, leadingKeys: keys };
}

export type Request = Pick<Call, 'action' | 'resource' | 'leadingKeys'>;

/** All that IAM must allow for the call. */
export function requestsOf(call: Call): Request[] {
  if (call.operation === 'DeleteObjects') {
    const keys = [...call.body.toString().matchAll(/<Key>(.*?)<\/Key>/g)];
    return keys.map(([, key]) => ({ ...call, resource: `${call.resource}/${key}` }));
  }
  const source = call.headers['x-amz-copy-source']?.toString();
  return source ? [call, { ...call, action: 's3:GetObject', resource: arn('s3', decodeKey(source)) }] : [call];
}

/** The operation and the kind of thing that it touches, such as "UpdateItem done root" or "GetObject instances". */
export function stepOf({ service, operation, resource, input, leadingKeys: [key] }: Call): string {
  if (input.ExpressionAttributeValues?.[':settled']) return 'UpdateItem done settled';
  if (input.ExpressionAttributeValues?.[':activeAt']) return 'UpdateItem usage close';
  // The retry of a partly failed read may begin with another key, and is still the same step.
  if (/^Batch/.test(operation)) return `${operation} ${key.split('#')[0]}`;
  if (service === 'dynamodb') return `${operation} ${key.replace(/#.*?(#root)?$/, '$1').replace('#', ' ')}`;
  if (service === 'sqs') return `${operation} ${/FanOut|(Long)?Worker|Aggregator/.exec(resource)?.[0]}`;
  return `${operation} ${/\/store\/(\w+)\//.exec(resource)?.[1] ?? resource.split('/').at(-1)}`;
}

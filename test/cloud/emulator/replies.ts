import type { Call } from './calls.js';
import type { Reply } from './servers.js';

export function jsonReply(status: number, content: object): Reply {
  return {
    status,
    headers: { 'content-type': 'application/x-amz-json-1.0' },
    body: Buffer.from(JSON.stringify(content)),
  };
}

/** An error in the form that the call's service uses. */
export function errorReply({ service }: Call, status: number, code: string, message: string): Reply {
  if (service !== 's3') return jsonReply(status, { __type: code, message });
  const body = Buffer.from(`<Error><Code>${code}</Code><Message>${message}</Message></Error>`);
  return { status, headers: { 'content-type': 'application/xml' }, body };
}

export const serverError = (call: Call): Reply => errorReply(call, 500, 'InternalError', 'An injected server error.');

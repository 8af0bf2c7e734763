import { createServer } from 'node:http';
import { sqsCalls, totalUsage, type Usage } from '../../../backends/aws/estimate/prices.js';
import { messageOf } from '../../../shared/support/errors.js';
import { type Call, type Request, readCall, requestsOf } from './calls.js';
import { Chains } from './chains.js';
import { allows, type Statement } from './policy.js';
import { errorReply, jsonReply } from './replies.js';
import { close, LOOPBACK, listen, type Reply, type Servers } from './servers.js';
import { isWrite, unitsOf, WriteLimits } from './write-limits.js';

/** The invocation that a function's call belongs to. */
export interface Invocation {
  messageType: string;
  /** Whether a failure would send a message to the dead letters. */
  isLastChance: boolean;
  /** The length of the chain of invocations that ends with this one. */
  chain: number;
  kill(): void;
}

export interface Caller {
  /** An administrator's calls are the emulator's own: they are not checked, counted or disturbed. */
  kind: 'administrator' | 'command' | 'function' | 'poller';
  name: string;
  statements: readonly Statement[];
  invocation?: Invocation;
}

/** Stands between a caller and the service. Returning nothing drops the connection. */
export type Interceptor = (
  call: Call,
  caller: Caller,
  forward: (call: Call) => Promise<Reply>,
) => Promise<Reply | undefined>;

/** The one endpoint of the emulated AWS. It knows callers by their access keys, and plays IAM and Parameter Store. */
export class Gateway {
  endpoint = '';
  interceptor?: Interceptor;
  readonly parameters = new Map<string, string>();
  /** Counts by "service operation". Polls of an empty queue are left out, since their number depends on time alone. */
  readonly requests = new Map<string, number>();
  readonly denied = new Set<string>();
  readonly writeLimits = new WriteLimits();
  readonly chains = new Chains();
  /** When each message that a function has hidden is due again, by receipt handle. The event source scales the wait. */
  readonly dueAt = new Map<string, number>();
  /** What AWS would bill, counted without the functions' help. */
  usage = totalUsage([]);
  private readonly callers = new Map<string, Caller>();
  private readonly server = createServer(async (request, response) => {
    const reply = await readCall(request)
      .then((call) => this.answer(call))
      .catch((error) => jsonReply(500, { __type: 'EmulatorError', message: messageOf(error) }));
    if (!reply) return response.destroy();
    response.writeHead(reply.status, reply.headers).end(reply.body);
  });

  constructor(private readonly servers: Servers) {}

  async start(): Promise<void> {
    this.endpoint = `http://${LOOPBACK}:${await listen(this.server)}`;
  }

  async stop(): Promise<void> {
    await close(this.server);
  }

  charge(usage: Partial<Usage>): void {
    this.usage = totalUsage([this.usage, usage]);
  }

  /** Returns the caller's access key. */
  admit(caller: Caller): string {
    const accessKey = `emulated-${caller.kind}-${this.callers.size}`;
    this.callers.set(accessKey, caller);
    return accessKey;
  }

  private async answer(call: Call): Promise<Reply | undefined> {
    const caller = this.callers.get(call.accessKey);
    if (!caller) return errorReply(call, 403, 'UnrecognizedClientException', 'The security token is invalid.');
    if (caller.kind === 'administrator') return this.servers.forward(call);

    const serve = (sent: Call): Promise<Reply> => this.serve(sent, caller);
    const reply = await (this.interceptor && caller.kind !== 'poller'
      ? this.interceptor(call, caller, serve)
      : serve(call));
    if (call.operation !== 'ReceiveMessage' || reply?.body.includes('ReceiptHandle')) {
      const name = `${call.service} ${call.operation}`;
      this.requests.set(name, (this.requests.get(name) ?? 0) + 1);
      if (call.service === 'sqs') this.charge(sqsCalls(1));
      if (call.service === 's3') this.charge(call.operation === 'GetObject' ? { s3Gets: 1 } : { s3Puts: 1 });
    }
    return reply;
  }

  private async serve(call: Call, caller: Caller): Promise<Reply> {
    const Value = this.parameters.get(call.input.Name ?? '');
    if (call.service === 'ssm' && !Value) return errorReply(call, 400, 'ParameterNotFound', '');
    const refused = requestsOf(call).find((request) => !allows(caller.statements, request));
    if (refused) return this.deny(call, refused, caller);
    if (call.service === 'ssm') return jsonReply(200, { Parameter: { Value } });

    if (call.operation === 'ChangeMessageVisibility') {
      const { ReceiptHandle = '', VisibilityTimeout = 0 } = call.input;
      this.dueAt.set(ReceiptHandle, Date.now() + 1000 * VisibilityTimeout);
      return jsonReply(200, {});
    }

    this.chains.noteSent(call, caller.invocation?.chain);
    const reply = await this.writeLimits.serve(call, (admitted) => this.forwardCharging(admitted));
    if (call.operation !== 'GetObject' || reply.status !== 404) return reply;
    // S3 admits that a key is missing only to those who may list the bucket.
    const listing = { ...call, action: 's3:ListBucket', resource: call.resource.split('/')[0] };
    return allows(caller.statements, listing) ? reply : this.deny(call, listing, caller);
  }

  private async forwardCharging(call: Call): Promise<Reply> {
    const reply = await this.servers.forward(call);
    if (call.service === 'dynamodb')
      this.charge({ [isWrite(call) ? 'writeUnits' : 'readUnits']: unitsOf(call, reply) });
    return reply;
  }

  private deny(call: Call, { action, resource }: Request, { name }: Caller): Reply {
    const message = `User: ${name} is not authorized to perform: ${action} on resource: ${resource}`;
    this.denied.add(`${name}: ${action}`);
    return errorReply(call, 403, call.service === 's3' ? 'AccessDenied' : 'AccessDeniedException', message);
  }
}

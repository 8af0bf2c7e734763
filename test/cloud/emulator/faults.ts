import { seedFrom, Xoshiro } from '../../../shared/support/random.js';
import { type Call, stepOf } from './calls.js';
import type { Caller, Interceptor } from './gateway.js';
import { errorReply, jsonReply, serverError } from './replies.js';
import type { Reply } from './servers.js';

/** The chance of each fault when a step is first seen. It falls as the step recurs, so rare steps get their share. */
const CHANCES = {
  'killed functions': 0.08,
  'throttled calls': 0.04,
  'server errors': 0.06,
  'calls failed on every retry': 0.02,
  'lost replies to writes': 0.15,
  'partly failed batches': 0.4,
  'duplicated messages': 0.15,
  'delayed messages': 0.15,
  'reordered batches': 0.6,
};

export type Fault = keyof typeof CHANCES;

const THROTTLING: Record<string, [status: number, code: string]> = {
  s3: [503, 'SlowDown'],
  sqs: [400, 'RequestThrottled'],
  dynamodb: [400, 'ProvisionedThroughputExceededException'],
  ssm: [400, 'ThrottlingException'],
};

type Forward = (call: Call) => Promise<Reply>;

const withInput = (call: Call, changes: Call['input']): Call => ({
  ...call,
  body: Buffer.from(JSON.stringify({ ...call.input, ...changes })),
});

const amended = (reply: Reply, additions: object): Reply =>
  reply.status === 200 ? jsonReply(200, { ...JSON.parse(reply.body.toString()), ...additions }) : reply;

/**
 * Faults that a sweep must survive. None can dead-letter a message, because a message's last delivery is left alone.
 * None can fail the command, because of its calls only an SDK's first two tries and every other batch are disturbed.
 */
export class Faults {
  readonly counts = Object.fromEntries(Object.keys(CHANCES).map((fault) => [fault, 0])) as Record<Fault, number>;
  /** Every place seen at which a function can be killed, and how often it was. */
  readonly kills = new Map<string, number>();
  private readonly random: Xoshiro;
  private readonly seen = new Map<string, number>();
  private readonly doomedCalls = new Set<unknown>();
  private readonly hadPartialBatch = new Set<Caller>();

  constructor(seed: number) {
    this.random = new Xoshiro(seedFrom('faults', seed));
  }

  readonly intercept: Interceptor = async (call, caller, forward) => {
    const { invocation } = caller;
    if (invocation?.isLastChance) return forward(call);
    const step = `${caller.name} (${invocation?.messageType}) ${stepOf(call)}`;
    if (this.killed(caller, `${step}: before`)) return undefined;

    const callId = call.headers['amz-sdk-invocation-id'];
    if (invocation && this.strikes('calls failed on every retry', step)) this.doomedCalls.add(callId);
    if (this.doomedCalls.has(callId)) return serverError(call);
    const isEarlyTry = /attempt=[12];/.test(String(call.headers['amz-sdk-request']));
    if (isEarlyTry && this.strikes('throttled calls', step))
      return errorReply(call, ...THROTTLING[call.service], 'Slow down.');
    if (isEarlyTry && this.strikes('server errors', step)) return serverError(call);

    const reply = await this.serve(call, caller, step, forward);
    if (this.killed(caller, `${step}: after`)) return undefined;
    const wrote = reply.status === 200 && !/Get|Query|List/.test(call.operation);
    return isEarlyTry && wrote && this.strikes('lost replies to writes', step) ? undefined : reply;
  };

  private strikes(fault: Fault, step: string): boolean {
    const times = (this.seen.get(fault + step) ?? 0) + 1;
    this.seen.set(fault + step, times);
    // A kill costs a cold start and an outage costs the SDK's whole backoff, so these two fade faster.
    const isCostly = fault === 'killed functions' || fault === 'calls failed on every retry';
    if (this.random.fraction() >= CHANCES[fault] / times ** (isCostly ? 2 : 0.5)) return false;
    this.counts[fault]++;
    return true;
  }

  private killed({ invocation }: Caller, place: string): boolean {
    if (!invocation) return false;
    const strikes = this.strikes('killed functions', place);
    this.kills.set(place, (this.kills.get(place) ?? 0) + Number(strikes));
    if (strikes) invocation.kill();
    return strikes;
  }

  private serve(call: Call, caller: Caller, step: string, forward: Forward): Promise<Reply> {
    if (!/Batch/.test(call.operation)) return forward(call);
    const isPartial = !this.hadPartialBatch.delete(caller) && this.strikes('partly failed batches', step);
    if (isPartial) this.hadPartialBatch.add(caller);
    if (call.operation === 'SendMessageBatch') return this.sendBatch(call, isPartial, step, forward);
    if (!isPartial) return forward(call);
    return call.operation === 'BatchGetItem'
      ? this.getPartOfBatch(call, forward)
      : this.writePartOfBatch(call, forward);
  }

  private async sendBatch(call: Call, isPartial: boolean, step: string, forward: Forward): Promise<Reply> {
    const all = call.input.Entries ?? [];
    const [accepted, refused] = isPartial ? this.split(all) : [all, []];
    const Failed = refused.map(({ Id }) => ({ Id, Code: 'InternalError', SenderFault: false }));
    if (accepted.length === 0) return jsonReply(200, { Successful: [], Failed });

    const Entries = accepted.map((entry) =>
      this.strikes('delayed messages', step) ? { ...entry, DelaySeconds: 1 } : entry,
    );
    if (Entries.length > 1 && this.strikes('reordered batches', step)) Entries.reverse();
    const copies = accepted.filter(() => this.strikes('duplicated messages', step));
    if (copies.length > 0) await forward(withInput(call, { Entries: copies }));
    return amended(await forward(withInput(call, { Entries })), { Failed });
  }

  private async getPartOfBatch(call: Call, forward: Forward): Promise<Reply> {
    const [[table, request]] = Object.entries(call.input.RequestItems ?? {});
    const [served, left] = this.split(request.Keys);
    const UnprocessedKeys = { [table]: { ...request, Keys: left } };
    if (served.length === 0) return jsonReply(200, { Responses: {}, UnprocessedKeys });
    const reply = await forward(withInput(call, { RequestItems: { [table]: { ...request, Keys: served } } }));
    // The server may itself leave keys unprocessed, when a reply grows too large.
    left.push(...(JSON.parse(reply.body.toString()).UnprocessedKeys?.[table]?.Keys ?? []));
    return amended(reply, { UnprocessedKeys });
  }

  private async writePartOfBatch(call: Call, forward: Forward): Promise<Reply> {
    const [[table, requests]] = Object.entries(call.input.RequestItems ?? {});
    const [served, left] = this.split(requests);
    const UnprocessedItems = { [table]: left };
    if (served.length === 0) return jsonReply(200, { UnprocessedItems });
    return amended(await forward(withInput(call, { RequestItems: { [table]: served } })), { UnprocessedItems });
  }

  /** Splits entries at random into two lists, of which the second is never empty. */
  private split<Entry>(entries: Entry[]): [Entry[], Entry[]] {
    const certain = this.random.below(entries.length);
    const second = entries.filter((_, position) => position === certain || this.random.fraction() < 0.3);
    return [entries.filter((entry) => !second.includes(entry)), second];
  }
}

import * as z from 'zod/mini';
import type { QueueName } from './settings.js';

const count = z.int().check(z.gte(0));
const flag = z.optional(z.boolean());

const origin = {
  sweep: z.string().check(z.minLength(1), z.maxLength(200)),
  submission: count,
  /** The sweep's `createdAt`, which distinguishes it from a deleted sweep with the same id. */
  since: z.optional(count),
};

// Messages carry numbers, never data or code, and may arrive late or more than once.
const schema = z.discriminatedUnion('type', [
  /** `sweep` queues the first batches, `rest` the others. `report` starts the aggregation, and `join` ends it. */
  z.strictObject({ type: z.literal(['sweep', 'rest', 'report', 'join']), ...origin }),
  z.strictObject({ type: z.literal('batch'), batch: count, ...origin }),
  /** Queues the chosen jobs of an instance batch. Format 1 sent it without `jobs`, for all of them. */
  z.strictObject({ type: z.literal('slice'), slice: count, jobs: z.optional(z.array(count)), ...origin }),
  z.strictObject({
    type: z.literal('job'),
    job: count,
    /** The job is part of the trial. */
    trial: flag,
    /** The job is for the long worker. */
    long: flag,
    /** Some of the job's runs were reused from other sweeps. */
    reused: flag,
    /** Format 2 set this on a job that later batches were waiting for. */
    opens: z.optional(count),
    ...origin,
  }),
  /** Aggregates one partition. */
  z.strictObject({ type: z.literal('piece'), piece: count, ...origin }),
]);

export type LabMessage = z.infer<typeof schema>;

/** The submission that caused a message. Cancellations and failures are recorded by submission. */
export type Origin = Pick<LabMessage, keyof typeof origin>;

type WithoutOrigin<Message> = Message extends unknown ? Omit<Message, keyof Origin> : never;

/** What a message asks for. */
export type Work = WithoutOrigin<LabMessage>;

export type MessageOf<Type extends Work['type']> = LabMessage & { type: Type };

export const isAggregation = ({ type }: Work): boolean => type === 'report' || type === 'piece' || type === 'join';

export function queueOf(work: Work): QueueName {
  if (work.type === 'job') return work.long ? 'long' : 'job';
  return isAggregation(work) ? 'report' : 'plan';
}

/** A name that is unique within a submission, such as "job#12" or "report". */
export function workName(work: Work): string {
  if (work.type === 'slice' && work.jobs) return `slice#${work.slice}#${work.jobs[0]}`;
  return work.type in work ? `${work.type}#${Reflect.get(work, work.type)}` : work.type;
}

/** A message that no part of this release could have sent. It ends in the dead-letter queue, which raises an alarm. */
class MalformedMessageError extends Error {
  override name = 'MalformedMessageError';
}

export function parseMessage<Type extends Work['type']>(body: string, types: readonly Type[]): MessageOf<Type> {
  try {
    const message = schema.parse(JSON.parse(body));
    if (types.some((type) => type === message.type)) return message as MessageOf<Type>;
  } catch {
    // Invalid JSON and a wrong shape get the same error, below, as a message of another type.
  }
  throw new MalformedMessageError(`Expected a message of type ${types.join(' or ')}, and got: ${body.slice(0, 200)}`);
}

import * as z from 'zod/mini';
import { QUEUE_OF } from './settings.js';

/** What a message asks for. Messages carry keys, never data or code, and may arrive late or more than once. */
export type Work =
  | { type: 'sweep' }
  | { type: 'batch'; batch: number }
  /** Only format 1 sends it, and some may be waiting when a lab is upgraded. */
  | { type: 'slice'; slice: number }
  /** `opens` is the batch whose successors wait for this job. `reused` says that some of its runs are stored. */
  | { type: 'job'; job: number; opens?: number; reused?: boolean }
  | { type: 'report' }
  | { type: 'piece'; piece: number }
  | { type: 'join' };

/** The submission that caused a message, by which it is cancelled and its failure is filed. */
export interface Origin {
  sweep: string;
  submission: number;
  /** The sweep's `createdAt`, which tells it from a deleted sweep of the same id. */
  since?: number;
}

export type LabMessage = Work & Origin;

export type MessageOf<Type extends Work['type']> = Extract<LabMessage, { type: Type }>;

export const isAggregation = ({ type }: Work): boolean => QUEUE_OF[type] === 'report';

export const batchMessages = (batches: readonly number[]): Work[] => batches.map((batch) => ({ type: 'batch', batch }));

/** For instance "job#12" or "report". */
export function nameOf(work: Work): string {
  return work.type in work ? `${work.type}#${Reflect.get(work, work.type)}` : work.type;
}

const count = z.int().check(z.gte(0));
const origin = {
  sweep: z.string().check(z.minLength(1), z.maxLength(200)),
  submission: count,
  since: z.optional(count),
};
const schema = z.discriminatedUnion('type', [
  z.object({ type: z.literal(['sweep', 'report', 'join']), ...origin }),
  z.object({ type: z.literal('batch'), batch: count, ...origin }),
  z.object({ type: z.literal('slice'), slice: count, ...origin }),
  z.object({
    type: z.literal('job'),
    job: count,
    opens: z.optional(count),
    reused: z.optional(z.boolean()),
    ...origin,
  }),
  z.object({ type: z.literal('piece'), piece: count, ...origin }),
]);

/** Nothing in sawsweep sends such a message. It ends in the dead-letter queue, whose alarm tells the lab. */
export class MalformedMessageError extends Error {
  override name = 'MalformedMessageError';
}

export function parseMessage<Type extends Work['type']>(body: string, types: readonly Type[]): MessageOf<Type> {
  try {
    const message: LabMessage = schema.parse(JSON.parse(body));
    if (types.some((type) => type === message.type)) return message as MessageOf<Type>;
  } catch {
    // Reported below, like a message meant for another function.
  }
  throw new MalformedMessageError(`Expected a message of type ${types.join(' or ')}, and got: ${body.slice(0, 200)}`);
}

import { totalUsage, type Usage } from '../estimate/prices.js';
import { type ItemKey, LEAST_WRITE_SHARDS, soleItemKey } from '../layout.js';
import type { Table } from './table.js';

/** An invocation is recorded before it starts work, so that a crash or a timeout cannot hide it. */
export interface Invocation {
  /** Eight hex digits of the digest of the message's id. */
  message: string;
  submission: number;
  isJob: boolean;
  startedAt: number;
  allowedMs: number;
  memoryMb: number;
}

interface WriteShard extends Partial<Usage> {
  /** The invocations that have not reported their end. */
  open?: Set<string>;
  /** The invocations that reported a failed job. They are removed when the job succeeds. */
  failed?: Set<string>;
  activeAt?: number;
  checkedAt?: number;
}

export interface UsageSummary {
  /** The usage includes the time of invocations that are running or have crashed. */
  usage: Usage;
  /** When a function last finished with one of the sweep's messages, or 0. */
  activeAt: number;
  /** When a function last found the sweep within its limits, or 0. */
  checkedAt: number;
  running: Invocation[];
  /** Attempts at jobs that failed, timed out or crashed, and whose message has not succeeded since. */
  failed: Invocation[];
}

const textOf = ({ message, submission, isJob, startedAt, allowedMs, memoryMb }: Invocation): string =>
  [message, submission, Number(isJob), startedAt, allowedMs, memoryMb].join(' ');

function attemptsIn(texts: Iterable<string> = []): Invocation[] {
  return [...texts].map((text) => {
    const [message, ...numbers] = text.split(' ');
    const [submission, isJob, startedAt, allowedMs, memoryMb] = numbers.map(Number);
    return { message, submission, isJob: isJob === 1, startedAt, allowedMs, memoryMb };
  });
}

/** The time of a crash is unknown, so an invocation that never reports is charged up to its timeout. */
function usageSoFar({ startedAt, allowedMs, memoryMb }: Invocation): Partial<Usage> {
  const seconds = Math.min(Math.max(0, Date.now() - startedAt), allowedMs) / 1000;
  return { gbSeconds: (seconds * memoryMb) / 1024 };
}

const precedes = (attempt: Invocation, other: Invocation): boolean =>
  attempt.message === other.message && attempt.startedAt < other.startedAt;

function summarize(shards: readonly WriteShard[]): UsageSummary {
  const [running, ended]: Invocation[][] = [[], []];
  for (const shard of shards) {
    const open = attemptsIn(shard.open);
    const all = [...open, ...attemptsIn(shard.failed)];
    for (const attempt of open) {
      const isOver = Date.now() > attempt.startedAt + attempt.allowedMs || all.some((each) => precedes(attempt, each));
      (isOver ? ended : running).push(attempt);
    }
  }
  const latest = (time: 'activeAt' | 'checkedAt'): number => Math.max(0, ...shards.map((shard) => shard[time] ?? 0));
  return {
    usage: totalUsage([...shards, ...[...running, ...ended].map(usageSoFar)]),
    activeAt: latest('activeAt'),
    checkedAt: latest('checkedAt'),
    running,
    failed: [...ended.filter(({ isJob }) => isJob), ...shards.flatMap(({ failed }) => attemptsIn(failed))],
  };
}

export interface InvocationEnd {
  usage: Usage;
  /** A failure that is `forgiven` does not count towards stopping the sweep. */
  outcome: 'success' | 'forgiven' | 'failure';
  checkedAt?: number;
}

export interface OpenInvocation {
  /** The summary of the one write shard that holds the invocation. */
  share: UsageSummary;
  close(ending: InvocationEnd): Promise<void>;
}

/** Counts what a sweep's invocations cost, and which of them failed. The counters serve the limits, not completion. */
export class UsageCounters {
  readonly keys: ItemKey[];

  constructor(
    private readonly table: Table,
    { id, stripes: shards = LEAST_WRITE_SHARDS }: { id: string; stripes?: number },
  ) {
    this.keys = Array.from({ length: shards }, (_, shard) => soleItemKey('usage', id, shard));
  }

  async read(): Promise<UsageSummary> {
    return summarize((await this.table.getMany<WriteShard>(this.keys)).filter((shard) => shard !== undefined));
  }

  /** Records an invocation. All attempts at a message share a write shard, so a success can clear earlier failures. */
  async enter(attempt: Invocation): Promise<OpenInvocation> {
    const key = this.keys[Number.parseInt(attempt.message, 16) % this.keys.length];
    const own = textOf(attempt);
    const shard = await this.table.update<WriteShard>(key, { add: { open: new Set([own]) } });
    const earlier = (texts?: Set<string>): Invocation[] => attemptsIn(texts).filter((each) => precedes(each, attempt));

    const close = async ({ usage, outcome, checkedAt }: InvocationEnd): Promise<void> => {
      const [crashed, resolved] = outcome === 'success' ? [earlier(shard.open), earlier(shard.failed)] : [[], []];
      const changes = {
        set: { activeAt: Date.now(), ...(checkedAt && { checkedAt }) },
        add: {
          ...totalUsage([usage, ...crashed.map(usageSoFar)]),
          failed: outcome === 'failure' ? new Set([own]) : undefined,
        },
        subtract: {
          open: new Set([own, ...crashed.map(textOf)]),
          failed: resolved.length > 0 ? new Set(resolved.map(textOf)) : undefined,
        },
      };
      // The condition keeps a write whose reply was lost from being added twice.
      await this.table.updateIf(key, changes, { contains: { open: own } });
    };
    return { share: summarize([shard]), close };
  }
}

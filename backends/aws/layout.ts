import { createHash } from 'node:crypto';

// The keys of a lab's objects and items, which docs/aws-internals.md describes. The policies grant access by them.

export const sweepPrefix = (sweep: string): string => `sweeps/${sweep}/`;

/** A manifest is named by its digest, so racing submissions cannot overwrite each other. The item names the winner. */
export const manifestKey = (digest: string): string => `store/manifests/${digest}.json`;

/** The prefix of the results that a submitter found in other sweeps. Each object holds one batch. */
export const REUSED_RESULTS_PREFIX = 'store/taken/';
export const reusedResultsKey = (batch: number): string => `${REUSED_RESULTS_PREFIX}${batch}.json.gz`;

export const hashOfCode = (code: string | Uint8Array): string => createHash('sha256').update(code).digest('hex');
export const uploadKey = (hash: string): string => `store/uploads/${hash}.mjs`;

export type ItemKind = 'lab' | 'sweeps' | 'result' | 'done' | 'failures' | 'usage' | 'claims';

export type ItemKey = { pk: string; sk: string };

export const partitionKey = (kind: ItemKind, ...parts: (string | number)[]): string => [kind, ...parts].join('#');

/** The key of a fact about the lab itself. */
export const labItemKey = (name: 'speed'): ItemKey => ({ pk: partitionKey('lab'), sk: name });

/** The key of an item that has a partition key to itself, which spreads the writes. */
export const soleItemKey = (kind: ItemKind, sweep: string, part: string | number): ItemKey => ({
  pk: partitionKey(kind, sweep, part),
  sk: '-',
});

export const TASKS_PER_GROUP = 100;

/** A sweep's usage counters are spread over at least this many items, so that none is hot or outgrows a write unit. */
export const LEAST_WRITE_SHARDS = 8;
export const writeShardsFor = (workers: number): number => Math.max(LEAST_WRITE_SHARDS, Math.ceil(workers / 10));

/**
 * The largest result that is kept in its record. Above 8 KB, one write and two reads cost less in S3. While the table
 * throttles, waiting costs more than either, so a record is kept within one write unit.
 */
export const INLINE_RESULT_BYTES = { usual: 8000, throttled: 850 };

export const MESSAGES_PER_BATCH = 10;
export const KEYS_PER_BATCH = 100;
export const DELETES_PER_BATCH = { items: 25, objects: 1000 };
export const LEAST_PART_BYTES = 5 * 2 ** 20;
export const UPLOAD_PART_BYTES = 8 * 2 ** 20;
/** The parts that a join handles at once. Each may be in memory twice, at up to 15 MiB. */
export const PARTS_AT_ONCE = 8;

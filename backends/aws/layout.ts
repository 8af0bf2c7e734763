import { createHash } from 'node:crypto';

// Where a lab stores things; docs/aws-internals.md describes each. The policies grant access by these prefixes.

export const sweepPrefix = (sweep: string): string => `sweeps/${sweep}/`;

/** Named by content, so that two racing submissions cannot overwrite each other. The sweep's item names the winner. */
export const manifestKey = (digest: string): string => `store/manifests/${digest}.json`;

/** Finished jobs of one batch that a submitter found in other sweeps. */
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

/** A sweep's ledger is spread over this many items, so that none is hot or outgrows one write unit. */
export const LEAST_WRITE_SHARDS = 8;
export const writeShardsFor = (workers: number): number => Math.max(LEAST_WRITE_SHARDS, Math.ceil(workers / 10));

/**
 * The largest result that is kept in its record. Past 8 KB, S3's one price for a write and two reads is lower. While the
 * table throttles, waiting costs more than either, so a record keeps to one write unit.
 */
export const INLINE_RESULT_BYTES = { usual: 8000, throttled: 850 };

export const MESSAGES_PER_BATCH = 10;
export const KEYS_PER_BATCH = 100;
export const DELETES_PER_BATCH = { items: 25, objects: 1000 };
export const LEAST_PART_BYTES = 5 * 2 ** 20;
export const UPLOAD_PART_BYTES = 8 * 2 ** 20;
/** Of a join. Each may be held twice, at up to three times the least size. */
export const PARTS_AT_ONCE = 8;

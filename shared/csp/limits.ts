import { formatCount } from '../support/numbers.js';

const MEGABYTE = 2 ** 20;

/** The most constraints in an instance. All conflicts on one pair of variables count as one. */
export const MAX_CONSTRAINTS = 1_000_000;

/** The most bytes of all conflict tables, at one bit for each pair of values. A file's equal tables count once. */
export const MAX_TABLE_BYTES = 64 * MEGABYTE;

/** The most bytes of an instance file, both as stored and unpacked. */
export const MAX_FILE_BYTES = 100 * MEGABYTE;

export const megabytes = (bytes: number): string => `${formatCount(Math.ceil(bytes / MEGABYTE))} MB`;

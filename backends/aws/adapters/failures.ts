import { type ItemKey, partitionKey } from '../layout.js';
import { type LabMessage, nameOf } from '../messages.js';
import type { Table } from './table.js';

const LONGEST_ERROR = 600;

/** A message that has failed at least once and has not succeeded since. */
export interface Failure {
  message: LabMessage;
  /** The latest delivery, counting from 1. */
  attempt: number;
  /** Missing if no attempt lived to report one. */
  error?: string;
  /** From this time on (milliseconds since 1970), no attempt is running or still to come. */
  finalAt?: number;
}

// Each submission has its own partition, so it never sees the failures of an earlier one.
const partitionOf = (sweep: string, submission: number): string => partitionKey('failures', sweep, submission);

const keyOf = (message: LabMessage): ItemKey => ({
  pk: partitionOf(message.sweep, message.submission),
  sk: nameOf(message),
});

/** What `failure` leaves out stays as an earlier attempt recorded it. */
export async function recordFailure(table: Table, failure: Failure): Promise<void> {
  const given = Object.entries({ ...failure, error: failure.error?.slice(0, LONGEST_ERROR) });
  await table.update(keyOf(failure.message), { set: Object.fromEntries(given.filter(([, value]) => value)) });
}

export function clearFailure(table: Table, message: LabMessage): Promise<void> {
  return table.delete(keyOf(message));
}

export function readFailures(table: Table, sweep: string, submission: number): Promise<Failure[]> {
  return table.query<Failure>(partitionOf(sweep, submission));
}

import { type ItemKey, partitionKey } from '../layout.js';
import { type LabMessage, workName } from '../messages.js';
import type { Table } from './table.js';

const LONGEST_ERROR = 2000;

/** Where an invocation's log lines are. */
export interface LogLocation {
  logGroup: string;
  requestId: string;
}

/** A message that has failed at least once and has not succeeded since. */
export interface Failure extends Partial<LogLocation> {
  message: LabMessage;
  /** The latest delivery, counting from 1. */
  attempt: number;
  /** Missing if every attempt crashed before it could report an error. */
  error?: string;
  /** The end of what the job's plug-ins printed. */
  output?: string;
  /** From this time on (milliseconds since 1970), no attempt is running or still to come. */
  finalAt?: number;
  /** Set under `keepGoing` if the job's algorithm threw or overran, as opposed to a crash or an outage. */
  ofAlgorithm?: boolean;
}

// Each submission has its own partition key, so it never sees the failures of an earlier one.
const keyOfSubmission = (sweep: string, submission: number): string => partitionKey('failures', sweep, submission);

const keyOf = (message: LabMessage): ItemKey => ({
  pk: keyOfSubmission(message.sweep, message.submission),
  sk: workName(message),
});

/** Stores a message's failure, in place of the one that an earlier attempt stored. */
export async function storeFailure(table: Table, failure: Failure): Promise<void> {
  await table.update(keyOf(failure.message), { set: { ...failure, error: failure.error?.slice(0, LONGEST_ERROR) } });
}

/** Records that a message is being tried again, and returns the record. An earlier error keeps its own log location. */
export function recordRetry(
  table: Table,
  { message, attempt, finalAt }: Pick<Failure, 'message' | 'attempt' | 'finalAt'>,
  log: LogLocation,
): Promise<Failure> {
  return table.update<Failure>(keyOf(message), {
    set: { message, attempt, ...(finalAt && { finalAt }) },
    setOnce: { ...log },
  });
}

export function clearFailure(table: Table, message: LabMessage): Promise<void> {
  return table.delete(keyOf(message));
}

export function storedFailures(table: Table, sweep: string, submission: number): Promise<Failure[]> {
  return table.query<Failure>(keyOfSubmission(sweep, submission));
}

import { formatManifest, type Manifest, parseManifest } from '../../../shared/plan/manifest.js';
import { Plan } from '../../../shared/plan/plan.js';
import { digest } from '../../../shared/support/digest.js';
import { InputError, SawsweepError } from '../../../shared/support/errors.js';
import { checkFormatVersion, FORMAT_VERSION } from '../../../shared/support/versions.js';
import type { StoredSweep } from '../../../shared/sweep/sweep.js';
import { Dispatch } from '../dispatch.js';
import { type ItemKey, manifestKey, partitionKey } from '../layout.js';
import type { Origin } from '../messages.js';
import type { Connection } from './clients.js';
import { LabResults } from './lab-results.js';
import { S3Objects } from './s3-objects.js';

export type StopCause = 'cost' | 'failures';

/** The attributes of a sweep's item that each submission sets. */
export interface SubmissionSettings {
  /** The submitter's user name, for information only. */
  submittedBy?: string;
  /** The cost limit in dollars, for all submissions together. */
  maxCost?: number;
  /** The number of workers that the first jobs must keep busy. */
  workers?: number;
  /** The number of write shards of the usage counters. It never falls. */
  stripes?: number;
  /** The SHA-256 of each uploaded plug-in's code, by the plug-in's digest. */
  uploads?: Record<string, string>;
  /** Whether the bucket may hold runs that were reused from other sweeps. */
  reused?: boolean;
  /** The cells whose jobs go to the long worker; see long-cells.ts. */
  longCells?: Uint8Array;
  /** An algorithm that throws or overruns fails alone. */
  keepGoing?: boolean;
  /** The client chooses the jobs, as a race does, and nothing is aggregated. */
  partial?: boolean;
}

/** What a lab knows about one sweep. Times are in milliseconds since 1970. */
export interface SweepItem extends SubmissionSettings {
  formatVersion: number;
  id: string;
  /** The digest of the manifest that numbers the jobs. */
  manifest: string;
  runs: number;
  createdAt?: number;
  /** The most jobs in one aggregation partition. */
  jobsPerPiece?: number;
  /** The number of the latest submission. */
  submission: number;
  submittedAt: number;
  /** Submissions up to this number were cancelled, or stopped by the functions. */
  cancelled: number;
  /** Why the functions stopped the latest submission. */
  stop?: { cause: StopCause; isAggregating: boolean };
  /** The algorithms that have failed in the latest submission under `keepGoing`. Workers skip their jobs. */
  failedAlgorithms?: Set<number>;
  /** Set when deletion begins. It holds the counts that deletion needs once the manifest is gone. */
  deleting?: { since: number; jobs: number; pieces: number };
  completedAt?: number;
}

export interface LabSweep extends StoredSweep {
  objects: S3Objects;
  results: LabResults;
  dispatch: Dispatch;
}

const keyOf = (id: string): ItemKey => ({ pk: partitionKey('sweeps'), sk: id });

export const originOf = ({ id, submission, createdAt }: SweepItem): Origin => ({
  sweep: id,
  submission,
  since: createdAt,
});

export async function readSweepItem({ table }: Connection, id: string): Promise<SweepItem | undefined> {
  const item = await table.get<SweepItem>(keyOf(id));
  if (item) checkFormatVersion(item.formatVersion, `Sweep ${id}`);
  return item;
}

export function listSweepItems({ table }: Connection): Promise<SweepItem[]> {
  return table.query<SweepItem>(partitionKey('sweeps'));
}

/** Creates the sweep's item. If several clients race to do so, the first one's manifest counts. */
export async function registerSweep(connection: Connection, plan: Plan, jobsPerPiece: number): Promise<void> {
  const { id } = plan.manifest;
  const item: SweepItem = {
    formatVersion: FORMAT_VERSION,
    id,
    manifest: digest(plan.manifest),
    runs: plan.runCount,
    createdAt: Date.now(),
    jobsPerPiece,
    submission: 0,
    submittedAt: Date.now(),
    cancelled: 0,
  };
  await new S3Objects(connection, id).put(manifestKey(item.manifest), formatManifest(plan.manifest));
  await connection.table.putIfAbsent(keyOf(id), { ...item });
}

/** Returns the item with the new submission's number, or undefined if the sweep is deleted or being deleted. */
export function beginSubmission(
  { table }: Connection,
  id: string,
  settings: SubmissionSettings,
): Promise<SweepItem | undefined> {
  const cleared = { stop: undefined, failedAlgorithms: undefined };
  const set = { ...settings, ...cleared, formatVersion: FORMAT_VERSION, submittedAt: Date.now() };
  // A call that the SDK repeats skips a number, which does no harm.
  return table.updateIf<SweepItem>(keyOf(id), { set, add: { submission: 1 } }, { absent: ['deleting'] });
}

export async function markCancelled({ table }: Connection, item: SweepItem): Promise<void> {
  await table.updateIf(keyOf(item.id), { set: { cancelled: item.submission } });
}

/** Stops the item's submission. A later submission has limits of its own, and is left alone. */
export async function markStopped({ table }: Connection, item: SweepItem, stop: SweepItem['stop']): Promise<void> {
  const { id, submission } = item;
  await table.updateIf(keyOf(id), { set: { cancelled: submission, stop } }, { equal: { submission } });
}

export async function markAlgorithmFailed({ table }: Connection, item: SweepItem, algorithm: number): Promise<void> {
  const { id, submission } = item;
  await table.updateIf(keyOf(id), { add: { failedAlgorithms: new Set([algorithm]) } }, { equal: { submission } });
}

export async function markComplete({ table }: Connection, id: string): Promise<void> {
  await table.updateIf(keyOf(id), { set: { completedAt: Date.now() } });
}

/** Returns undefined if the sweep has been submitted again since `item` was read. */
export function markDeleting(
  { table }: Connection,
  { id, submission }: SweepItem,
  deleting: SweepItem['deleting'],
): Promise<SweepItem | undefined> {
  return table.updateIf<SweepItem>(keyOf(id), { setOnce: { deleting } }, { equal: { submission } });
}

export function deleteSweepItem({ table }: Connection, id: string): Promise<void> {
  return table.deleteMany([keyOf(id)]);
}

export async function readManifest(connection: Connection, { id, manifest, deleting }: SweepItem): Promise<Manifest> {
  if (deleting) throw new InputError(`Sweep ${id} is being deleted. If that was interrupted, delete it again.`);
  const bytes = await new S3Objects(connection, id).get(manifestKey(manifest));
  if (!bytes) throw new SawsweepError(`The manifest of sweep ${id} is gone from the lab's bucket.`);
  return parseManifest(bytes, `The manifest of sweep ${id}`);
}

export function sweepOf(connection: Connection, plan: Plan): LabSweep {
  const { id } = plan.manifest;
  return {
    plan,
    objects: new S3Objects(connection, id),
    results: new LabResults(connection, id, plan.jobCount),
    dispatch: new Dispatch(plan),
  };
}

export async function openSweep(connection: Connection, item: SweepItem): Promise<LabSweep> {
  return sweepOf(connection, new Plan(await readManifest(connection, item)));
}

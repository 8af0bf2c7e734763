import type { ObjectStore } from '../../../shared/sweep/ports.js';
import { getJson, putJson } from '../../../shared/sweep/stored-json.js';
import { reusedResultsKey } from '../layout.js';

/** What a submitter found of one batch's jobs in other sweeps. The fan-out records it, since submitters may not. */
export interface ReusedResults {
  /** The results of whole jobs, by job, in base 64. */
  results: Record<number, string>;
  /** The jobs of which some runs are stored. */
  partial: number[];
}

export const nothingReused = (): ReusedResults => ({ results: {}, partial: [] });

export async function readReused(objects: ObjectStore, batch: number): Promise<ReusedResults> {
  return (await getJson<ReusedResults>(objects, reusedResultsKey(batch))) ?? nothingReused();
}

export function writeReused(objects: ObjectStore, batch: number, { results, partial }: ReusedResults): Promise<void> {
  return putJson(objects, reusedResultsKey(batch), { results, partial });
}

import type { ObjectStore } from '../../../shared/sweep/ports.js';
import { getJson, putJson } from '../../../shared/sweep/stored-json.js';
import { reusedResultsKey } from '../layout.js';

/** The results that a submitter found for one batch in other sweeps. Only functions may store them as results. */
export interface ReusedResults {
  /** The results of whole jobs, by job, in base 64. */
  results: Record<number, string>;
  /** The jobs for which only some runs were found. */
  partial: number[];
}

export const nothingReused = (): ReusedResults => ({ results: {}, partial: [] });

export async function readReused(objects: ObjectStore, batch: number): Promise<ReusedResults> {
  return (await getJson<ReusedResults>(objects, reusedResultsKey(batch))) ?? nothingReused();
}

export function writeReused(objects: ObjectStore, batch: number, { results, partial }: ReusedResults): Promise<void> {
  return putJson(objects, reusedResultsKey(batch), { results, partial });
}

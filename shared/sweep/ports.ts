import type { Range } from '../plan/plan.js';

/** One sweep's objects, under the keys of `keys.ts`. A reader sees a whole object or none. */
export interface ObjectStore {
  get(key: string): Promise<Uint8Array | undefined>;
  put(key: string, body: Uint8Array | string): Promise<void>;
  /** Stores a body that is too large for memory. If `chunks` throws, nothing is stored. */
  putStream(key: string, chunks: AsyncIterable<string>): Promise<void>;
}

/** One sweep's job results. Every method can be repeated without harm. */
export interface ResultStore {
  /** Stores a job's result, unless the job already has one. */
  put(job: number, result: Uint8Array): Promise<void>;
  /** Records the job as finished. Returns true if all of the sweep's jobs are now finished. */
  markDone(job: number): Promise<boolean>;
  /** Lists the unfinished jobs in the range. Marking just these as done must be enough to finish the sweep. */
  pending(jobs: Range): Promise<number[]>;
  /** Returns the results of at most 100 jobs, in the order given. */
  get(jobs: readonly number[]): Promise<(Uint8Array | undefined)[]>;
}

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Plan, Range } from '../../../shared/plan/plan.js';
import { ForeignResult, isWholeJobResult } from '../../../shared/sweep/job-result.js';
import { resultKey } from '../../../shared/sweep/keys.js';
import type { ResultStore } from '../../../shared/sweep/ports.js';
import { readIfPresent, writeWhole } from './files.js';

/** Stores each job's result in a file. A damaged file counts as missing, and a file of another sweep is refused. */
export class FolderResults implements ResultStore {
  /** Holds a flag for each finished job, and then their number. The threads that work on one folder share it. */
  private readonly done: Int32Array;

  constructor(
    private readonly root: string,
    private readonly plan: Plan,
    readonly doneFlags = new SharedArrayBuffer(4 * (plan.jobCount + 1)),
  ) {
    this.done = new Int32Array(doneFlags);
  }

  async put(job: number, result: Uint8Array): Promise<void> {
    if (!this.read(job)) await writeWhole(this.root, resultKey(job), [result]);
  }

  async markDone(job: number): Promise<boolean> {
    this.mark(job);
    return Atomics.load(this.done, this.plan.jobCount) === this.plan.jobCount;
  }

  async pending({ start, end }: Range): Promise<number[]> {
    const pending: number[] = [];
    for (let job = start; job < end; job++) {
      if (Atomics.load(this.done, job) || this.read(job)) this.mark(job);
      else pending.push(job);
    }
    return pending;
  }

  async get(jobs: readonly number[]): Promise<(Uint8Array | undefined)[]> {
    return jobs.map((job) => this.read(job));
  }

  private mark(job: number): void {
    if (Atomics.exchange(this.done, job, 1) === 0) Atomics.add(this.done, this.plan.jobCount, 1);
  }

  private read(job: number): Uint8Array | undefined {
    // Most jobs of a race have no result, and asking first is much faster than an error.
    const path = join(this.root, resultKey(job));
    const bytes = existsSync(path) ? readIfPresent(path) : undefined;
    try {
      return bytes && isWholeJobResult(this.plan.job(job), bytes, this.plan.manifest.id) ? bytes : undefined;
    } catch (error) {
      throw error instanceof ForeignResult ? error.inFolder(this.root) : error;
    }
  }
}

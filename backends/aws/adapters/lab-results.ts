import type { Range } from '../../../shared/plan/plan.js';
import { resultKey } from '../../../shared/sweep/keys.js';
import type { ResultStore } from '../../../shared/sweep/ports.js';
import { INLINE_RESULT_BYTES, type ItemKey, soleItemKey } from '../layout.js';
import { inParallel } from './batches.js';
import type { Connection } from './clients.js';
import { CompletionSet, numbersIn } from './completion-set.js';
import { S3Objects } from './s3-objects.js';
import { ThrottledError } from './throttle-retry.js';

/** A record holds a small result itself. For a result in the bucket, it holds only the size. */
type ResultRecord = { result: Uint8Array } | { bytes: number };

/** Stores a record in the table for each job. A large result goes to the bucket. */
export class LabResults implements ResultStore {
  readonly completed: CompletionSet;
  private readonly objects: S3Objects;

  constructor(
    private readonly connection: Connection,
    private readonly sweep: string,
    private readonly jobCount: number,
  ) {
    this.completed = new CompletionSet(connection.table, sweep, jobCount);
    this.objects = new S3Objects(connection, sweep);
  }

  async put(job: number, result: Uint8Array): Promise<void> {
    const { wasThrottledLately } = this.connection.retry;
    if (result.length > INLINE_RESULT_BYTES[wasThrottledLately ? 'throttled' : 'usual']) {
      await this.objects.put(resultKey(job), result);
      return this.record(job, { bytes: result.length });
    }
    await this.record(job, { result }).catch(async (error: unknown) => {
      // The next attempt finds the result in the bucket, and need not compute it again.
      if (error instanceof ThrottledError) await this.objects.put(resultKey(job), result);
      throw error;
    });
  }

  /** Returns true if an earlier attempt stored the job's result, and writes the job's record if it is missing. */
  async recover(job: number): Promise<boolean> {
    if (await this.connection.table.get(this.keyOf(job))) return true;
    const result = await this.objects.get(resultKey(job));
    if (result) await this.record(job, { bytes: result.length });
    return result !== undefined;
  }

  async get(jobs: readonly number[]): Promise<(Uint8Array | undefined)[]> {
    const records = await this.connection.table.getMany<ResultRecord>(jobs.map((job) => this.keyOf(job)));
    return inParallel(records, async (record, position) =>
      record && 'bytes' in record ? this.objects.get(resultKey(jobs[position])) : record?.result,
    );
  }

  markDone(job: number): Promise<boolean> {
    return this.completed.add([job]);
  }

  pending(jobs: Range): Promise<number[]> {
    return this.completed.pending(numbersIn(jobs));
  }

  /** The keys of all items that the sweep's results can have. */
  keys(): ItemKey[] {
    return [...this.completed.keys(), ...numbersIn({ start: 0, end: this.jobCount }).map((job) => this.keyOf(job))];
  }

  private record(job: number, record: ResultRecord): Promise<void> {
    return this.connection.table.putIfAbsent(this.keyOf(job), record);
  }

  private keyOf(job: number): ItemKey {
    return soleItemKey('result', this.sweep, job);
  }
}

import { runsIn } from '../../../shared/plan/plan.js';
import type { ResultStore } from '../../../shared/sweep/ports.js';
import type { Reuse, Reused } from '../../../shared/sweep/reuse/reuse.js';
import { inParallel } from '../adapters/batches.js';
import { nothingReused, type ReusedResults, readReused, writeReused } from '../adapters/reused-results.js';
import type { LabSweep } from '../adapters/sweep-items.js';

const MOST_HELD_BYTES = 200 * 2 ** 20;

/** Groups reused results by batch, so that many jobs take one object and no worker invocation. */
class ReusedByBatch {
  private readonly batchOf: Int32Array;
  private readonly held = new Map<number, ReusedResults>();
  private readonly written = new Set<number>();
  private heldBytes = 0;

  constructor(private readonly sweep: LabSweep) {
    const { plan, dispatch } = sweep;
    this.batchOf = new Int32Array(plan.jobCount);
    for (const batch of dispatch.batches.keys()) for (const job of dispatch.jobsOf(batch)) this.batchOf[job] = batch;
  }

  of(job: number): ReusedResults {
    const taken = this.held.get(this.batchOf[job]) ?? nothingReused();
    this.held.set(this.batchOf[job], taken);
    return taken;
  }

  async add(job: number, result: Uint8Array): Promise<void> {
    this.of(job).results[job] = Buffer.from(result).toString('base64');
    this.heldBytes += result.length;
    if (this.heldBytes > MOST_HELD_BYTES) await this.send();
  }

  async send(): Promise<void> {
    const { objects } = this.sweep;
    await inParallel([...this.held], async ([batch, { results, partial }]) => {
      const earlier = this.written.has(batch) ? await readReused(objects, batch) : nothingReused();
      await writeReused(objects, batch, { results: { ...earlier.results, ...results }, partial });
      this.written.add(batch);
    });
    this.held.clear();
    this.heldBytes = 0;
  }
}

/** Uploads the runs that other sweeps hold for these jobs to the lab's bucket, where its functions find them. */
export async function uploadReused(
  reuse: Reuse,
  sweep: LabSweep,
  jobs: number[],
  signal?: AbortSignal,
): Promise<Reused> {
  const byBatch = new ReusedByBatch(sweep);
  const results: ResultStore = {
    put: (job, result) => byBatch.add(job, result),
    markDone: async () => false,
    pending: (range) => sweep.results.pending(range),
    get: (wanted) => sweep.results.get(wanted),
  };
  const reused = await reuse.take({ ...sweep, results }, jobs, signal);
  for (const [job, runs] of reused.heldByJob) if (runs < runsIn(sweep.plan.job(job))) byBatch.of(job).partial.push(job);
  await byBatch.send();
  return reused;
}

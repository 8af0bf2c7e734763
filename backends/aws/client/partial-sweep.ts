import type { LoadedSpec } from '../../../shared/plan/load-spec.js';
import { storeSources } from '../../../shared/sweep/sources.js';
import type { LabSweep } from '../adapters/sweep-items.js';
import type { Work } from '../messages.js';
import { causeOf } from './describe.js';
import { onlyAlgorithmsFailed, unfinishedError, type WatchOptions, watch } from './follow.js';
import type { Lab } from './lab.js';
import { Submission } from './submit.js';

/** A sweep on a lab whose jobs the caller chooses. The lab aggregates nothing. */
export interface PartialSweep {
  sweep: LabSweep;
  /**
   * Has the lab compute those of the jobs that it lacks, and returns the error of each job whose algorithm threw or
   * overran. Any other failure rejects. Calls may overlap.
   */
  compute(jobs: readonly number[]): Promise<Map<number, string>>;
}

const JOBS_PER_MESSAGE = 200;

function instanceBatchMessages({ plan }: LabSweep, jobs: readonly number[]): Work[] {
  const messages: { type: 'slice'; slice: number; jobs: number[] }[] = [];
  for (const job of [...jobs].sort((a, b) => a - b)) {
    const instanceBatch = plan.job(job).instanceBatch.index;
    const last = messages.at(-1);
    if (last?.slice === instanceBatch && last.jobs.length < JOBS_PER_MESSAGE) last.jobs.push(job);
    else messages.push({ type: 'slice', slice: instanceBatch, jobs: [job] });
  }
  return messages;
}

/** Submits a sweep without queueing any of its jobs. Nothing needs to be closed afterwards. */
export async function openPartialSweep(
  lab: Lab,
  loaded: LoadedSpec,
  options: Omit<WatchOptions, 'onProgress'> & { maxCost?: number },
): Promise<PartialSweep> {
  const submission = new Submission(lab, loaded, { ...options, partial: true, keepGoing: true, reuse: false });
  const admitted = await submission.admit();
  const { item, sweep } = admitted;
  if (item.completedAt) return { sweep, compute: async () => new Map() };
  await storeSources(sweep.objects, loaded.sources);
  const queue = await submission.begin(admitted);
  const queued = new Set<number>();

  async function compute(jobs: readonly number[]): Promise<Map<number, string>> {
    const pending = await sweep.results.completed.pending([...jobs]);
    if (pending.length === 0) return new Map();
    const fresh = pending.filter((job) => !queued.has(job));
    for (const job of fresh) queued.add(job);
    await queue.send(instanceBatchMessages(sweep, fresh));
    const state = await watch(lab, sweep, { ...options, onProgress: undefined }, pending);
    if (state.phase === 'deleting' || (state.pendingJobs.length > 0 && !onlyAlgorithmsFailed(sweep, state)))
      throw unfinishedError(lab, sweep, state);
    return new Map(
      state.failures.flatMap((failure) =>
        failure.message.type === 'job' ? [[failure.message.job, causeOf(failure)] as const] : [],
      ),
    );
  }
  return { sweep, compute };
}

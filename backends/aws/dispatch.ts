import { usesPlugin } from '../../shared/ea/algorithm.js';
import { type InstanceBatch, lengthOf, type Plan, type Range } from '../../shared/plan/plan.js';
import { fromBothEnds } from '../../shared/sweep/fan-out.js';
import { numbersIn } from './adapters/completion-set.js';
import { MOST_FAILED_ATTEMPTS } from './stop-rules.js';

/** The rest of a sweep is queued when this many jobs of its trial are done. */
export const TRIAL_SUCCESSES = 10;

/**
 * The least size of a trial. Among this many jobs, either enough succeed to queue the rest of the sweep, or enough fail
 * to stop it. The rest of the sweep therefore never waits for a trial job's retry.
 */
const TRIAL_JOBS = TRIAL_SUCCESSES + MOST_FAILED_ATTEMPTS - 1;

/** The first batches are small, to keep the trial small. Batch numbers are stored, so these sizes are part of the format. */
const sizeOfBatch = (index: number): number => (index < 2 ? 8 : index < 10 ? 16 : index < 74 ? 64 : 200);

/** Some jobs of one instance batch, which one invocation of the fan-out queues. */
export interface JobBatch {
  instanceBatch: InstanceBatch;
  /**
   * The part of the instance batch's queueing order that this batch covers. That order lists every algorithm's first
   * job, then every algorithm's second job, and so on. `jobsOf` turns these positions into job numbers.
   */
  places: Range;
}

/**
 * The order in which a sweep's jobs are queued: a small trial first, and then all the rest. A sweep whose jobs fail
 * from the start therefore stops before it has paid for a message for each job.
 */
export class Dispatch {
  readonly batches: JobBatch[] = [];
  /** How many of the first batches make up the trial. It has enough jobs even if any one batch is delayed. */
  readonly trialBatches: number;
  /** Algorithms with a plug-in come first, since they are the likeliest to fail. */
  private readonly algorithms: number[];

  constructor(plan: Plan) {
    const { algorithms } = plan.manifest.spec;
    const hasPlugin = algorithms.map((algorithm) => Number(usesPlugin(algorithm)));
    this.algorithms = algorithms.map((_, index) => index).sort((a, b) => hasPlugin[b] - hasPlugin[a]);
    for (const index of fromBothEnds(plan.instanceBatches.map(({ index }) => index))) {
      const instanceBatch = plan.instanceBatches[index];
      for (let start = 0; start < lengthOf(instanceBatch.jobs); ) {
        const end = Math.min(start + sizeOfBatch(this.batches.length), lengthOf(instanceBatch.jobs));
        this.batches.push({ instanceBatch, places: { start, end } });
        start = end;
      }
    }
    this.trialBatches = this.batchesUntil((jobs, largest) => jobs - largest >= TRIAL_JOBS);
  }

  batch(index: number): JobBatch {
    const batch = this.batches[index];
    if (!batch) throw new RangeError(`The sweep has no batch ${index}.`);
    return batch;
  }

  jobsOf(index: number): number[] {
    const { instanceBatch, places } = this.batch(index);
    const count = this.algorithms.length;
    const jobsPerAlgorithm = lengthOf(instanceBatch.jobs) / count;
    return numbersIn(places).map(
      (place) =>
        instanceBatch.jobs.start + this.algorithms[place % count] * jobsPerAlgorithm + Math.floor(place / count),
    );
  }

  /** How many batches are queued at the start: the trial, and as many more as give each worker two jobs. */
  firstBatches(workers: number): number {
    return Math.max(
      this.trialBatches,
      this.batchesUntil((jobs) => jobs >= 2 * workers),
    );
  }

  private batchesUntil(areEnough: (jobs: number, largestBatch: number) => boolean): number {
    let [count, jobs, largest] = [0, 0, 0];
    while (count < this.batches.length && !areEnough(jobs, largest)) {
      const size = lengthOf(this.batches[count++].places);
      jobs += size;
      largest = Math.max(largest, size);
    }
    return count;
  }
}

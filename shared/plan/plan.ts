import type { Manifest } from './manifest.js';

/** The whole numbers from `start` up to, but not including, `end`. */
export interface Range {
  start: number;
  end: number;
}

/** Some instances of one problem, and every algorithm's jobs on them. */
export interface InstanceBatch {
  index: number;
  problem: number;
  instances: Range;
  jobs: Range;
}

/** One algorithm's `runs` on each instance of an instance batch. */
export interface Job {
  index: number;
  algorithm: number;
  instanceBatch: InstanceBatch;
  runs: Range;
}

export const lengthOf = ({ start, end }: Range): number => end - start;

export const runsIn = (job: Job): number => lengthOf(job.instanceBatch.instances) * lengthOf(job.runs);

/** A run's position among the runs of its job, which are ordered by instance and then by run. */
export function positionIn({ instanceBatch, runs }: Job, { instance, run }: { instance: number; run: number }): number {
  return (instance - instanceBatch.instances.start) * lengthOf(runs) + run - runs.start;
}

/** The job cut down to some runs of one instance. */
export function partOf(job: Job, instance: number, runs: Range): Job {
  return { ...job, instanceBatch: { ...job.instanceBatch, instances: { start: instance, end: instance + 1 } }, runs };
}

/** Numbers a sweep's instance batches and jobs. Everything here counts from 0; only what users see counts from 1. */
export class Plan {
  readonly instanceBatches: InstanceBatch[] = [];
  readonly jobCount: number = 0;
  readonly runCount: number = 0;
  /** The index of each problem's first instance batch. */
  private readonly firstInstanceBatches: number[] = [];

  constructor(readonly manifest: Manifest) {
    const { problems, algorithms, runs } = manifest.spec;
    for (const [problem, { instances }] of problems.entries()) {
      const shape = manifest.jobShapes[problem];
      this.firstInstanceBatches.push(this.instanceBatches.length);
      const jobsInInstanceBatch = algorithms.length * Math.ceil(runs / shape.runs);
      for (let start = 0; start < instances; start += shape.instances) {
        this.instanceBatches.push({
          index: this.instanceBatches.length,
          problem,
          instances: { start, end: Math.min(start + shape.instances, instances) },
          jobs: { start: this.jobCount, end: this.jobCount + jobsInInstanceBatch },
        });
        this.jobCount += jobsInInstanceBatch;
      }
      this.runCount += algorithms.length * instances * runs;
    }
  }

  job(index: number): Job {
    const instanceBatch = this.instanceBatchOf(index);
    const parts = this.partsOf(instanceBatch);
    const offset = index - instanceBatch.jobs.start;
    const size = this.manifest.jobShapes[instanceBatch.problem].runs;
    const start = (offset % parts) * size;
    const runs = { start, end: Math.min(start + size, this.manifest.spec.runs) };
    return { index, algorithm: Math.floor(offset / parts), instanceBatch, runs };
  }

  instanceBatchWith(problem: number, instance: number): InstanceBatch {
    return this.instanceBatches[
      this.firstInstanceBatches[problem] + Math.floor(instance / this.manifest.jobShapes[problem].instances)
    ];
  }

  jobWith(algorithm: number, problem: number, instance: number, run: number): Job {
    const instanceBatch = this.instanceBatchWith(problem, instance);
    const part = Math.floor(run / this.manifest.jobShapes[problem].runs);
    return this.job(instanceBatch.jobs.start + algorithm * this.partsOf(instanceBatch) + part);
  }

  /** The number of runs that are not in one of the pending jobs. */
  runsDone(pending: readonly number[]): number {
    return pending.reduce((done, job) => done - runsIn(this.job(job)), this.runCount);
  }

  /** Yields the jobs by algorithm, problem, instance and run, which is the order of runs.csv. */
  *jobsInOutputOrder(): Generator<Job> {
    for (let algorithm = 0; algorithm < this.manifest.spec.algorithms.length; algorithm++) {
      for (const instanceBatch of this.instanceBatches) {
        const parts = this.partsOf(instanceBatch);
        for (let part = 0; part < parts; part++) yield this.job(instanceBatch.jobs.start + algorithm * parts + part);
      }
    }
  }

  /** Describes a job for messages, as in "job 12 (exp13 on E-n15-d15-p0.20, instances 1-25, runs 1-10)". */
  describe(job: Job): string {
    const { algorithms, problems } = this.manifest.spec;
    const span = (noun: string, { start, end }: Range): string =>
      end - start === 1 ? `${noun} ${end}` : `${noun}s ${start + 1}-${end}`;
    const cell = `${algorithms[job.algorithm].name} on ${problems[job.instanceBatch.problem].name}`;
    return `job ${job.index} (${cell}, ${span('instance', job.instanceBatch.instances)}, ${span('run', job.runs)})`;
  }

  private partsOf(instanceBatch: InstanceBatch): number {
    return lengthOf(instanceBatch.jobs) / this.manifest.spec.algorithms.length;
  }

  private instanceBatchOf(job: number): InstanceBatch {
    if (!(job >= 0 && job < this.jobCount)) throw new RangeError(`Sweep ${this.manifest.id} has no job ${job}.`);
    let [low, high] = [0, this.instanceBatches.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.instanceBatches[middle].jobs.end <= job) low = middle + 1;
      else high = middle;
    }
    return this.instanceBatches[low];
  }
}

import type { Manifest } from './manifest.js';

/** The whole numbers from `start` up to, but not including, `end`. */
export interface Range {
  start: number;
  end: number;
}

/** Some instances of one problem, and every algorithm's jobs on them. */
export interface Slice {
  index: number;
  problem: number;
  instances: Range;
  jobs: Range;
}

/** One algorithm's `runs` on each instance of a slice. */
export interface Job {
  index: number;
  algorithm: number;
  slice: Slice;
  runs: Range;
}

export const lengthOf = ({ start, end }: Range): number => end - start;

export const runsIn = (job: Job): number => lengthOf(job.slice.instances) * lengthOf(job.runs);

/** A run's position among the runs of its job, which are ordered by instance and then by run. */
export function positionIn({ slice, runs }: Job, { instance, run }: { instance: number; run: number }): number {
  return (instance - slice.instances.start) * lengthOf(runs) + run - runs.start;
}

/** The job cut down to some runs of one instance. */
export function partOf(job: Job, instance: number, runs: Range): Job {
  return { ...job, slice: { ...job.slice, instances: { start: instance, end: instance + 1 } }, runs };
}

/** Numbers a sweep's slices and jobs. Everything here counts from 0; only what users see counts from 1. */
export class Plan {
  readonly slices: Slice[] = [];
  readonly jobCount: number = 0;
  readonly runCount: number = 0;
  /** The index of each problem's first slice. */
  private readonly firstSlices: number[] = [];

  constructor(readonly manifest: Manifest) {
    const { problems, algorithms, runs } = manifest.spec;
    for (const [problem, { instances }] of problems.entries()) {
      const shape = manifest.jobShapes[problem];
      this.firstSlices.push(this.slices.length);
      const jobsInSlice = algorithms.length * Math.ceil(runs / shape.runs);
      for (let start = 0; start < instances; start += shape.instances) {
        this.slices.push({
          index: this.slices.length,
          problem,
          instances: { start, end: Math.min(start + shape.instances, instances) },
          jobs: { start: this.jobCount, end: this.jobCount + jobsInSlice },
        });
        this.jobCount += jobsInSlice;
      }
      this.runCount += algorithms.length * instances * runs;
    }
  }

  job(index: number): Job {
    const slice = this.sliceOf(index);
    const parts = this.partsOf(slice);
    const offset = index - slice.jobs.start;
    const size = this.manifest.jobShapes[slice.problem].runs;
    const start = (offset % parts) * size;
    const runs = { start, end: Math.min(start + size, this.manifest.spec.runs) };
    return { index, algorithm: Math.floor(offset / parts), slice, runs };
  }

  sliceWith(problem: number, instance: number): Slice {
    return this.slices[this.firstSlices[problem] + Math.floor(instance / this.manifest.jobShapes[problem].instances)];
  }

  jobWith(algorithm: number, problem: number, instance: number, run: number): Job {
    const slice = this.sliceWith(problem, instance);
    const part = Math.floor(run / this.manifest.jobShapes[problem].runs);
    return this.job(slice.jobs.start + algorithm * this.partsOf(slice) + part);
  }

  /** The number of runs that are not in one of the pending jobs. */
  runsDone(pending: readonly number[]): number {
    return pending.reduce((done, job) => done - runsIn(this.job(job)), this.runCount);
  }

  /** Yields the jobs by algorithm, problem, instance and run, which is the order of runs.csv. */
  *jobsInOutputOrder(): Generator<Job> {
    for (let algorithm = 0; algorithm < this.manifest.spec.algorithms.length; algorithm++) {
      for (const slice of this.slices) {
        const parts = this.partsOf(slice);
        for (let part = 0; part < parts; part++) yield this.job(slice.jobs.start + algorithm * parts + part);
      }
    }
  }

  /** Describes a job for messages, as in "job 12 (exp13 on E-n15-d15-p0.20, instances 1-25, runs 1-10)". */
  describe(job: Job): string {
    const { algorithms, problems } = this.manifest.spec;
    const span = (noun: string, { start, end }: Range): string =>
      end - start === 1 ? `${noun} ${end}` : `${noun}s ${start + 1}-${end}`;
    const cell = `${algorithms[job.algorithm].name} on ${problems[job.slice.problem].name}`;
    return `job ${job.index} (${cell}, ${span('instance', job.slice.instances)}, ${span('run', job.runs)})`;
  }

  private partsOf(slice: Slice): number {
    return lengthOf(slice.jobs) / this.manifest.spec.algorithms.length;
  }

  private sliceOf(job: number): Slice {
    if (!(job >= 0 && job < this.jobCount)) throw new RangeError(`Sweep ${this.manifest.id} has no job ${job}.`);
    let [low, high] = [0, this.slices.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.slices[middle].jobs.end <= job) low = middle + 1;
      else high = middle;
    }
    return this.slices[low];
  }
}

import type { AlgorithmFailure } from '../shared/analysis/summary/summary.js';
import type { LoadedSpec } from '../shared/plan/load-spec.js';
import type { FolderOptions, ResultsFolder } from './local/folder/results-folder.js';
import type { ReuseOptions } from './local/folder-sources.js';

/** How a caller watches a sweep, and stops watching it. */
export interface Observer {
  /** Called once the sweep has started, with the runs that need no computing. */
  onStart?(storedRuns: number, totalRuns: number, id: string): void;
  /** Called first with the runs that are already stored, and then whenever there are more. */
  onProgress?(doneRuns: number, totalRuns: number): void;
  /** Called with the names of the algorithms that are running, where the back end knows them. */
  onRunning?(algorithms: readonly string[]): void;
  /** Called with what the user should know, such as how many runs were reused, or a job that is being retried. */
  onNotice?(text: string): void;
  /** Stops a local sweep. A lab or a cluster goes on, and only the following stops. Stored runs are always kept. */
  signal?: AbortSignal;
}

export interface BackendRunOptions extends Observer, ReuseOptions, FolderOptions {
  /** Lets an algorithm that fails do so alone. The others finish, and the result names the failures. */
  keepGoing?: boolean;
  /** Returns as soon as a lab or a cluster has the sweep. */
  detach?: boolean;
  /** Leaves this machine's threads to the next sweep, which the caller is about to open. */
  keepThreads?: boolean;
}

export interface FollowOptions extends Observer {
  /** The folder that a lab's results are downloaded to. Default: results/<sweep id>. */
  out?: string;
}

export type { AlgorithmFailure };

export interface SweepResult {
  id: string;
  /** Absent only for a sweep that was left to a lab with `detach`. */
  folder?: ResultsFolder;
  /** The algorithms that failed under `keepGoing`. */
  failures: AlgorithmFailure[];
}

/**
 * A place where sweeps run: this machine, a lab or a SLURM cluster. `sweep` names a sweep as users do: by its id on a
 * lab, and by its results folder elsewhere. A sweep that ends with runs missing is an error that says how to continue.
 */
export interface Backend {
  /** Starts the sweep, or continues it with the runs that are missing, and then follows it. */
  run(loaded: LoadedSpec, options: BackendRunOptions): Promise<SweepResult>;
  /** Waits for a sweep that was started elsewhere, and resolves when the results folder has all its outputs. */
  follow(sweep: string, options: FollowOptions): Promise<SweepResult>;
  /** Stops the sweep and keeps its stored runs. Resolves to a sentence that tells the user what happened. */
  cancel(sweep: string): Promise<string>;
}

/** A sweep of which the caller chooses the jobs, as a race does. No outputs are written. */
export interface OpenSweep {
  folder: ResultsFolder;
  /**
   * Resolves when each job's result and instances are in the folder, or its algorithm has failed in that job. Gives the
   * error of each failed job. One job's failure does not affect another job, so the answer does not depend on timing.
   */
  compute(jobs: readonly number[]): Promise<Map<number, string>>;
}

/** A back end that answers quickly enough to compute a sweep a few jobs at a time. */
export interface InteractiveBackend {
  /** How many jobs run at once. */
  workers(): Promise<number>;
  open<T>(loaded: LoadedSpec, options: BackendRunOptions, action: (sweep: OpenSweep) => Promise<T>): Promise<T>;
}

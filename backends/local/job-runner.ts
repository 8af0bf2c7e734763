import type { Engine } from '../../shared/engine/run-seeds.js';
import { fromBothEnds } from '../../shared/sweep/fan-out.js';
import type { AlgorithmFailure, Observer } from '../backend.js';
import { recordFailure } from './failures.js';
import type { ResultsFolder } from './folder/results-folder.js';
import type { Task } from './threads/roles/sweep.js';
import { type TaskHandlers, ThreadPool } from './threads/thread-pool.js';

export interface RunnerOptions extends Pick<Observer, 'onNotice' | 'onRunning' | 'signal'> {
  workers: number;
  engine?: Engine;
  keepThreads?: boolean;
  /** The bundled plug-ins of the sweep. */
  pluginCode: string[];
}

export interface JobHandlers extends Pick<TaskHandlers, 'onFailure' | 'isCancelled'> {
  onJob?(job: number): void;
}

/** Computes jobs of a sweep into its results folder, on threads that stay between calls. */
export class JobRunner {
  private readonly pool: ThreadPool;
  private readonly storedInstanceBatches = new Set<number>();

  constructor(
    private readonly folder: ResultsFolder,
    private readonly options: RunnerOptions,
  ) {
    const { path, plan, results } = folder;
    const { pluginCode, engine, workers, onNotice } = options;
    const setup = { path, manifest: plan.manifest, doneFlags: results.doneFlags, pluginCode, engine };
    this.pool = new ThreadPool(setup, workers, onNotice);
  }

  /** Computes the `pending` jobs. The instances of all `jobs` are stored, since reused runs come without theirs. */
  async compute(jobs: readonly number[], pending: Iterable<number>, handlers: JobHandlers): Promise<void> {
    const { plan } = this.folder;
    const { signal, onRunning } = this.options;
    const jobsOf = new Map<number, Task[]>(jobs.map((job) => [plan.job(job).instanceBatch.index, []]));
    for (const job of pending) jobsOf.get(plan.job(job).instanceBatch.index)?.push({ type: 'job', job });
    const tasks = fromBothEnds([...jobsOf.keys()]).flatMap((instanceBatch): Task[] =>
      this.storedInstanceBatches.has(instanceBatch)
        ? (jobsOf.get(instanceBatch) ?? [])
        : [{ type: 'instanceBatch', instanceBatch }],
    );
    const onDone = (task: Task): Task[] => {
      if (task.type === 'job') handlers.onJob?.(task.job);
      else this.storedInstanceBatches.add(task.instanceBatch);
      return (task.type === 'instanceBatch' && jobsOf.get(task.instanceBatch)) || [];
    };
    const reportRunning = (running: readonly Task[]): void =>
      onRunning?.([...new Set(running.flatMap((task) => (task.type === 'job' ? this.algorithmOf(task.job) : [])))]);
    await this.pool.run(tasks, { ...handlers, onDone, onRunning: reportRunning, signal });
  }

  /** Like `compute`, but an algorithm's first failure is recorded in the folder, and its other jobs are left out. */
  async computeKeepingGoing(jobs: readonly number[], pending: Iterable<number>, handlers: JobHandlers): Promise<void> {
    const recorded = new Map<string, Promise<void>>();
    const onFailure = (job: number, { message }: Error): void => {
      const failure: AlgorithmFailure = { algorithm: this.algorithmOf(job), error: message };
      if (!recorded.has(failure.algorithm)) recorded.set(failure.algorithm, recordFailure(this.folder, failure));
      handlers.onJob?.(job);
    };
    const isCancelled = (task: Task): boolean => {
      if (task.type !== 'job' || !recorded.has(this.algorithmOf(task.job))) return false;
      handlers.onJob?.(task.job);
      return true;
    };
    await this.compute(jobs, pending, { ...handlers, onFailure, isCancelled }).finally(() =>
      Promise.all(recorded.values()),
    );
  }

  close(): Promise<void> {
    return this.pool.close(this.options.keepThreads);
  }

  private algorithmOf(job: number): string {
    const { plan } = this.folder;
    return plan.manifest.spec.algorithms[plan.job(job).algorithm].name;
  }
}

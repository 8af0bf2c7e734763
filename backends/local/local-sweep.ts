import { availableParallelism } from 'node:os';
import type { Engine } from '../../shared/engine/run-seeds.js';
import type { LoadedSpec } from '../../shared/plan/load-spec.js';
import { runsIn } from '../../shared/plan/plan.js';
import { describeReuse, type Reuse, type Reused } from '../../shared/sweep/reuse/reuse.js';
import type { BackendRunOptions, OpenSweep } from '../backend.js';
import { watchForCancellation } from './cancellation.js';
import { prepareFolder } from './folder/prepare.js';
import { type ResultsFolder, withResultsFolder } from './folder/results-folder.js';
import { JobRunner } from './job-runner.js';

export interface MachineOptions {
  /** The number of threads. Default: one for each core. */
  workers?: number;
  /** Default: the kernel wherever it applies. The results are the same. */
  engine?: Engine;
}

export type LocalSweepOptions = MachineOptions & Omit<BackendRunOptions, 'onProgress'>;

/** A sweep's folder, locked, with the other sweeps that it may take runs from. */
export class LocalSweep implements OpenSweep {
  private readonly sought = new Set<number>();
  /** What was reused since the user was last told. */
  private reused: Pick<Reused, 'bySource' | 'notices'> = { bySource: new Map(), notices: [] };

  constructor(
    readonly folder: ResultsFolder,
    readonly runner: JobRunner,
    private readonly others: Reuse,
    private readonly options: LocalSweepOptions,
  ) {}

  compute = async (jobs: readonly number[]): Promise<Map<number, string>> => {
    const errors = new Map<number, string>();
    const onFailure = (job: number, { message }: Error): void => void errors.set(job, message);
    await this.runner.compute(jobs, (await this.reuse(jobs)).keys(), { onFailure });
    return errors;
  };

  /** Takes what other sweeps hold of these jobs. Gives the jobs that are still to compute, with the runs that each lacks. */
  async reuse(jobs: readonly number[]): Promise<Map<number, number>> {
    const { plan, results } = this.folder;
    const pending: number[] = [];
    for (const job of jobs) pending.push(...(await results.pending({ start: job, end: job + 1 })));
    const unsought = pending.filter((job) => !this.sought.has(job));
    for (const job of unsought) this.sought.add(job);
    const { bySource, notices, heldByJob } = await this.others.take(this.folder, unsought, this.options.signal);
    for (const [name, runs] of bySource) this.reused.bySource.set(name, runs + (this.reused.bySource.get(name) ?? 0));
    this.reused.notices.push(...notices);
    const lacking = pending.map((job): [number, number] => [job, runsIn(plan.job(job)) - (heldByJob.get(job) ?? 0)]);
    return new Map(lacking.filter(([, runs]) => runs > 0));
  }

  reportReuse(): void {
    for (const line of describeReuse(this.reused)) this.options.onNotice?.(line);
    this.reused = { bySource: new Map(), notices: [] };
  }
}

/** Makes or reopens the sweep's folder, for `action` to compute any of its jobs. No outputs are written. */
export function withLocalSweep<T>(
  loaded: LoadedSpec,
  given: LocalSweepOptions,
  action: (sweep: LocalSweep) => Promise<T>,
): Promise<T> {
  async function inFolder(folder: ResultsFolder, signal: AbortSignal): Promise<T> {
    const options = { ...given, signal };
    const others = await prepareFolder(loaded, folder, options);
    const pluginCode = loaded.bundles.map((bundle) => bundle.code);
    const runner = new JobRunner(folder, {
      ...options,
      workers: options.workers ?? availableParallelism(),
      pluginCode,
    });
    const sweep = new LocalSweep(folder, runner, others, options);
    const result = await action(sweep).finally(() => runner.close());
    sweep.reportReuse();
    return result;
  }
  return withResultsFolder(
    given.out,
    loaded.manifest,
    (folder) => watchForCancellation(folder, given.signal, (signal) => inFolder(folder, signal)),
    given,
  );
}

import { userInfo } from 'node:os';
import type { LoadedSpec } from '../../../shared/plan/load-spec.js';
import { SawsweepError } from '../../../shared/support/errors.js';
import { formatDollars } from '../../../shared/support/numbers.js';
import { FORMAT_VERSION } from '../../../shared/support/versions.js';
import { describeReuse, type Reuse } from '../../../shared/sweep/reuse/reuse.js';
import { storeSources } from '../../../shared/sweep/sources.js';
import { storeWrittenFiles, writtenFilesOf } from '../../../shared/sweep/written-files.js';
import type { BackendRunOptions } from '../../backend.js';
import { checkPlugins, type PluginChecks } from '../../local/plugin-checks/check-plugins.js';
import { SqsQueue } from '../adapters/sqs-queue.js';
import { beginSubmission, type LabSweep, originOf } from '../adapters/sweep-items.js';
import { isDeployed } from '../deployed-plugins.js';
import { forecast } from '../estimate/forecast.js';
import { expectedLabTimings } from '../estimate/lab-timings.js';
import { costMargin } from '../estimate/margin.js';
import { hashOfCode, uploadKey, writeShardsFor } from '../layout.js';
import { isInLongCell } from '../long-cells.js';
import { lowerLimit } from '../stop-rules.js';
import { type AdmitOptions, type Admitted, admit } from './admit.js';
import { commandFor } from './describe.js';
import type { Lab } from './lab.js';
import { sourcesFor } from './sources.js';
import { uploadReused } from './upload-reused.js';

export type SubmitOptions = BackendRunOptions & AdmitOptions;

function submitterName(): string {
  try {
    return (process.env.SAWSWEEP_USER || userInfo().username).slice(0, 40);
  } catch {
    // A container may run under a user id that has no name.
    return 'unknown';
  }
}

/** Submits one spec to a lab. Call `admit` first, and then `send` or `begin`. */
export class Submission {
  private checks?: Promise<PluginChecks>;

  constructor(
    private readonly lab: Lab,
    private readonly loaded: LoadedSpec,
    private readonly options: SubmitOptions,
  ) {}

  async admit(): Promise<Admitted> {
    const { lab, options } = this;
    const admitted = await admit(lab, this.loaded, () => this.reuse({ ...options, onNotice: undefined }), options);
    const { item, sweep } = admitted;
    // An older lab can still return a complete sweep, but nothing of this format may be written to it.
    const readOnly = { get: (key: string) => sweep.objects.get(key), put: async () => {}, putStream: async () => {} };
    const objects = lab.description.formatVersion < FORMAT_VERSION ? readOnly : sweep.objects;
    const remedy = `To compute all runs again, first delete it: ${commandFor(lab, 'delete', item.id)} --yes`;
    await (await this.pluginChecks()).admit({ ...sweep, objects }, `Sweep ${item.id}`, remedy);
    return admitted;
  }

  /** Uploads the runs that can be reused, and has the lab compute the rest. */
  async send(admitted: Admitted): Promise<void> {
    const { onNotice, onStart, signal } = this.options;
    const { item, sweep, missing } = admitted;
    const { plan } = sweep;
    if (item.completedAt) return onStart?.(plan.runCount, plan.runCount, item.id);

    await storeSources(sweep.objects, this.loaded.sources);
    await storeWrittenFiles(sweep.objects, writtenFilesOf(this.loaded));
    const reused = await uploadReused(await this.reuse(this.options), sweep, missing, signal);
    for (const line of describeReuse(reused)) onNotice?.(line);
    await (await this.begin(admitted, reused.heldByJob.size > 0)).send([{ type: 'sweep' }]);
    const reusedRuns = [...reused.heldByJob.values()].reduce((sum, runs) => sum + runs, 0);
    onStart?.(plan.runsDone(missing) + reusedRuns, plan.runCount, item.id);
    const limit = this.describeLimit(admitted, reused.heldByJob);
    if (limit) onNotice?.(limit);
  }

  /** Records the submission in the sweep's item, and returns the queue for its messages. */
  async begin(admitted: Admitted, hasReused = false): Promise<SqsQueue> {
    const { lab } = this;
    const { keepGoing, partial, signal } = this.options;
    const { item, sweep, maxCost, longCells } = admitted;
    const { worker, longWorker } = lab.description;
    const workers = longCells ? Math.max(worker.concurrency, longWorker.concurrency) : worker.concurrency;
    const uploads = await this.uploadPlugins(sweep);
    signal?.throwIfAborted();
    const begun = await beginSubmission(lab, item.id, {
      submittedBy: submitterName(),
      maxCost,
      workers,
      stripes: Math.max(item.stripes ?? 0, writeShardsFor(workers)),
      uploads,
      reused: item.reused || hasReused,
      longCells,
      keepGoing,
      partial,
    });
    if (!begun) throw new SawsweepError(`Sweep ${item.id} is being deleted. Submit it again when that is done.`);
    return new SqsQueue(lab, originOf(begun));
  }

  pluginChecks(): Promise<PluginChecks> {
    this.checks ??= checkPlugins(this.loaded, this.options);
    return this.checks;
  }

  private async reuse(options: SubmitOptions): Promise<Reuse> {
    return (await this.pluginChecks()).reuse(await sourcesFor(this.loaded.manifest, options, this.lab));
  }

  /** Uploads the plug-ins that the lab was not deployed with. Only a lab that takes uploads has admitted any. */
  private async uploadPlugins({ objects }: LabSweep): Promise<Record<string, string> | undefined> {
    const bundles = this.loaded.bundles.filter((bundle) => !isDeployed(this.lab.description, bundle.digest, bundle));
    for (const { code } of bundles) await objects.put(uploadKey(hashOfCode(code)), code);
    return bundles.length > 0
      ? Object.fromEntries(bundles.map(({ digest, code }) => [digest, hashOfCode(code)]))
      : undefined;
  }

  private describeLimit(admitted: Admitted, held: ReadonlyMap<number, number>): string | undefined {
    const { description } = this.lab;
    const { item, sweep, missing, maxCost, spent, longCells, calibration } = admitted;
    const { plan } = sweep;
    const limit = lowerLimit(maxCost, description.maxCost);
    if (limit === undefined) {
      return item.maxCost ? 'The sweep had stopped at its cost limit, and now continues without one.' : undefined;
    }
    const workload = { plan, jobs: missing.map((job) => plan.job(job)), held };
    const long = workload.jobs.filter(({ index }) => isInLongCell(plan, longCells, index));
    const expected = calibration
      ? spent + forecast(workload, description, expectedLabTimings(plan, calibration), long).cost.total
      : 0;
    const whose = limit !== maxCost ? " (the lab's limit)" : this.options.maxCost ? '' : ' (its earlier limit)';
    const warning =
      expected > limit ? ` It is expected to cost ${formatDollars(expected)}, and so to stop unfinished.` : '';
    return `The sweep stops at ${formatDollars(limit)}${whose}, and can pass that by ${formatDollars(costMargin(description, long.length > 0))} at most.${warning}`;
  }
}

import type { LoadedSpec } from '../../../shared/plan/load-spec.js';
import { SawsweepError } from '../../../shared/support/errors.js';
import { formatDollars } from '../../../shared/support/numbers.js';
import { storePluginFacts } from '../../../shared/sweep/reuse/plugin-facts.js';
import { describeReuse, Reuse } from '../../../shared/sweep/reuse/reuse.js';
import { storeSources } from '../../../shared/sweep/sources.js';
import type { ReuseOptions } from '../../local/folder-sources.js';
import { unrepeatablePlugins, unrepeatableWarning } from '../../local/threads/repeatability.js';
import { SqsQueue } from '../adapters/sqs-queue.js';
import { beginSubmission, type LabSweep, originOf } from '../adapters/sweep-items.js';
import { sum } from '../estimate/calls.js';
import { forecast } from '../estimate/forecast.js';
import { costMargin } from '../estimate/margin.js';
import { expectedPace } from '../estimate/pace.js';
import { hashOfCode, uploadKey, writeShardsFor } from '../layout.js';
import { type Admitted, admit } from './admit.js';
import type { Lab } from './lab.js';
import { sourcesFor } from './sources.js';
import { uploadReused } from './upload-reused.js';

export interface SubmitOptions extends ReuseOptions {
  /** The lab's name. */
  lab: string;
  /** In dollars, for all of the sweep's submissions together. */
  maxCost?: number;
  /** Called once the sweep is submitted, with the runs that need no computing. */
  onStart?(storedRuns: number, totalRuns: number): void;
  onNotice?(text: string): void;
  signal?: AbortSignal;
}

/** One spec on its way into a lab: first `admit`, then `send`. */
export class Submission {
  private unrepeatable?: string[];

  constructor(
    private readonly lab: Lab,
    private readonly loaded: LoadedSpec,
    private readonly options: SubmitOptions,
  ) {}

  admit(): Promise<Admitted> {
    const quietly = { ...this.options, onNotice: undefined };
    return admit(this.lab, this.loaded, () => this.reuse(quietly), this.options.maxCost);
  }

  async send(admitted: Admitted): Promise<void> {
    const { lab, loaded } = this;
    const { maxCost, onNotice, onStart, signal } = this.options;
    const { item, sweep, missing } = admitted;
    const { plan, objects } = sweep;
    if (item.completedAt) return onStart?.(plan.runCount, plan.runCount);

    await storeSources(objects, loaded.sources);
    const reused = await uploadReused(await this.reuse(this.options), sweep, missing, signal);
    for (const line of describeReuse(reused)) onNotice?.(line);
    await storePluginFacts(objects, loaded, this.unrepeatable ?? []);
    const workers = lab.description.worker.concurrency;
    const terms = {
      maxCost,
      workers,
      stripes: Math.max(item.stripes ?? 0, writeShardsFor(workers)),
      uploads: await this.upload(sweep),
      reused: item.reused || reused.heldByJob.size > 0,
    };
    signal?.throwIfAborted();
    const begun = await beginSubmission(lab, item.id, terms);
    if (!begun) throw new SawsweepError(`Sweep ${item.id} is being deleted. Submit it again when that is done.`);
    await new SqsQueue(lab, originOf(begun)).send([{ type: 'sweep' }]);
    onStart?.(plan.runsDone(missing) + sum(reused.heldByJob.values(), Number), plan.runCount);
    if (maxCost) onNotice?.(this.describeLimit(maxCost, admitted, reused.heldByJob));
  }

  private async reuse(options: SubmitOptions): Promise<Reuse> {
    const { loaded } = this;
    if (!this.unrepeatable) {
      this.unrepeatable = await unrepeatablePlugins(loaded, options.signal);
      if (this.unrepeatable.length > 0) this.options.onNotice?.(unrepeatableWarning(this.unrepeatable));
    }
    return new Reuse(loaded, await sourcesFor(loaded.manifest, options, this.lab), this.unrepeatable);
  }

  /** Of the plug-ins that the lab was not deployed with. Admission lets those through only where it takes uploads. */
  private async upload({ objects }: LabSweep): Promise<Record<string, string> | undefined> {
    const bundles = this.loaded.bundles.filter(({ digest }) => !this.lab.description.plugins.includes(digest));
    for (const { code } of bundles) await objects.put(uploadKey(hashOfCode(code)), code);
    return bundles.length > 0
      ? Object.fromEntries(bundles.map(({ digest, code }) => [digest, hashOfCode(code)]))
      : undefined;
  }

  private describeLimit(maxCost: number, admitted: Admitted, held: ReadonlyMap<number, number>): string {
    const { description } = this.lab;
    const { sweep, missing, spent, calibration } = admitted;
    const { plan } = sweep;
    const workload = { plan, jobs: missing.map((job) => plan.job(job)), held };
    const expected = calibration
      ? spent + forecast(workload, description, expectedPace(plan, calibration)).cost.total
      : 0;
    const warning =
      expected > maxCost ? ` It is expected to cost ${formatDollars(expected)}, and so to stop unfinished.` : '';
    return `It stops at ${formatDollars(maxCost)}, and can pass that by ${formatDollars(costMargin(description))} at most.${warning}`;
  }
}

import type { LoadedSpec } from '../../../shared/plan/load-spec.js';
import type { RunRecord } from '../../../shared/plan/run-record.js';
import { InputError } from '../../../shared/support/errors.js';
import { hasUnexplainedEnd } from '../../../shared/sweep/older-formats/runs.js';
import { readPluginFacts, rearrangedBundle, storePluginFacts } from '../../../shared/sweep/reuse/plugin-facts.js';
import { type CacheSource, Reuse } from '../../../shared/sweep/reuse/reuse.js';
import {
  algorithmQuota,
  describePlugins,
  type PluginVerifier,
  pickSample,
  pluginNamesOf,
  type Sample,
  slowInstanceOf,
} from '../../../shared/sweep/reuse/verification.js';
import { runsOfJobs } from '../../../shared/sweep/stored-runs.js';
import type { StoredSweep } from '../../../shared/sweep/sweep.js';
import { spreadOver } from '../threads/trial-setup.js';
import { CheckThread, codesFor } from './check-thread.js';
import { tryAllPlugins, varyingPlugins, warningsAbout } from './findings.js';

export interface CheckOptions {
  onNotice?(text: string): void;
  signal?: AbortSignal;
}

/** A stored run is repeated for this many CPU seconds. A run that read a file, or has an unexplained end, gets longer. */
const OPENING_SECONDS = 0.05;
const DOUBTFUL_SECONDS = 2;
/** Joining a thousand shards would otherwise take minutes, so after this many repeated runs each gets less time. */
const FULL_OPENINGS = 100;
const SHORT_OPENING_SECONDS = 0.005;

/** Guards the stored runs of a spec's plug-ins, on any back end. */
export class PluginChecks implements PluginVerifier {
  readonly unrepeatable: readonly string[];
  private openings = 0;

  /** `varying` names the plug-ins whose runs differ each time, and `reading` those that read files or variables. */
  constructor(
    private readonly loaded: LoadedSpec,
    private readonly thread: CheckThread,
    private readonly varying: readonly string[],
    private readonly reading: readonly string[],
  ) {
    this.unrepeatable = [...new Set([...varying, ...reading])];
  }

  /** Finds runs in the sources, and takes those of a plug-in only if today's code reproduces a sample of them. */
  reuse(sources: readonly CacheSource[]): Reuse {
    return new Reuse(this.loaded, sources, this);
  }

  /**
   * Call this before adding runs to a sweep or returning its stored ones. It refuses a sweep whose stored runs the
   * plug-ins no longer reproduce, and otherwise stores what reuse must know of them. `name` is the sweep in the
   * message, and `remedy` is the sentence that ends the message.
   */
  async admit(sweep: StoredSweep, name: string, remedy: string): Promise<void> {
    const { bundles } = this.loaded;
    if (bundles.length === 0) return;
    const facts = await readPluginFacts(sweep);
    const rearranged = rearrangedBundle(facts, bundles);
    const conflict = rearranged
      ? `was started with other code for ${describePlugins(rearranged.defines ?? [])}, whose files have since exchanged their contents`
      : await this.conflictIn(sweep);
    if (conflict) throw new InputError(`${name} ${conflict}. Nothing was changed. ${remedy}`);
    await storePluginFacts(sweep.objects, facts, bundles, this.unrepeatable);
  }

  async findMismatch(samples: readonly Sample[]): Promise<string | undefined> {
    const records = samples.map(({ record }) => record);
    const seconds = records.map((record) => this.secondsFor(record));
    const task = { type: 'reproduce' as const, codes: codesFor(this.loaded, records[0].algorithm), samples, seconds };
    return (await this.thread.ask<string>([task], records, Math.max(...seconds)))[0];
  }

  private secondsFor(record: RunRecord): number {
    const { spec } = this.loaded.manifest;
    const { algorithm, usedExternalInput } = record;
    const reads = usedExternalInput || pluginNamesOf(spec, algorithm).some((name) => this.reading.includes(name));
    if (++this.openings > FULL_OPENINGS) return SHORT_OPENING_SECONDS;
    return reads || hasUnexplainedEnd(spec, record) ? DOUBTFUL_SECONDS : OPENING_SECONDS;
  }

  /** Repeats a sample of a sweep's own runs. Those of a plug-in that varies each time cannot be checked. */
  private async conflictIn(sweep: StoredSweep): Promise<string | undefined> {
    const { plan, results } = sweep;
    const { spec } = this.loaded.manifest;
    const pending = new Set(await results.pending({ start: 0, end: plan.jobCount }));
    const stored = spec.algorithms.map((): number[] => []);
    for (const { index, algorithm } of plan.jobsInOutputOrder()) if (!pending.has(index)) stored[algorithm].push(index);

    const isInQuota = algorithmQuota(spec);
    for (const algorithm of spreadOver(spec.algorithms.length)) {
      const [names, jobs] = [pluginNamesOf(spec, algorithm), stored[algorithm]];
      if (jobs.length === 0 || names.some((name) => this.varying.includes(name)) || !isInQuota(algorithm)) continue;
      const some = [...new Set([0, jobs.length >> 1, jobs.length - 1])].map((at) => plan.job(jobs[at]));
      const records: RunRecord[][] = [];
      for await (const each of runsOfJobs(sweep, some)) records.push(each);
      const samples: Sample[] = [];
      for (const record of pickSample(records.flat())) {
        samples.push({ record, instance: await slowInstanceOf(sweep, record) });
      }
      const mismatch = samples.length > 0 && (await this.findMismatch(samples));
      if (mismatch) {
        return `holds runs that ${describePlugins(names)} no longer ${names.length > 1 ? 'reproduce' : 'reproduces'}: ${mismatch}. Something that the code depends on has changed, or an earlier release stored a wrong run`;
      }
    }
    return undefined;
  }
}

/** Tries the spec's plug-ins in a thread, and warns of those whose runs cannot be repeated. */
export async function checkPlugins(loaded: LoadedSpec, { onNotice, signal }: CheckOptions = {}): Promise<PluginChecks> {
  const { spec } = loaded.manifest;
  const thread = new CheckThread(loaded, signal);
  const findings = await tryAllPlugins(loaded, thread);
  const varying = varyingPlugins(spec, findings);
  for (const warning of warningsAbout(varying, findings)) onNotice?.(warning);
  return new PluginChecks(loaded, thread, varying, [...findings.inputs.keys()]);
}

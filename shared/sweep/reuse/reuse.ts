import { setImmediate } from 'node:timers/promises';
import type { LoadedSpec } from '../../plan/load-spec.js';
import { type Job, type Plan, runsIn } from '../../plan/plan.js';
import { codeOf, messageOf, SawsweepError } from '../../support/errors.js';
import { counted } from '../../support/numbers.js';
import { type Solubility, storeSolubility } from '../instances.js';
import { encodeJobResult } from '../job-result.js';
import { reusedKey } from '../keys.js';
import type { StoredSweep } from '../sweep.js';
import { type CacheSource, Matcher } from './match.js';
import { fill, type PartialResult, partialResultOf } from './partial-result.js';
import { RunConverter } from './run-converter.js';
import { SourceReader } from './source-reader.js';
import type { PluginVerifier } from './verification.js';

export type { CacheSource };

/** Jobs are filled a page at a time, which bounds the memory and lets a source be read in batches. */
const RUNS_PER_PAGE = 10_000;

export interface Reused {
  /** The number of runs that this call took from the sources. */
  runs: number;
  /** That number for each source, by its name. */
  bySource: Map<string, number>;
  /** For each job that has any, the number of runs that need no computing now. */
  heldByJob: Map<number, number>;
  /** Notices about the sources and runs that were passed over. */
  notices: string[];
}

function* pagesOf(jobs: readonly Job[]): Generator<Job[]> {
  for (let end = 0; end < jobs.length; ) {
    const start = end;
    for (let runs = 0; end < jobs.length && runs < RUNS_PER_PAGE; end++) runs += runsIn(jobs[end]);
    yield jobs.slice(start, end);
  }
}

/** Finds a sweep's runs in other sweeps. Earlier sources go first. No source is changed, and no code of theirs runs. */
export class Reuse {
  private readers?: SourceReader[];
  /** The notices that no call has returned yet. */
  private readonly notices: string[] = [];

  constructor(
    private readonly loaded: LoadedSpec,
    private readonly sources: readonly CacheSource[],
    private readonly verifier: PluginVerifier,
  ) {}

  /** Stores what it finds of the pending `jobs`: whole ones as results, and parts where `prepareJob` looks. */
  async take(target: StoredSweep, jobs: readonly number[], signal?: AbortSignal): Promise<Reused> {
    const answers = new Map<number, Solubility>();
    const reused = await this.gather(target.plan, jobs, target, signal, async ({ job, records: holed }) => {
      const records = holed.filter((record) => record !== undefined);
      const soluble = answers.get(job.instanceBatch.index) ?? {};
      answers.set(job.instanceBatch.index, soluble);
      for (const record of records) soluble[record.instance] = record.soluble ?? null;

      const bytes = encodeJobResult(job, records, target.plan.manifest.id);
      if (records.length < runsIn(job)) return target.objects.put(reusedKey(job.index), bytes);
      await target.results.put(job.index, bytes);
      await target.results.markDone(job.index);
    });
    for (const [batch, soluble] of answers) await storeSolubility(target, target.plan.instanceBatches[batch], soluble);
    return reused;
  }

  /** Counts what `take` would find, and writes nothing. */
  count(plan: Plan, jobs: readonly number[], signal?: AbortSignal): Promise<Reused> {
    return this.gather(plan, jobs, undefined, signal, async () => {});
  }

  private async gather(
    plan: Plan,
    indexes: readonly number[],
    target: StoredSweep | undefined,
    signal: AbortSignal | undefined,
    onGrown: (partial: PartialResult) => Promise<void>,
  ): Promise<Reused> {
    const reused: Reused = { runs: 0, bySource: new Map(), heldByJob: new Map(), notices: [] };
    if (indexes.length === 0) return reused;
    const readers = await this.openReaders();
    const converter = new RunConverter(this.loaded, target !== undefined);
    const lacking = { runs: 0, names: new Set<string>() };
    const hasSource = ({ algorithm }: Job): boolean => readers.some(({ match }) => match.algorithms.has(algorithm));
    // Sorting by algorithm brings together the jobs that read the same job of a source.
    const jobs = indexes.map((index) => plan.job(index)).filter(hasSource);
    jobs.sort((a, b) => a.algorithm - b.algorithm || a.index - b.index);

    for (const page of pagesOf(jobs)) {
      await setImmediate();
      signal?.throwIfAborted();
      const partials = await Promise.all(page.map((job) => partialResultOf(job, target)));
      for (const reader of readers.filter(({ isBroken }) => !isBroken)) {
        const { name } = reader.match;
        const added = await this.passingOver(name, () => fill(partials, reader, converter));
        signal?.throwIfAborted();
        reader.isBroken = added === undefined;
        if (added) reused.bySource.set(name, (reused.bySource.get(name) ?? 0) + added);
        reused.runs += added ?? 0;
      }
      for (const partial of partials) {
        if (partial.hasGrown) await onGrown(partial);
        if (partial.held > 0) reused.heldByJob.set(partial.job.index, partial.held);
        lacking.runs += partial.lacking.size;
        for (const names of partial.lacking.values()) for (const name of names) lacking.names.add(name);
      }
    }
    reused.notices.push(...this.notices.splice(0));
    if (lacking.runs > 0) {
      const where = [...lacking.names].join(', ');
      reused.notices.push(`Passed over ${counted(lacking.runs, 'run')}: not computed, lost or damaged in ${where}.`);
    }
    return reused;
  }

  private async openReaders(): Promise<SourceReader[]> {
    if (this.readers) return this.readers;
    const { loaded, verifier } = this;
    const [matcher, readers] = [new Matcher(loaded, verifier.unrepeatable), [] as SourceReader[]];
    for (const source of this.sources) {
      const match = await this.passingOver(source.name, () => matcher.match(source));
      if (match) readers.push(new SourceReader(match, loaded, verifier, (notice) => this.notices.push(notice)));
    }
    this.readers = readers;
    return readers;
  }

  /** An error in a source's data, or in reading it, costs only that source's runs. It gives a notice and undefined. */
  private async passingOver<T>(name: string, action: () => Promise<T>): Promise<T | undefined> {
    try {
      return await action();
    } catch (error) {
      if (!(error instanceof SawsweepError || codeOf(error))) throw error;
      this.notices.push(`Passed over ${name}: ${messageOf(error)}`);
      return undefined;
    }
  }
}

/** Returns the lines that a command prints about reuse: the notices, and a line for each source. */
export function describeReuse({ bySource, notices }: Pick<Reused, 'bySource' | 'notices'>): string[] {
  return [...notices, ...[...bySource].map(([name, runs]) => `Reused ${counted(runs, 'run')} from ${name}.`)];
}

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

export type { CacheSource };

/** Jobs are filled a page at a time, which bounds the memory and lets a source be read in batches. */
const RUNS_PER_PAGE = 10_000;

export interface Reused {
  /** Taken from the sources in this call. */
  runs: number;
  /** The same by the source's name. */
  bySource: Map<string, number>;
  /** For each job with any, the runs that need no computing now. All of them in a job that is done. */
  heldByJob: Map<number, number>;
  /** Of what was passed over. */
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

  /** `unrepeatable` names the plug-ins whose runs are never taken. */
  constructor(
    private readonly loaded: LoadedSpec,
    private readonly sources: readonly CacheSource[],
    private readonly unrepeatable: readonly string[],
  ) {}

  /** Stores what it finds of the pending `jobs`: whole ones as results, and parts where `prepareJob` looks. */
  async take(target: StoredSweep, jobs: readonly number[], signal?: AbortSignal): Promise<Reused> {
    const answers = new Map<number, Solubility>();
    const reused = await this.gather(target.plan, jobs, target, signal, async ({ job, records: holed }) => {
      const records = holed.filter((record) => record !== undefined);
      const soluble = answers.get(job.slice.index) ?? {};
      answers.set(job.slice.index, soluble);
      for (const record of records) soluble[record.instance] = record.soluble ?? null;

      const bytes = encodeJobResult(job, records, target.plan.manifest.id);
      if (records.length < runsIn(job)) return target.objects.put(reusedKey(job.index), bytes);
      await target.results.put(job.index, bytes);
      await target.results.markDone(job.index);
    });
    for (const [slice, soluble] of answers) await storeSolubility(target, target.plan.slices[slice], soluble);
    return reused;
  }

  /** What `take` would find. It writes nothing. */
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
    const readers = await this.openReaders(reused);
    const converter = new RunConverter(this.loaded, target !== undefined);
    const lacking = { runs: 0, names: new Set<string>() };
    const isPromised = ({ algorithm }: Job): boolean => readers.some(({ match }) => match.algorithms.has(algorithm));
    // By algorithm, so that jobs which read one job of a source are neighbours.
    const jobs = indexes.map((index) => plan.job(index)).filter(isPromised);
    jobs.sort((a, b) => a.algorithm - b.algorithm || a.index - b.index);

    for (const page of pagesOf(jobs)) {
      await setImmediate();
      signal?.throwIfAborted();
      const partials = await Promise.all(page.map((job) => partialResultOf(job, target)));
      for (const reader of readers.filter(({ isBroken }) => !isBroken)) {
        const { name } = reader.match;
        const onTaken = (): void => {
          reused.runs++;
          reused.bySource.set(name, (reused.bySource.get(name) ?? 0) + 1);
        };
        reader.isBroken = !(await passingOver(name, reused, () => fill(partials, reader, converter, onTaken)));
      }
      for (const partial of partials) {
        if (partial.hasGrown) await onGrown(partial);
        if (partial.held > 0) reused.heldByJob.set(partial.job.index, partial.held);
        lacking.runs += partial.lacking.size;
        for (const names of partial.lacking.values()) for (const name of names) lacking.names.add(name);
      }
    }
    if (lacking.runs > 0) {
      const where = [...lacking.names].join(', ');
      reused.notices.push(`Passed over ${counted(lacking.runs, 'run')}: not computed, lost or damaged in ${where}.`);
    }
    return reused;
  }

  private async openReaders(reused: Reused): Promise<SourceReader[]> {
    if (this.readers) return this.readers;
    const [matcher, readers] = [new Matcher(this.loaded, this.unrepeatable), [] as SourceReader[]];
    for (const source of this.sources) {
      await passingOver(source.name, reused, async () => {
        const match = await matcher.match(source);
        if (match) readers.push(new SourceReader(match, this.loaded.sources));
      });
    }
    this.readers = readers;
    return readers;
  }
}

/** A fault in what a source holds, or in reading it, costs only its runs. False after one. */
async function passingOver(name: string, { notices }: Reused, action: () => Promise<void>): Promise<boolean> {
  try {
    await action();
    return true;
  } catch (error) {
    if (!(error instanceof SawsweepError || codeOf(error))) throw error;
    notices.push(`Passed over ${name}: ${messageOf(error)}`);
    return false;
  }
}

/** What a command says of it: the notices, and a line for each source. */
export function describeReuse({ bySource, notices }: Pick<Reused, 'bySource' | 'notices'>): string[] {
  return [...notices, ...[...bySource].map(([name, runs]) => `Reused ${counted(runs, 'run')} from ${name}.`)];
}

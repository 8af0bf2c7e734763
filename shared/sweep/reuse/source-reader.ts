import type { LoadedSpec } from '../../plan/load-spec.js';
import type { Job } from '../../plan/plan.js';
import type { RunRecord } from '../../plan/run-record.js';
import { decodeJobResult } from '../job-result.js';
import { refuseForeignResults } from '../older-formats/foreign-results.js';
import { isAnonymous } from '../older-formats/runs.js';
import { reusedRuns, storedResults } from '../stored-runs.js';
import type { Match } from './match.js';

/** Reads a source's runs, once it is sure that they are what its manifest says. */
export class SourceReader {
  /** After a fault, nothing more is taken from it. */
  isBroken = false;
  private isVetted = false;

  constructor(
    readonly match: Match,
    private readonly files: LoadedSpec['sources'],
  ) {}

  /** Each job with the runs that the source has of it, which may be none. */
  async *read(jobs: readonly Job[]): AsyncGenerator<{ job: Job; records: RunRecord[] }> {
    const { sweep, problems } = this.match;
    const unfinished = new Set(jobs);
    for await (const { job, bytes } of storedResults(sweep, jobs)) {
      if (!this.isVetted && isAnonymous(bytes)) {
        const slices = sweep.plan.slices.filter(({ problem }) => problems.has(problem));
        await refuseForeignResults(sweep, slices, this.files);
        this.isVetted = true;
      }
      unfinished.delete(job);
      yield { job, records: decodeJobResult(job, bytes, sweep.plan.manifest.id) };
    }
    for (const job of unfinished) yield { job, records: await reusedRuns(sweep, job) };
  }
}

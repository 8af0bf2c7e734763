import type { LoadedSpec } from '../../plan/load-spec.js';
import type { Job } from '../../plan/plan.js';
import type { RunRecord } from '../../plan/run-record.js';
import { decodeJobResult } from '../job-result.js';
import { foreignResultGuard } from '../older-formats/foreign-results.js';
import { reusedRuns, storedResults } from '../stored-runs.js';
import type { Match } from './match.js';
import {
  algorithmQuota,
  describePlugins,
  type PluginVerifier,
  pickSample,
  pluginNamesOf,
  type Sample,
  slowInstanceOf,
} from './verification.js';

/** A source's run, as it is stored there and as the sweep that wants it would store it. */
export interface Candidate {
  stored: RunRecord;
  record: RunRecord;
}

/** Reads a source's runs, and checks that they are what its manifest says. */
export class SourceReader {
  /** Nothing more is taken from a source after an error in reading it. */
  isBroken = false;
  private readonly refuseForeign: (result: Uint8Array) => Promise<void>;
  private readonly needsVerifying: (algorithm: number) => boolean;

  constructor(
    readonly match: Match,
    private readonly loaded: LoadedSpec,
    private readonly verifier: PluginVerifier,
    private readonly onNotice: (text: string) => void,
  ) {
    this.refuseForeign = foreignResultGuard(match.sweep, match.problems, loaded.sources);
    this.needsVerifying = algorithmQuota(loaded.manifest.spec);
  }

  /** Yields each job with the runs that the source has of it, which may be none. */
  async *read(jobs: readonly Job[]): AsyncGenerator<{ job: Job; records: RunRecord[] }> {
    const { sweep } = this.match;
    const unfinished = new Set(jobs);
    for await (const { job, bytes } of storedResults(sweep, jobs)) {
      await this.refuseForeign(bytes);
      unfinished.delete(job);
      yield { job, records: decodeJobResult(job, bytes, sweep.plan.manifest.id) };
    }
    for (const job of unfinished) yield { job, records: await reusedRuns(sweep, job) };
  }

  /** Repeats a sample of the candidates. The algorithms of a plug-in that fails are removed from the match. */
  async verify(candidates: readonly Candidate[]): Promise<void> {
    const { name, sweep, algorithms } = this.match;
    const { spec } = this.loaded.manifest;
    for (const algorithm of new Set(candidates.map(({ record }) => record.algorithm))) {
      if (!algorithms.has(algorithm) || !this.needsVerifying(algorithm)) continue;
      const own = candidates.filter(({ record }) => record.algorithm === algorithm);
      const picked = pickSample(own.map(({ record }) => record));
      const samples: Sample[] = [];
      for (const { stored, record } of own.filter((each) => picked.includes(each.record))) {
        samples.push({ record, instance: await slowInstanceOf(sweep, stored) });
      }
      const mismatch = await this.verifier.findMismatch(samples);
      if (!mismatch) continue;
      const failed = pluginNamesOf(spec, algorithm);
      for (const other of algorithms.keys()) {
        if (pluginNamesOf(spec, other).some((plugin) => failed.includes(plugin))) algorithms.delete(other);
      }
      this.onNotice(`Passed over the runs with ${describePlugins(failed)} in ${name}: ${mismatch}.`);
    }
  }
}

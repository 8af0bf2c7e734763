import { type Job, positionIn, runsIn } from '../../plan/plan.js';
import type { RunIndex, RunRecord } from '../../plan/run-record.js';
import { reusedRuns } from '../stored-runs.js';
import type { StoredSweep } from '../sweep.js';
import type { RunConverter } from './run-converter.js';
import type { Candidate, SourceReader } from './source-reader.js';

/** A job's result while it is being filled from other sweeps. */
export interface PartialResult {
  job: Job;
  /** The runs by their position in the job. Missing ones leave holes. */
  records: (RunRecord | undefined)[];
  held: number;
  hasGrown: boolean;
  /** For each position of a missing run, the sources that should have had it. */
  lacking: Map<number, string[]>;
}

interface WantedRun {
  partial: PartialResult;
  index: RunIndex;
  /** The run's position in the source's job. */
  position: number;
}

/** Lists the missing runs that a source's manifest includes, by the number of the source's job. */
function wantedRuns(partials: readonly PartialResult[], { match }: SourceReader): Map<number, WantedRun[]> {
  const { plan } = match.sweep;
  const wanted = new Map<number, WantedRun[]>();
  for (const partial of partials) {
    const { algorithm, instanceBatch, runs } = partial.job;
    const theirAlgorithm = match.algorithms.get(algorithm);
    if (theirAlgorithm === undefined || partial.held === runsIn(partial.job)) continue;
    for (let instance = instanceBatch.instances.start; instance < instanceBatch.instances.end; instance++) {
      for (const theirs of match.placesOf(instanceBatch.problem, instance)) {
        let job: Job | undefined;
        for (let run = runs.start; run < Math.min(runs.end, plan.manifest.spec.runs); run++) {
          const index = { algorithm, problem: instanceBatch.problem, instance, run };
          if (partial.records[positionIn(partial.job, index)]) continue;
          if (!job || run >= job.runs.end) job = plan.jobWith(theirAlgorithm, theirs.problem, theirs.instance, run);
          if (!wanted.has(job.index)) wanted.set(job.index, []);
          wanted
            .get(job.index)
            ?.push({ partial, index, position: positionIn(job, { instance: theirs.instance, run }) });
        }
      }
    }
  }
  return wanted;
}

/** Starts a job's partial result with the runs that an earlier call left in the target. */
export async function partialResultOf(job: Job, target: StoredSweep | undefined): Promise<PartialResult> {
  const partial: PartialResult = { job, records: new Array(runsIn(job)), held: 0, hasGrown: false, lacking: new Map() };
  for (const record of target ? await reusedRuns(target, job) : []) {
    partial.records[positionIn(job, record)] = record;
    partial.held++;
  }
  return partial;
}

/** Adds the missing runs that the source has, and returns how many. */
export async function fill(
  partials: readonly PartialResult[],
  reader: SourceReader,
  converter: RunConverter,
): Promise<number> {
  const { name, sweep } = reader.match;
  const wanted = wantedRuns(partials, reader);
  const candidates: (Candidate & { partial: PartialResult })[] = [];
  for await (const { job, records } of reader.read([...wanted.keys()].map((index) => sweep.plan.job(index)))) {
    const theirs: (RunRecord | undefined)[] = [];
    for (const record of records) theirs[positionIn(job, record)] = record;
    for (const { partial, index, position } of wanted.get(job.index) ?? []) {
      const [at, stored] = [positionIn(partial.job, index), theirs[position]];
      if (!stored) partial.lacking.set(at, [...(partial.lacking.get(at) ?? []), name]);
      const record = stored && converter.convert(sweep.plan.manifest.spec, stored, index);
      if (record) candidates.push({ partial, stored, record });
    }
  }
  await reader.verify(candidates);

  let added = 0;
  for (const { partial, record } of candidates) {
    const at = positionIn(partial.job, record);
    if (partial.records[at] || !reader.match.algorithms.has(record.algorithm)) continue;
    partial.records[at] = record;
    partial.lacking.delete(at);
    partial.held++;
    partial.hasGrown = true;
    added++;
  }
  return added;
}

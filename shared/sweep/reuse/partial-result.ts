import { type Job, positionIn, runsIn } from '../../plan/plan.js';
import type { RunIndex, RunRecord } from '../../plan/run-record.js';
import { reusedRuns } from '../stored-runs.js';
import type { StoredSweep } from '../sweep.js';
import type { RunConverter } from './run-converter.js';
import type { SourceReader } from './source-reader.js';

/** A job that is being filled from other sweeps. */
export interface PartialResult {
  job: Job;
  /** By position, with holes. */
  records: (RunRecord | undefined)[];
  held: number;
  hasGrown: boolean;
  /** By position, the sources that should have had the run. */
  lacking: Map<number, string[]>;
}

interface Want {
  partial: PartialResult;
  place: RunIndex;
  /** In the source's job. */
  position: number;
}

/** By the source's job, the runs that the partials lack and its manifest promises. */
function wantsOf(partials: readonly PartialResult[], { match }: SourceReader): Map<number, Want[]> {
  const { plan } = match.sweep;
  const wants = new Map<number, Want[]>();
  for (const partial of partials) {
    const { algorithm, slice, runs } = partial.job;
    const theirAlgorithm = match.algorithms.get(algorithm);
    if (theirAlgorithm === undefined || partial.held === runsIn(partial.job)) continue;
    for (let instance = slice.instances.start; instance < slice.instances.end; instance++) {
      for (const theirs of match.placesOf(slice.problem, instance)) {
        let job: Job | undefined;
        for (let run = runs.start; run < Math.min(runs.end, plan.manifest.spec.runs); run++) {
          const place = { algorithm, problem: slice.problem, instance, run };
          if (partial.records[positionIn(partial.job, place)]) continue;
          if (!job || run >= job.runs.end) job = plan.jobWith(theirAlgorithm, theirs.problem, theirs.instance, run);
          if (!wants.has(job.index)) wants.set(job.index, []);
          wants.get(job.index)?.push({ partial, place, position: positionIn(job, { instance: theirs.instance, run }) });
        }
      }
    }
  }
  return wants;
}

/** With the runs that an earlier call left in the target. */
export async function partialResultOf(job: Job, target: StoredSweep | undefined): Promise<PartialResult> {
  const partial: PartialResult = { job, records: new Array(runsIn(job)), held: 0, hasGrown: false, lacking: new Map() };
  for (const record of target ? await reusedRuns(target, job) : []) {
    partial.records[positionIn(job, record)] = record;
    partial.held++;
  }
  return partial;
}

/** Adds the runs that the reader has and the partials lack. `onTaken` is called for each. */
export async function fill(
  partials: readonly PartialResult[],
  reader: SourceReader,
  converter: RunConverter,
  onTaken: () => void,
): Promise<void> {
  const { name, sweep } = reader.match;
  const wants = wantsOf(partials, reader);
  for await (const { job, records } of reader.read([...wants.keys()].map((index) => sweep.plan.job(index)))) {
    const theirs: (RunRecord | undefined)[] = [];
    for (const record of records) theirs[positionIn(job, record)] = record;
    for (const { partial, place, position } of wants.get(job.index) ?? []) {
      const [at, record] = [positionIn(partial.job, place), theirs[position]];
      if (partial.records[at]) continue;
      if (!record) partial.lacking.set(at, [...(partial.lacking.get(at) ?? []), name]);
      partial.records[at] = record && converter.convert(sweep.plan.manifest.spec, record, place);
      if (!partial.records[at]) continue;
      partial.lacking.delete(at);
      partial.held++;
      partial.hasGrown = true;
      onTaken();
    }
  }
}

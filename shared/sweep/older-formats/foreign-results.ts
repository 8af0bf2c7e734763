import { isDeepStrictEqual } from 'node:util';
import type { Csp } from '../../csp/csp.js';
import { usesPlugin } from '../../ea/algorithm.js';
import type { ResolvedSpec } from '../../plan/manifest.js';
import { type InstanceBatch, type Job, lengthOf, partOf } from '../../plan/plan.js';
import { sourceDigests } from '../../plan/problem.js';
import type { RunRecord } from '../../plan/run-record.js';
import { isSolved } from '../../search/outcome.js';
import { ENGINE_VERSION } from '../../support/versions.js';
import { computeJob, solves } from '../compute.js';
import { decodeJobResult, ForeignResult } from '../job-result.js';
import type { Instance } from '../make-instance.js';
import { makeUndecided } from '../make-instance.js';
import { sourcesOf } from '../sources.js';
import { storedResults } from '../stored-runs.js';
import type { StoredSweep } from '../sweep.js';
import { isAnonymous } from './runs.js';

// A job result of format 1 does not name its sweep, so its runs are checked against the manifest.

/** This opening goes past the paper's first two updates of the weights, so that an algorithm with SAW differs from one without. */
const OPENING_EVALUATIONS = 600;

function isPossible(spec: ResolvedSpec, record: RunRecord, { csp }: Instance): boolean {
  if (record.values.length !== csp.domains.length || record.evaluations > Number(spec.maxEvaluations)) return false;
  if (isSolved(record)) return solves(record, csp);
  return spec.algorithms[record.algorithm].solver !== 'ea' || record.evaluations === spec.maxEvaluations;
}

/** Whether the run begins as the manifest's algorithm and seed make it. No plug-in is run to find out. */
function opensAlike(spec: ResolvedSpec, job: Job, record: RunRecord, instance: Instance): boolean {
  const algorithm = spec.algorithms[job.algorithm];
  if (algorithm.solver !== 'ea' || usesPlugin(algorithm)) return true;
  const maxEvaluations = Math.min(Number(spec.maxEvaluations), algorithm.population + OPENING_EVALUATIONS);
  const alone = partOf(job, record.instance, { start: record.run, end: record.run + 1 });
  const [{ trace, values }] = computeJob({ ...spec, maxEvaluations }, alone, [instance], new Map());
  const opening = record.trace.filter(({ evaluation }) => evaluation <= maxEvaluations);
  if (!isDeepStrictEqual(trace, opening)) return false;
  return opening.length < record.trace.length || isDeepStrictEqual(values, record.values);
}

/** Returns no instances if they came from files of which no copy is left. */
async function instancesOf(
  sweep: StoredSweep,
  batch: InstanceBatch,
  files: ReadonlyMap<string, Csp>,
): Promise<Instance[]> {
  const { spec } = sweep.plan.manifest;
  const problem = spec.problems[batch.problem];
  const sources = sourceDigests(problem).every((digest) => files.has(digest))
    ? files
    : await sourcesOf(sweep.objects, problem, batch.instances).catch(() => undefined);
  if (!sources) return [];
  return Array.from({ length: lengthOf(batch.instances) }, (_, at) =>
    makeUndecided(spec, batch.problem, batch.instances.start + at, sources),
  );
}

/** Throws a `ForeignResult` if a result in the instance batches cannot be this sweep's. `files` spares reading stored copies. */
export async function refuseForeignResults(
  sweep: StoredSweep,
  batches: readonly InstanceBatch[],
  files: ReadonlyMap<string, Csp> = new Map(),
): Promise<void> {
  const { plan } = sweep;
  const { spec, id, engineVersion } = plan.manifest;
  if (engineVersion !== ENGINE_VERSION) return;
  for (const batch of batches) {
    const jobs = Array.from({ length: lengthOf(batch.jobs) }, (_, at) => plan.job(batch.jobs.start + at));
    let instances: Instance[] | undefined;
    for await (const { job, bytes } of storedResults(sweep, jobs)) {
      if (!isAnonymous(bytes)) continue;
      const records = decodeJobResult(job, bytes, id);
      instances ??= await instancesOf(sweep, batch, files);
      if (instances.length === 0) continue;
      const on = (record: RunRecord): Instance => (instances as Instance[])[record.instance - batch.instances.start];
      const wrong = records.find((record) => !isPossible(spec, record, on(record)));
      if (wrong || !opensAlike(spec, job, records[0], on(records[0]))) {
        const problem = wrong && isSolved(wrong) ? 'a solution fails on its instance' : 'a run goes another way';
        throw new ForeignResult(job.index, `belongs to another sweep: in ${plan.describe(job)}, ${problem}`);
      }
    }
  }
}

/** Returns a function to call with each result that is read. The first of format 1 has the `problems` checked. */
export function foreignResultGuard(
  sweep: StoredSweep,
  problems: ReadonlySet<number>,
  files: ReadonlyMap<string, Csp>,
): (result: Uint8Array) => Promise<void> {
  let isChecked = false;
  return async (result) => {
    if (isChecked || !isAnonymous(result)) return;
    const batches = sweep.plan.instanceBatches.filter(({ problem }) => problems.has(problem));
    await refuseForeignResults(sweep, batches, files);
    isChecked = true;
  };
}

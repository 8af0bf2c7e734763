import type { LoadedSpec } from '../../../shared/plan/load-spec.js';
import { Plan } from '../../../shared/plan/plan.js';
import { Reuse } from '../../../shared/sweep/reuse/reuse.js';
import { calibrate } from '../../local/calibrate.js';
import type { ReuseOptions } from '../../local/folder-sources.js';
import { unrepeatablePlugins, unrepeatableWarning } from '../../local/threads/repeatability.js';
import { numbersIn } from '../adapters/completion-set.js';
import { sum } from '../estimate/calls.js';
import { estimateHere, estimateInLab, type LabEstimate, type LocalEstimate } from '../estimate/estimate.js';
import { type Capacity, capacityFor, DEFAULT_WORKER } from '../settings.js';
import type { Lab } from './lab.js';
import { sourcesFor } from './sources.js';

export interface PlanOptions extends ReuseOptions {
  /** Default: a lab deployed without options, which holds nothing. */
  lab?: string;
  /** In place of the lab's. */
  concurrency?: number;
  onNotice?(text: string): void;
}

export interface SweepPlan {
  id: string;
  algorithms: number;
  problems: number;
  runs: number;
  /** Those that are stored already, here or in the lab. The estimates are for the rest. */
  reusedRuns: number;
  jobs: number;
  local: LocalEstimate;
  aws: LabEstimate;
}

function capacityOf(lab: Lab | undefined, concurrency: number | undefined): Capacity {
  const own = lab?.description ?? capacityFor(DEFAULT_WORKER);
  if (concurrency === undefined) return own;
  const scaled = capacityFor(
    { ...own.worker, concurrency },
    { pollers: own.pollers, maxMemory: own.aggregator.memoryMb },
  );
  return { ...scaled, worker: { ...own.worker, concurrency }, tableWriteUnits: own.tableWriteUnits };
}

/** A sweep that the lab knows keeps its jobs, and needs only those that are missing. */
async function missingIn(lab: Lab | undefined, { manifest }: LoadedSpec): Promise<{ plan: Plan; missing: number[] }> {
  const items = lab && (await import('../adapters/sweep-items.js'));
  const item = lab && (await items?.readSweepItem(lab, manifest.id));
  if (lab && items && item && !item.deleting) {
    const { plan, results } = await items.openSweep(lab, item);
    return { plan, missing: await results.completed.pending() };
  }
  const plan = new Plan(manifest);
  return { plan, missing: numbersIn({ start: 0, end: plan.jobCount }) };
}

async function planFor(loaded: LoadedSpec, options: PlanOptions, lab?: Lab): Promise<SweepPlan> {
  const { id, spec } = loaded.manifest;
  const calibration = await calibrate(loaded);
  const { plan, missing } = await missingIn(lab, loaded);
  const sources = await sourcesFor(loaded.manifest, options, lab);
  const unrepeatable = sources.length > 0 ? await unrepeatablePlugins(loaded) : [];
  if (unrepeatable.length > 0) options.onNotice?.(unrepeatableWarning(unrepeatable));
  const { heldByJob, notices } = await new Reuse(loaded, sources, unrepeatable).count(plan, missing);
  for (const notice of notices) options.onNotice?.(notice);

  const workload = { plan, jobs: missing.map((job) => plan.job(job)), held: heldByJob };
  const aws = estimateInLab(workload, capacityOf(lab, options.concurrency), calibration);
  if (lab) aws.refusal ??= (await import('./admit.js')).deploymentRefusal(lab.name, lab.description, loaded.manifest);
  return {
    id,
    algorithms: spec.algorithms.length,
    problems: spec.problems.length,
    runs: plan.runCount,
    reusedRuns: plan.runsDone(missing) + sum(heldByJob.values(), Number),
    jobs: plan.jobCount,
    local: estimateHere(workload, calibration),
    aws,
  };
}

/** Counts a sweep, and estimates its time and cost. It writes nothing, and loads the SDK only for a lab. */
export async function planSweep(loaded: LoadedSpec, options: PlanOptions): Promise<SweepPlan> {
  if (options.lab === undefined) return planFor(loaded, options);
  return (await import('./lab.js')).withLab(options.lab, (lab) => planFor(loaded, options, lab));
}

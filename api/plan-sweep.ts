import type { Lab } from '../backends/aws/client/lab.js';
import { sourcesFor } from '../backends/aws/client/sources.js';
import { estimateInLab, type LabEstimate } from '../backends/aws/estimate/estimate.js';
import { type Capacity, capacityFor, DEFAULT_WORKER } from '../backends/aws/settings.js';
import { calibrate } from '../backends/local/calibrate.js';
import { estimateHere, type LocalEstimate } from '../backends/local/estimate/estimate.js';
import { sumBy } from '../backends/local/estimate/timings.js';
import type { ReuseOptions } from '../backends/local/folder-sources.js';
import { loadSweep } from '../backends/local/load-sweep.js';
import { checkPlugins } from '../backends/local/plugin-checks/check-plugins.js';
import { isNative } from '../shared/ea/algorithm.js';
import type { LoadedSpec } from '../shared/plan/load-spec.js';
import { Plan } from '../shared/plan/plan.js';
import type { Spec } from '../shared/plan/spec/schema.js';
import { indexOf } from './checks.js';

export interface PlanOptions extends Omit<ReuseOptions, 'reuseUnasked'> {
  /** The lab to estimate for. Default: a lab that is deployed without options and holds nothing. */
  lab?: string;
  /** The number of workers on AWS, in place of the lab's. */
  concurrency?: number;
  onNotice?(text: string): void;
}

export interface SweepPlan {
  id: string;
  algorithms: number;
  problems: number;
  runs: number;
  /** The runs that are stored already, here or in the lab. The estimates are for the rest. */
  reusedRuns: number;
  jobs: number;
  local: LocalEstimate;
  aws: LabEstimate;
}

function capacityOf(lab: Lab | undefined, concurrency: number | undefined): Capacity {
  const own = lab?.description ?? capacityFor(DEFAULT_WORKER);
  if (concurrency === undefined) return own;
  const worker = { ...own.worker, concurrency };
  const scaled = capacityFor(worker, { pollers: own.pollers, maxMemory: own.aggregator.memoryMb });
  return { ...scaled, worker, tableWriteUnits: own.tableWriteUnits };
}

/** For each missing job, how many of its runs other sweeps hold. */
async function reusableRuns(
  loaded: LoadedSpec,
  plan: Plan,
  missing: number[],
  options: PlanOptions,
  lab?: Lab,
): Promise<Map<number, number>> {
  const sources = await sourcesFor(loaded.manifest, options, lab);
  if (sources.length === 0) return new Map();
  const { heldByJob, notices } = await (await checkPlugins(loaded, options)).reuse(sources).count(plan, missing);
  for (const notice of notices) options.onNotice?.(notice);
  return heldByJob;
}

async function planFor(loaded: LoadedSpec, options: PlanOptions, lab?: Lab): Promise<SweepPlan> {
  const { id, spec } = loaded.manifest;
  const calibration = await calibrate(loaded);
  const facts = lab ? await (await import('../backends/aws/client/plan.js')).labFactsFor(lab, loaded) : {};
  const plan = facts.stored?.plan ?? new Plan(loaded.manifest);
  const missing = facts.stored?.missing ?? Array.from({ length: plan.jobCount }, (_, job) => job);
  const held = await reusableRuns(loaded, plan, missing, options, lab);
  const workload = { plan, jobs: missing.map((job) => plan.job(job)), held };
  const aws = estimateInLab(workload, capacityOf(lab, options.concurrency), calibration, facts.slowdown);
  const native = spec.algorithms.find(isNative);
  const nativeRefusal =
    native && `${native.name} is a native program, which runs only locally or on a cluster (--slurm).`;
  return {
    id,
    algorithms: spec.algorithms.length,
    problems: spec.problems.length,
    runs: plan.runCount,
    reusedRuns: plan.runsDone(missing) + sumBy(held.values(), Number),
    jobs: plan.jobCount,
    local: estimateHere(workload, calibration),
    aws: { ...aws, refusal: facts.refusal ?? nativeRefusal ?? aws.refusal },
  };
}

/**
 * Counts a sweep's runs, and estimates its time and cost: what `sawsweep plan --json` prints. `spec` is what that
 * command takes, or an object. Nothing is written, and the AWS SDK is loaded only for a lab.
 */
export async function planSweep(spec: string | Spec, options: PlanOptions = {}): Promise<SweepPlan> {
  if (options.concurrency !== undefined) indexOf('concurrency', options.concurrency);
  const loaded = await loadSweep(spec);
  for (const note of loaded.notes) options.onNotice?.(note);
  if (options.lab === undefined) return planFor(loaded, options);
  const { withLab } = await import('../backends/aws/client/lab.js');
  return withLab(options.lab, (lab) => planFor(loaded, options, lab), 'ReaderPolicy');
}

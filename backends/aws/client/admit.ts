import { isNative } from '../../../shared/ea/algorithm.js';
import { unknownFeatures } from '../../../shared/plan/features.js';
import type { LoadedSpec } from '../../../shared/plan/load-spec.js';
import type { Manifest } from '../../../shared/plan/manifest.js';
import { Plan } from '../../../shared/plan/plan.js';
import type { PluginBundle } from '../../../shared/plan/plugins/bundle.js';
import { digest } from '../../../shared/support/digest.js';
import { InputError } from '../../../shared/support/errors.js';
import { FORMAT_VERSION } from '../../../shared/support/versions.js';
import type { Reuse } from '../../../shared/sweep/reuse/reuse.js';
import { type Calibration, calibrate } from '../../local/calibrate.js';
import { numbersIn } from '../adapters/completion-set.js';
import { type LabSweep, openSweep, readSweepItem, registerSweep, type SweepItem } from '../adapters/sweep-items.js';
import { isDeployed } from '../deployed-plugins.js';
import { fitRefusal, longJobs, needsCalibration } from '../estimate/fit.js';
import { encodeLongCells, largestJobs } from '../long-cells.js';
import { JOBS_PER_PARTITION } from '../partitions.js';
import { type LabDescription, redeployWith } from '../settings.js';
import { lowerLimit } from '../stop-rules.js';
import { checkSpent, limitOfSubmission } from './cost.js';
import { findSweep, type Lab } from './lab.js';

export interface AdmitOptions {
  /** The cost limit in dollars, for all of the sweep's submissions together. */
  maxCost?: number;
  /** The most jobs in one aggregation partition. A small number sends a small sweep through the partitioned steps. */
  jobsPerPartition?: number;
  /** The client will choose the jobs to compute, and nothing is aggregated. */
  partial?: boolean;
  /** A plug-in that fails while it is timed does not end the submission. */
  keepGoing?: boolean;
  /** Sends every job to the long worker, whatever its size. */
  longJobs?: boolean;
}

export interface Admitted {
  item: SweepItem;
  sweep: LabSweep;
  /** The jobs that have no result yet. The list is empty for a partial sweep, whose jobs the client chooses later. */
  missing: number[];
  /** The cost limit of this submission, apart from the lab's own. */
  maxCost?: number;
  /** The dollars that earlier submissions have cost. They are read only if there is a limit. */
  spent: number;
  /** The cells whose jobs go to the long worker, if there are any. */
  longCells?: Uint8Array;
  /** The measured speed of the sweep's runs. It is measured only for a sweep with plug-ins, long jobs or a cost limit. */
  calibration?: Calibration;
}

const UPGRADE = `To upgrade the lab, install this release in the lab's folder and run "npx cdk deploy" there, which keeps its data.`;

/** Returns why the lab's deployed code would compute the sweep differently or not at all, or undefined if it would do. */
export function deploymentRefusal(
  name: string,
  lab: LabDescription,
  manifest: Manifest,
  bundles: readonly PluginBundle[] = [],
): string | undefined {
  const { engineVersion, spec } = manifest;
  const native = spec.algorithms.find(isNative);
  if (native) {
    return `A lab runs no native programs, and ${native.name} is one. Run the sweep locally or with --slurm, or leave that algorithm out.`;
  }
  if (lab.engineVersion !== engineVersion) {
    return `Lab ${name} has engine version ${lab.engineVersion} and this sweep has ${engineVersion}, so their runs would differ. Deploy the lab from this release of sawsweep, or use the lab's release.`;
  }
  if (lab.formatVersion < FORMAT_VERSION || !lab.features) {
    return `Lab ${name} was deployed from an earlier release of sawsweep, and takes no sweeps from this one. You can still list and fetch its sweeps. ${UPGRADE}`;
  }
  const unknown = unknownFeatures(spec, lab.features);
  if (unknown.length > 0) {
    return `Lab ${name} was deployed from a build that does not understand ${unknown.join(', ')}, and would compute other runs. ${UPGRADE}`;
  }
  const missing = spec.plugins
    .filter(
      ({ digest }) =>
        !isDeployed(
          lab,
          digest,
          bundles.find((bundle) => bundle.digest === digest),
        ),
    )
    .map(({ file }) => file);
  if (missing.length === 0 || lab.uploadPlugins) return undefined;
  return `Lab ${name} was deployed without ${missing.join(' and ')}, or with another version. ${redeployWith('the current files under "plugins", or with "uploadPlugins": true,')}.`;
}

function partitionSize(plan: Plan, asked = Math.floor(Number(process.env.SAWSWEEP_JOBS_PER_PIECE))): number {
  if (!(asked > 0)) return JOBS_PER_PARTITION;
  return Math.min(JOBS_PER_PARTITION, Math.max(asked, Math.ceil(plan.jobCount / 1000)));
}

/** Registers a sweep if the lab can run it. The first submission decides the jobs. A refusal writes nothing. */
export async function admit(
  lab: Lab,
  loaded: LoadedSpec,
  reuse: () => Promise<Reuse>,
  options: AdmitOptions,
): Promise<Admitted> {
  const { manifest } = loaded;
  let item = await readSweepItem(lab, manifest.id);
  if (item?.completedAt) return { item, sweep: await openSweep(lab, item), missing: [], spent: 0 };
  const refusal = deploymentRefusal(lab.name, lab.description, manifest, loaded.bundles);
  if (refusal) throw new InputError(refusal);
  const maxCost = limitOfSubmission(item, options.maxCost);
  const hasLimit = lowerLimit(maxCost, lab.description.maxCost) !== undefined;
  const spent = item && hasLimit ? await checkSpent(lab, item, maxCost) : 0;
  const isTimed = needsCalibration(new Plan(manifest), lab.description) || (hasLimit && !options.partial);
  const calibration = isTimed ? await calibrate(loaded, { keepGoing: options.keepGoing }) : undefined;

  async function checkFit(plan: Plan, missing: number[]): Promise<void> {
    const jobs = options.partial ? largestJobs(plan) : missing.map((job) => plan.job(job));
    const refusalWith = (held: Map<number, number>): string | undefined =>
      fitRefusal({ plan, jobs, held, partial: options.partial || undefined }, lab.description, calibration);
    // Looking for runs to reuse takes time, so it is done here only if it could change the verdict.
    const misfit = refusalWith(new Map()) && refusalWith((await (await reuse()).count(plan, missing)).heldByJob);
    if (misfit) throw new InputError(misfit);
  }

  const isNew = !item;
  if (!item) {
    const plan = new Plan(manifest);
    await checkFit(plan, options.partial ? [] : numbersIn({ start: 0, end: plan.jobCount }));
    await registerSweep(lab, plan, partitionSize(plan, options.jobsPerPartition));
    item = await findSweep(lab, manifest.id);
  }
  const sweep = await openSweep(lab, item);
  const missing = options.partial ? [] : await sweep.results.completed.pending();
  if (!isNew || item.manifest !== digest(manifest)) await checkFit(sweep.plan, missing);
  const largest = { plan: sweep.plan, jobs: largestJobs(sweep.plan) };
  const long = options.longJobs ? largest.jobs : longJobs(largest, lab.description, calibration);
  return { item, sweep, missing, maxCost, spent, longCells: encodeLongCells(sweep.plan, long), calibration };
}

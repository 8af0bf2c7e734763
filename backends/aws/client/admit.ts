import type { LoadedSpec } from '../../../shared/plan/load-spec.js';
import type { Manifest } from '../../../shared/plan/manifest.js';
import { Plan } from '../../../shared/plan/plan.js';
import { digest } from '../../../shared/support/digest.js';
import { InputError } from '../../../shared/support/errors.js';
import { formatDollars } from '../../../shared/support/numbers.js';
import { FORMAT_VERSION } from '../../../shared/support/versions.js';
import type { Reuse } from '../../../shared/sweep/reuse/reuse.js';
import { type Calibration, calibrate } from '../../local/calibrate.js';
import { numbersIn } from '../adapters/completion-set.js';
import { type LabSweep, openSweep, readSweepItem, registerSweep, type SweepItem } from '../adapters/sweep-items.js';
import { UsageCounters } from '../adapters/usage-counters.js';
import { fitFault } from '../estimate/fit.js';
import { costOf } from '../estimate/prices.js';
import { JOBS_PER_PARTITION } from '../partitions.js';
import type { LabDescription } from '../settings.js';
import { findSweep, type Lab } from './lab.js';

export interface Admitted {
  item: SweepItem;
  sweep: LabSweep;
  missing: number[];
  /** In dollars, by earlier submissions. Known only under a limit. */
  spent: number;
  /** Made for a sweep with plug-ins or a limit. */
  calibration?: Calibration;
}

/** Why the lab's deployed code would compute the sweep differently, or not at all; undefined if it would do. */
export function deploymentRefusal(name: string, lab: LabDescription, manifest: Manifest): string | undefined {
  const { engineVersion, spec } = manifest;
  if (lab.engineVersion !== engineVersion) {
    return `Lab ${name} has engine version ${lab.engineVersion} and this sweep has ${engineVersion}, so their runs would differ. Deploy the lab from this release of sawsweep, or use the lab's release.`;
  }
  if (lab.formatVersion < FORMAT_VERSION) {
    return `Lab ${name} was deployed from an earlier release of sawsweep. Its sweeps can be listed and fetched; to submit one, deploy it again from this release, which keeps its data.`;
  }
  const missing = spec.plugins.filter(({ digest }) => !lab.plugins.includes(digest)).map(({ file }) => file);
  if (missing.length === 0 || lab.uploadPlugins) return undefined;
  return `Lab ${name} was deployed without ${missing.join(' and ')}, or with another version. Deploy it again with the current files in -c plugins=FILE,FILE, or with -c uploadPlugins=true.`;
}

/** Tests make it small, to have a small sweep aggregated in pieces. */
function jobsPerPiece(plan: Plan): number {
  const asked = Math.floor(Number(process.env.SAWSWEEP_JOBS_PER_PIECE));
  return asked > 0
    ? Math.min(JOBS_PER_PARTITION, Math.max(asked, Math.ceil(plan.jobCount / 1000)))
    : JOBS_PER_PARTITION;
}

async function checkSpent(lab: Lab, item: SweepItem, maxCost: number): Promise<number> {
  const spent = costOf((await new UsageCounters(lab.table, item).read()).usage).total;
  if (spent < maxCost) return spent;
  throw new InputError(
    `Sweep ${item.id} has cost ${formatDollars(spent)} so far, which is above --max-cost ${maxCost}. The limit is for all of its submissions together: raise it.`,
  );
}

/** Checks the sweep as the lab cuts it into jobs, which its first submission decides. A refusal writes nothing. */
export async function admit(
  lab: Lab,
  loaded: LoadedSpec,
  reuse: () => Promise<Reuse>,
  maxCost?: number,
): Promise<Admitted> {
  const { manifest } = loaded;
  let item = await readSweepItem(lab, manifest.id);
  if (item?.completedAt) return { item, sweep: await openSweep(lab, item), missing: [], spent: 0 };
  const fault = deploymentRefusal(lab.name, lab.description, manifest);
  if (fault) throw new InputError(fault);
  const spent = item && maxCost ? await checkSpent(lab, item, maxCost) : 0;
  const calibration = loaded.plugins.size > 0 || maxCost ? await calibrate(loaded) : undefined;

  async function checkFit(plan: Plan, missing: number[]): Promise<void> {
    const jobs = missing.map((job) => plan.job(job));
    const faultWith = (held: Map<number, number>): string | undefined =>
      fitFault({ plan, jobs, held }, lab.description, calibration);
    // Looking for runs to reuse takes time, so here it is only done where it could change the verdict.
    const misfit = faultWith(new Map()) && faultWith((await (await reuse()).count(plan, missing)).heldByJob);
    if (misfit) throw new InputError(misfit);
  }

  const isNew = !item;
  if (!item) {
    const plan = new Plan(manifest);
    await checkFit(plan, numbersIn({ start: 0, end: plan.jobCount }));
    await registerSweep(lab, plan, jobsPerPiece(plan));
    item = await findSweep(lab, manifest.id);
  }
  const sweep = await openSweep(lab, item);
  const missing = await sweep.results.completed.pending();
  if (!isNew || item.manifest !== digest(manifest)) await checkFit(sweep.plan, missing);
  return { item, sweep, missing, spent, calibration };
}

import type { LoadedSpec } from '../../../shared/plan/load-spec.js';
import type { Plan } from '../../../shared/plan/plan.js';
import { openSweep, readSweepItem } from '../adapters/sweep-items.js';
import { measuredSlowdown } from '../doctor/speed.js';
import { deploymentRefusal } from './admit.js';
import type { Lab } from './lab.js';

/** What `plan --lab` learns from the lab. */
export interface LabFacts {
  /** Present if the lab knows the sweep, which then keeps its jobs and needs only the missing ones. */
  stored?: { plan: Plan; missing: number[] };
  /** Why the deployed code would not take the sweep. */
  refusal?: string;
  slowdown?: number;
}

export async function labFactsFor(lab: Lab, { manifest, bundles }: LoadedSpec): Promise<LabFacts> {
  const item = await readSweepItem(lab, manifest.id);
  const sweep = item && !item.deleting ? await openSweep(lab, item) : undefined;
  return {
    stored: sweep && { plan: sweep.plan, missing: await sweep.results.completed.pending() },
    refusal: deploymentRefusal(lab.name, lab.description, manifest, bundles),
    slowdown: await measuredSlowdown(lab),
  };
}

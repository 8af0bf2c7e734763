import { InputError } from '../../../shared/support/errors.js';
import { formatDollars } from '../../../shared/support/numbers.js';
import { readSweepItem, type SweepItem } from '../adapters/sweep-items.js';
import { UsageCounters } from '../adapters/usage-counters.js';
import { type Cost, costOf } from '../estimate/prices.js';
import { redeployWith } from '../settings.js';
import type { Lab } from './lab.js';

/** What a sweep has cost over all its submissions, by the functions' own count. */
export async function costSoFar(lab: Lab, item: SweepItem): Promise<Cost> {
  return costOf((await new UsageCounters(lab.table, item).read()).usage);
}

/** Returns a sweep's total cost so far in dollars, or 0 if the lab does not have the sweep. */
export async function spentOn(lab: Lab, id: string): Promise<number> {
  const item = await readSweepItem(lab, id);
  return item ? (await costSoFar(lab, item)).total : 0;
}

/** A submission without a limit keeps the sweep's earlier one, unless the sweep has already stopped at it. */
export function limitOfSubmission(item: SweepItem | undefined, maxCost: number | undefined): number | undefined {
  return maxCost ?? (item?.stop?.cause === 'cost' ? undefined : item?.maxCost);
}

export const raiseLabLimit = ({ name }: Lab): string =>
  `No sweep may cost more in lab ${name}. Its owner can change that: ${redeployWith('a higher maxCost')}.`;

/** Returns the dollars that a sweep has cost, and refuses it if they have reached its own limit or the lab's. */
export async function checkSpent(lab: Lab, item: SweepItem, maxCost = Infinity): Promise<number> {
  const spent = (await costSoFar(lab, item)).total;
  const sweep = `Sweep ${item.id} has cost ${formatDollars(spent)} so far`;
  if (spent >= (lab.description.maxCost ?? Infinity)) throw new InputError(`${sweep}. ${raiseLabLimit(lab)}`);
  if (spent < maxCost) return spent;
  throw new InputError(
    `${sweep}, which is above --max-cost ${maxCost}. The limit is for all of its submissions together, so raise it.`,
  );
}

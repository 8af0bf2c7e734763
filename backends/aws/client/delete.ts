import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../../shared/support/errors.js';
import { counted } from '../../../shared/support/numbers.js';
import { CompletionSet, numbersIn } from '../adapters/completion-set.js';
import { LabResults } from '../adapters/lab-results.js';
import { S3Objects } from '../adapters/s3-objects.js';
import { deleteSweepItem, markDeleting, openSweep, type SweepItem } from '../adapters/sweep-items.js';
import { UsageCounters } from '../adapters/usage-counters.js';
import { type ItemKey, partitionKey } from '../layout.js';
import { cutIntoPartitions } from '../partitions.js';
import { SWEEP_ITEM_CACHE_SECONDS } from '../settings.js';
import { commandFor } from './describe.js';
import type { Lab } from './lab.js';
import { checkForStall } from './stall.js';
import { isUnderWay, readState } from './sweep-state.js';

type Deleting = NonNullable<SweepItem['deleting']>;

/** Marks the sweep as being deleted. No function then begins work on it, and nobody can submit it. */
async function beginDeleting(lab: Lab, item: SweepItem): Promise<Deleting> {
  const sweep = await openSweep(lab, item);
  const state = await checkForStall(lab, await readState(lab, sweep));
  const partitions = cutIntoPartitions(sweep.plan, item.jobsPerPiece).length;
  const deleting = { since: Date.now(), jobs: sweep.plan.jobCount, pieces: partitions };
  // This call tests for the deleters' policy. A submitter could otherwise begin a deletion and be unable to finish it.
  await lab.table.deleteMany([{ pk: partitionKey('claims', item.id, 0), sk: '-' }]);
  const marked = isUnderWay(state) ? undefined : await markDeleting(lab, state.item, deleting);
  if (marked?.deleting) return marked.deleting;
  const way =
    state.phase === 'aggregating' ? 'Wait for its tables.' : `First stop it: ${commandFor(lab, 'cancel', item.id)}`;
  throw new InputError(`Sweep ${item.id} is still running, and nothing was deleted. ${way}`);
}

/** An invocation that is still running could write objects and items again after they have been deleted. */
async function waitForInvocations(lab: Lab, item: SweepItem, onNotice?: (text: string) => void): Promise<void> {
  const cacheMs = 1000 * (SWEEP_ITEM_CACHE_SECONDS + 1);
  const endedAt = item.completedAt ?? item.deleting?.since ?? Date.now();
  await sleep(Math.min(cacheMs, Math.max(0, endedAt + cacheMs - Date.now())));
  const counters = new UsageCounters(lab.table, item);
  for (let look = 0; ; look++) {
    const { running } = await counters.read();
    if (running.length === 0) return;
    if (look === 1) onNotice?.(`Waiting for ${counted(running.length, 'invocation')} to end or time out.`);
    await sleep(1000);
  }
}

/** Removes every object and item of a sweep that is not running. The sweep's item goes last, so the call can be repeated. */
export async function deleteSweep(lab: Lab, item: SweepItem, onNotice?: (text: string) => void): Promise<void> {
  const { table } = lab;
  const { id } = item;
  const { jobs, pieces: partitions } = item.deleting ?? (await beginDeleting(lab, item));
  await waitForInvocations(lab, item, onNotice);

  const objects = new S3Objects(lab, id);
  await objects.delete([...(await objects.list()).keys()]);
  await table.deleteMany([
    ...new LabResults(lab, id, jobs).keys(),
    ...new CompletionSet(table, id, partitions, 'pieces#').keys(),
  ]);
  for (const submission of numbersIn({ start: 1, end: item.submission + 1 })) {
    for (const kind of ['failures', 'claims'] as const) {
      await table.deleteMany(await table.query<ItemKey>(partitionKey(kind, id, submission)));
    }
  }
  await table.deleteMany(new UsageCounters(table, item).keys);
  await deleteSweepItem(lab, id);
}

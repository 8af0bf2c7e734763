import { claim } from '../backends/aws/adapters/claims.js';
import { CompletionSet } from '../backends/aws/adapters/completion-set.js';
import { markComplete, type SweepItem } from '../backends/aws/adapters/sweep-items.js';
import { aggregatePartition, joinTallies } from '../backends/aws/aggregate-partitions.js';
import { REUSED_RESULTS_PREFIX } from '../backends/aws/layout.js';
import type { Work } from '../backends/aws/messages.js';
import { cutIntoPartitions, PARTITIONS_PREFIX, type Partition, rowsKey } from '../backends/aws/partitions.js';
import { SawsweepError } from '../shared/support/errors.js';
import { aggregate } from '../shared/sweep/aggregate.js';
import { REUSED_FOLDER, RUNS_KEY } from '../shared/sweep/keys.js';
import { connection } from './environment.js';
import { sqsHandler } from './handler.js';
import type { LiveLabSweep } from './open-sweeps.js';

const cuts = new WeakMap<LiveLabSweep, Partition[]>();

async function join(sweep: LiveLabSweep, partitions: readonly Partition[]): Promise<void> {
  const sizes = await sweep.objects.list(PARTITIONS_PREFIX);
  const rows = partitions.map(({ index }) => ({ key: rowsKey(index), bytes: sizes.get(rowsKey(index)) ?? 0 }));
  const missing = rows.find(({ bytes }) => bytes === 0);
  if (missing) throw new SawsweepError(`${missing.key} is missing.`);
  await sweep.objects.concatenate(RUNS_KEY, rows);
  await joinTallies(sweep, partitions);
}

/** Intermediate objects are deleted last, because leaving them behind costs only storage. */
async function finish({ objects }: LiveLabSweep, item: SweepItem, partitions: readonly Partition[]): Promise<void> {
  await markComplete(connection, item.id);
  const prefixes = [
    ...(partitions.length > 1 ? [PARTITIONS_PREFIX] : []),
    ...(item.reused ? [REUSED_RESULTS_PREFIX, REUSED_FOLDER] : []),
  ];
  for (const prefix of prefixes) await objects.delete([...(await objects.list(prefix)).keys()]);
}

export const handler = sqsHandler(['report', 'piece', 'join'], async (message, sweep, context) => {
  const { item, messageId, isStopped } = context;
  const partitions = cuts.get(sweep) ?? cutIntoPartitions(sweep.plan, item.jobsPerPiece);
  cuts.set(sweep, partitions);
  const completed = new CompletionSet(connection.table, item.id, partitions.length, 'pieces#');

  if (message.type === 'piece') {
    if (!partitions[message.piece]) throw new RangeError(`Sweep ${item.id} has no partition ${message.piece}.`);
    const isStored = await completed.has(message.piece);
    if (!isStored && isStopped) return;
    if (!isStored) await aggregatePartition(sweep, partitions[message.piece]);
    if (await completed.add([message.piece])) await sweep.queue.send([{ type: 'join' }]);
    return;
  }
  if (!(await claim(connection.table, message, messageId))) return;
  const pending = partitions.length > 1 && message.type === 'report' ? await completed.pending() : [];
  if (pending.length > 0) return sweep.queue.send(pending.map((piece): Work => ({ type: 'piece', piece })));
  await (partitions.length > 1 ? join(sweep, partitions) : aggregate(sweep));
  await finish(sweep, item, partitions);
});

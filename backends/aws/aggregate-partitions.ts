import { Analysis } from '../../shared/analysis/analysis.js';
import { runsHeader, runsRows } from '../../shared/analysis/csv/run-rows.js';
import { SawsweepError } from '../../shared/support/errors.js';
import type { ObjectStore } from '../../shared/sweep/ports.js';
import { runsOfJobs } from '../../shared/sweep/stored-runs.js';
import type { StoredSweep } from '../../shared/sweep/sweep.js';
import { type Partition, rowsKey, tallyKey } from './partitions.js';

// What `aggregate` does in one pass, as steps that can run side by side.

const TALLIES_AT_ONCE = 16;

/** Stores a partition's rows of runs.csv, and its tally. Those of all partitions, one after the other, are runs.csv. */
export async function aggregatePartition(sweep: StoredSweep, partition: Partition): Promise<void> {
  const { plan, objects } = sweep;
  const { id, spec } = plan.manifest;
  const analysis = new Analysis(plan.manifest);
  let found = 0;

  async function* rows(): AsyncGenerator<string> {
    if (partition.index === 0) yield runsHeader(spec);
    for await (const records of runsOfJobs(
      sweep,
      partition.jobs.map((job) => plan.job(job)),
    )) {
      found += records.length;
      analysis.add(records);
      yield runsRows(spec, records);
    }
    if (found < partition.runs)
      throw new SawsweepError(`Sweep ${id} lacks ${partition.runs - found} or more of its runs.`);
  }

  await objects.putStream(rowsKey(partition.index), rows());
  await objects.put(tallyKey(partition.index), analysis.serialize());
}

async function readTally(objects: ObjectStore, { index }: Partition): Promise<Uint8Array> {
  const tally = await objects.get(tallyKey(index));
  if (!tally) throw new SawsweepError(`${tallyKey(index)} is missing.`);
  return tally;
}

/** Writes the tables and the report from the tallies of all partitions. */
export async function joinTallies({ plan, objects }: StoredSweep, partitions: readonly Partition[]): Promise<void> {
  const analysis = new Analysis(plan.manifest);
  for (let start = 0; start < partitions.length; start += TALLIES_AT_ONCE) {
    const some = partitions.slice(start, start + TALLIES_AT_ONCE);
    for (const tally of await Promise.all(some.map((partition) => readTally(objects, partition)))) analysis.join(tally);
  }
  for (const [name, content] of Object.entries(analysis.files())) await objects.put(name, content);
}

import { Analysis } from '../../shared/analysis/analysis.js';
import { runsHeader, runsRows } from '../../shared/analysis/csv/run-rows.js';
import { isCurrentTally } from '../../shared/analysis/tally/sweep-tally.js';
import { SawsweepError } from '../../shared/support/errors.js';
import { addInstanceDigests } from '../../shared/sweep/aggregate-digests.js';
import { runsOfJobs } from '../../shared/sweep/stored-runs.js';
import type { StoredSweep } from '../../shared/sweep/sweep.js';
import { type Partition, rowsKey, tallyKey } from './partitions.js';

// These functions split the work of `aggregate` into steps that can run in parallel.

const TALLIES_AT_ONCE = 16;

/** Stores a partition's rows of runs.csv and its tally, and returns the tally. */
export async function aggregatePartition(sweep: StoredSweep, partition: Partition): Promise<Uint8Array> {
  const { plan, objects } = sweep;
  const { id, spec } = plan.manifest;
  const jobs = partition.jobs.map((job) => plan.job(job));
  const analysis = new Analysis(plan.manifest);

  async function* rows(): AsyncGenerator<string> {
    if (partition.index === 0) yield runsHeader(spec);
    for await (const records of runsOfJobs(sweep, jobs)) {
      analysis.add(records);
      yield runsRows(spec, records);
    }
    const missing = partition.runs - analysis.runs;
    if (missing > 0) throw new SawsweepError(`Sweep ${id} lacks ${missing} or more of its runs.`);
  }

  await objects.putStream(rowsKey(partition.index), rows());
  // The partition that holds an instance batch's first job reads the instance batch, so that each is read once.
  const instanceBatches = jobs
    .filter(({ index, instanceBatch }) => index === instanceBatch.jobs.start)
    .map(({ instanceBatch }) => instanceBatch);
  await addInstanceDigests(analysis, sweep, instanceBatches);
  const tally = analysis.serialize();
  await objects.put(tallyKey(partition.index), tally);
  return tally;
}

/** Writes the tables and the report from the tallies of all partitions. */
export async function joinTallies(sweep: StoredSweep, partitions: readonly Partition[]): Promise<void> {
  const { plan, objects } = sweep;
  const analysis = new Analysis(plan.manifest);
  for (let start = 0; start < partitions.length; start += TALLIES_AT_ONCE) {
    const some = partitions.slice(start, start + TALLIES_AT_ONCE);
    const tallies = await Promise.all(some.map(({ index }) => objects.get(tallyKey(index))));
    for (const [at, tally] of tallies.entries()) {
      // A lab that was upgraded during the aggregation holds tallies of the earlier format.
      analysis.join(tally && isCurrentTally(tally) ? tally : await aggregatePartition(sweep, some[at]));
    }
  }
  for (const [name, content] of Object.entries(analysis.files())) await objects.put(name, content);
}

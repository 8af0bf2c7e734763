import { loadSpec } from '../../../shared/plan/load-spec.js';
import { type Job, Plan } from '../../../shared/plan/plan.js';
import type { RunRecord } from '../../../shared/plan/run-record.js';
import { startCpuTimer } from '../../../shared/support/cpu-time.js';
import { FORMAT_VERSION } from '../../../shared/support/versions.js';
import { computeJob } from '../../../shared/sweep/compute.js';
import { makeInstance } from '../../../shared/sweep/make-instance.js';
import { storedRuns } from '../../../shared/sweep/stored-runs.js';
import type { StoredSweep } from '../../../shared/sweep/sweep.js';
import { sumBy } from '../../local/estimate/timings.js';
import type { Lab } from '../client/lab.js';
import { labItemKey } from '../layout.js';
import { testSweep } from './test-sweep.js';

// A speed is evaluations in a CPU second, on the test sweep's first cell. The lab stores its workers' own speed and
// not a ratio, so that `plan --lab` can compare it with whatever machine it runs on.

interface SpeedItem {
  evaluationsPerSecond?: number;
  /** Milliseconds since 1970. */
  measuredAt: number;
}

const isReference = ({ algorithm, instanceBatch }: Job): boolean => algorithm === 0 && instanceBatch.problem === 0;
const evaluationsOf = (records: RunRecord[]): number => sumBy(records, ({ evaluations }) => evaluations);

/** The speed of the fastest job of a finished test sweep. The others include a cold start or a busy neighbour. */
export async function speedIn(sweep: StoredSweep): Promise<number> {
  let fastest = 0;
  for await (const records of storedRuns(sweep, isReference)) {
    const seconds = sumBy(records, ({ cpuSeconds = 0 }) => cpuSeconds);
    if (seconds > 0) fastest = Math.max(fastest, evaluationsOf(records) / seconds);
  }
  return fastest;
}

/** The same figure for this machine. Measuring takes under a second. */
export async function speedHere(): Promise<number> {
  const plan = new Plan((await loadSpec(testSweep('speed'))).manifest);
  const { spec } = plan.manifest;
  const speeds = [...plan.jobsInOutputOrder()].filter(isReference).map((job) => {
    const instance = makeInstance(spec, 0, job.instanceBatch.instances.start, new Map());
    const elapsed = startCpuTimer();
    return evaluationsOf(computeJob(spec, job, [instance], new Map())) / Math.max(1e-6, elapsed());
  });
  return Math.max(...speeds);
}

export async function storeSpeed({ table }: Lab, evaluationsPerSecond: number): Promise<void> {
  const item: SpeedItem = { evaluationsPerSecond: Math.round(evaluationsPerSecond), measuredAt: Date.now() };
  await table.update(labItemKey('speed'), { set: { ...item } });
}

export async function storedSpeed({ table, description }: Lab): Promise<number | undefined> {
  // The policies of an older lab deny reading this item.
  if (description.formatVersion < FORMAT_VERSION) return undefined;
  const speed = (await table.get<SpeedItem>(labItemKey('speed')))?.evaluationsPerSecond;
  return typeof speed === 'number' && speed > 0 ? speed : undefined;
}

/** How many times slower the lab's workers are than this machine. Undefined unless `doctor` has measured them. */
export async function measuredSlowdown(lab: Lab): Promise<number | undefined> {
  const speed = await storedSpeed(lab);
  return speed && (await speedHere()) / speed;
}

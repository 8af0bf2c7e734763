import type { Engine } from '../../../../shared/engine/run-seeds.js';
import type { Manifest } from '../../../../shared/plan/manifest.js';
import { importPlugins } from '../../../../shared/plan/plugins/load.js';
import { InputError } from '../../../../shared/support/errors.js';
import { ensureInstanceBatch } from '../../../../shared/sweep/instances.js';
import { prepareJob } from '../../../../shared/sweep/work.js';
import { folderOf } from '../../folder/results-folder.js';
import { AlgorithmError, type Heartbeat } from '../protocol.js';

export interface SweepSetup {
  path: string;
  manifest: Manifest;
  doneFlags: SharedArrayBuffer;
  pluginCode: string[];
  engine: Engine | undefined;
}

export type Task = { type: 'instanceBatch'; instanceBatch: number } | { type: 'job'; job: number };

/** A job's instances are read before `compute` is called, so bad input within it can only come from the algorithm. */
function blamingAlgorithm(compute: () => Uint8Array): Uint8Array {
  try {
    return compute();
  } catch (error) {
    throw error instanceof InputError ? new AlgorithmError(error.message, { cause: error.cause }) : error;
  }
}

/** Stores an instance batch's instances, or a job's runs, in a results folder. */
export default async function sweepInFolder(
  { path, manifest, doneFlags, pluginCode, engine }: SweepSetup,
  heartbeat: Heartbeat,
): Promise<(task: Task) => Promise<void>> {
  const plugins = await importPlugins(pluginCode);
  const sweep = folderOf(path, manifest, doneFlags);
  return async (task) => {
    if (task.type === 'instanceBatch')
      return ensureInstanceBatch(sweep, sweep.plan.instanceBatches[task.instanceBatch]);
    const { algorithm, instanceBatch } = sweep.plan.job(task.job);
    const onRun = (instance: number, run: number): void =>
      heartbeat.enter(algorithm, instanceBatch.problem, instance, run);
    const compute = await prepareJob(sweep, task.job, plugins, { engine, onRun, reused: true });
    await sweep.results.put(task.job, blamingAlgorithm(compute));
    await sweep.results.markDone(task.job);
  };
}

import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import type { LoadedSpec } from '../../shared/plan/load-spec.js';
import { runsIn } from '../../shared/plan/plan.js';
import { SawsweepError } from '../../shared/support/errors.js';
import { counted } from '../../shared/support/numbers.js';
import { checkShard, cutForShards, jobsOfShard, type Shard } from '../../shared/sweep/shards.js';
import type { Backend, BackendRunOptions, FollowOptions, InteractiveBackend, SweepResult } from '../backend.js';
import { requestCancellation } from './cancellation.js';
import { resetFailures } from './failures.js';
import { countMissingRuns, finish, waitForFolder } from './finish.js';
import { isInUse, withFolderLock } from './folder/lock.js';
import { findResults, openResults, RESULTS_ROOT } from './folder/results-folder.js';
import { type LocalSweep, type MachineOptions, withLocalSweep } from './local-sweep.js';

export interface LocalOptions extends MachineOptions {
  /** Computes only share `index` of `count`, from 1. Reusing the folders of all shares joins them. */
  shard?: Shard;
}

async function computeAll(
  sweep: LocalSweep,
  loaded: LoadedSpec,
  options: BackendRunOptions & LocalOptions,
): Promise<void> {
  const { folder, runner } = sweep;
  const { plan } = folder;
  const { shard, keepGoing, onStart, onProgress } = options;
  await resetFailures(folder, loaded);
  const jobs = shard ? jobsOfShard(plan, shard) : Array.from({ length: plan.jobCount }, (_, job) => job);
  const total = jobs.reduce((sum, job) => sum + runsIn(plan.job(job)), 0);
  const lacking = await sweep.reuse(jobs);
  sweep.reportReuse();
  let done = [...lacking.values()].reduce((sum, runs) => sum - runs, total);
  onStart?.(done, total, plan.manifest.id);
  onProgress?.(done, total);
  const onJob = (job: number): void => {
    done += lacking.get(job) ?? 0;
    onProgress?.(done, total);
  };
  await runner[keepGoing ? 'computeKeepingGoing' : 'compute'](jobs, lacking.keys(), { onJob });
}

function run(loaded: LoadedSpec, options: BackendRunOptions & LocalOptions): Promise<SweepResult> {
  async function action(sweep: LocalSweep): Promise<SweepResult> {
    await computeAll(sweep, loaded, options);
    return finish(sweep.folder);
  }
  const { shard, out } = options;
  if (!shard) return withLocalSweep(loaded, options, action);
  checkShard(shard);
  const manifest = cutForShards(loaded.manifest, shard.count);
  const ownFolder = join(RESULTS_ROOT, `${manifest.id}-shard-${shard.index}-of-${shard.count}`);
  const place = { out: out ?? ownFolder, reuseUnasked: options.reuseUnasked ?? out === undefined };
  return withLocalSweep({ ...loaded, manifest }, { ...options, ...place }, action);
}

async function follow(path: string, options: FollowOptions): Promise<SweepResult> {
  const folder = await openResults(path);
  await waitForFolder(folder, () => isInUse(path), options);
  const missing = await countMissingRuns(folder);
  if (missing === 0) return withFolderLock(path, () => finish(folder));
  const { id } = folder.plan.manifest;
  throw new SawsweepError(
    `Sweep ${id} is not running, and lacks ${counted(missing, 'run')}. Run it again to continue.`,
  );
}

async function cancel(path: string): Promise<string> {
  const folder = findResults(path);
  const { id } = folder.plan.manifest;
  if (!isInUse(path)) return `Sweep ${id} is not running.`;
  requestCancellation(folder);
  return `Cancelled ${id}. It stops within seconds, and stored runs are kept: run the same spec to continue.`;
}

/** Runs sweeps on this machine's worker threads. */
export function localBackend(machine: LocalOptions = {}): Backend & InteractiveBackend {
  return {
    run: (loaded, options) => run(loaded, { ...options, ...machine }),
    follow,
    cancel,
    workers: async () => machine.workers ?? availableParallelism(),
    open: (loaded, options, action) => withLocalSweep(loaded, { ...options, ...machine }, action),
  };
}

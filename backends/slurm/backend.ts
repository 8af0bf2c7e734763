import { randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { LoadedSpec } from '../../shared/plan/load-spec.js';
import { InputError, messageOf, SawsweepError } from '../../shared/support/errors.js';
import { counted, formatCount } from '../../shared/support/numbers.js';
import { shellWord } from '../../shared/support/shell-word.js';
import { FORMAT_VERSION } from '../../shared/support/versions.js';
import { checkShard, cutForShards } from '../../shared/sweep/shards.js';
import type { Backend, BackendRunOptions, FollowOptions, SweepResult } from '../backend.js';
import { resetFailures } from '../local/failures.js';
import { countMissingRuns, finish, resultOf, waitForFolder } from '../local/finish.js';
import { clearClaims, withFolderLock } from '../local/folder/lock.js';
import { findResults, openResults, RESULTS_ROOT, type ResultsFolder } from '../local/folder/results-folder.js';
import { type LocalSweep, withLocalSweep } from '../local/local-sweep.js';
import { storedRunCount } from '../local/outputs.js';
import { cancelJobs, hasQueuedJobs, outputOption, submitJob } from './commands.js';
import { type ArraySubmission, describeLogs, readSubmission, SLURM_FOLDER, writeSubmission } from './submission.js';

export interface SlurmOptions {
  /** The number of tasks in the job array. */
  tasks: number;
  /** Options for sbatch, one argument each. The array and the join both get them. */
  sbatch?: readonly string[];
}

const JOB_SCRIPT_KEY = `${SLURM_FOLDER}/job.sh`;
/** A job runs its arguments, so the script holds nothing that would need quoting. */
const JOB_SCRIPT = '#!/bin/sh\nexec "$@"\n';

/** A controller that is busy or restarting should not end the following of a sweep that lasts for days. */
const TOLERATED_QUEUE_ERRORS = 5;

/** sawsweep sets these options itself, or they would keep it from finding its jobs. */
const RESERVED_OPTION = /^(?:--(?:array|job-name|wrap|wait|clusters?|test-only)(?:=|$)|-[aJWM])/;

const describeDetached = (path: string): string => `The sweep goes on in SLURM's queue.
  Follow it: sawsweep follow ${shellWord(path)}
  Stop it:   sawsweep cancel ${shellWord(path)}`;

async function submitArray(
  folder: ResultsFolder,
  submission: ArraySubmission,
  sbatch: readonly string[],
): Promise<void> {
  const path = resolve(folder.path);
  const { jobName, tasks } = submission;
  const program = fileURLToPath(new URL('./slurm-task.js', import.meta.url));
  // Of two equal options sbatch takes the later, so the user can choose another log but not another name.
  const submit = (step: string, log: string, own: string): Promise<string> =>
    submitJob(
      [outputOption(join(path, SLURM_FOLDER), log), ...sbatch, `--job-name=${jobName}`, own],
      [join(path, JOB_SCRIPT_KEY), process.execPath, program, step, path, jobName],
    );
  rmSync(join(path, SLURM_FOLDER), { recursive: true, force: true });
  await folder.objects.put(JOB_SCRIPT_KEY, JOB_SCRIPT);
  // The record comes first, so that the jobs can be found even if this process is killed while it submits them.
  await writeSubmission(path, submission);
  const array = await submit('compute', 'task-%a.log', `--array=1-${tasks}`);
  await submit('join', 'join.log', `--dependency=afterany:${array}`).catch(async (error: unknown) => {
    await cancelJobs(jobName);
    throw error;
  });
}

/** Gives a result only if the sweep needed no cluster, because all its runs were stored or could be reused. */
async function submit(
  sweep: LocalSweep,
  loaded: LoadedSpec,
  options: BackendRunOptions & SlurmOptions,
): Promise<SweepResult | undefined> {
  const { folder } = sweep;
  const { id } = folder.plan.manifest;
  const { runCount, jobCount } = folder.plan;
  await resetFailures(folder, loaded);
  const all = Array.from({ length: jobCount }, (_, job) => job);
  const lacking = await sweep.reuse(all);
  sweep.reportReuse();
  const stored = [...lacking.values()].reduce((sum, runs) => sum - runs, runCount);
  // Tasks store only the instances of their own jobs, and reused runs come without theirs.
  const taskInstanceBatches = new Set([...lacking.keys()].map((job) => folder.plan.job(job).instanceBatch));
  const reusedJobs = all.filter((job) => !taskInstanceBatches.has(folder.plan.job(job).instanceBatch));
  await sweep.runner.compute(reusedJobs, [], {});
  if (lacking.size > 0) {
    const submission: ArraySubmission = {
      formatVersion: FORMAT_VERSION,
      sweep: id,
      jobName: `sawsweep-${id}-${randomUUID().slice(0, 8)}`,
      tasks: Math.min(options.tasks, lacking.size),
      jobs: [...lacking.keys()],
      keepGoing: options.keepGoing ?? false,
    };
    await submitArray(folder, submission, options.sbatch ?? []);
  }
  options.onStart?.(stored, runCount, id);
  return lacking.size > 0 ? undefined : finish(folder);
}

/** Whether the folder's latest job array or its join is still waiting or running. */
export async function isOnCluster(path: string): Promise<boolean> {
  const submission = readSubmission(path);
  return submission !== undefined && !submission.isJoined && hasQueuedJobs(submission.jobName);
}

async function follow(path: string, options: FollowOptions): Promise<SweepResult> {
  const folder = await openResults(path);
  let errors = 0;
  const isRunning = (): Promise<boolean> =>
    isOnCluster(path).then(
      (answer) => {
        errors = 0;
        return answer;
      },
      (error: unknown) => ++errors <= TOLERATED_QUEUE_ERRORS || Promise.reject(error),
    );
  await waitForFolder(folder, isRunning, options).catch((error: unknown) => {
    throw new SawsweepError(`${options.signal?.aborted ? 'Interrupted.' : messageOf(error)} ${describeDetached(path)}`);
  });

  const { manifest, runCount } = folder.plan;
  const missing = await countMissingRuns(folder);
  if (missing > 0) {
    const summary = `Sweep ${manifest.id} ended with ${formatCount(missing)} of ${counted(runCount, 'run')} missing.`;
    const advice = 'The same command continues with those runs. If a task ran out of time or memory, add --sbatch.';
    throw new SawsweepError([summary, ...describeLogs(path), advice].join('\n'));
  }
  if (readSubmission(path)?.isJoined) return resultOf(folder);
  clearClaims(path);
  return withFolderLock(path, () => finish(folder));
}

async function run(loaded: LoadedSpec, options: BackendRunOptions & SlurmOptions): Promise<SweepResult> {
  const { tasks, sbatch = [], detach, onStart, onNotice } = options;
  checkShard({ index: 1, count: tasks });
  const reserved = sbatch.find((word) => RESERVED_OPTION.test(word));
  if (reserved) throw new InputError(`--sbatch cannot take ${reserved}: sawsweep names and follows its jobs itself.`);
  const { id } = loaded.manifest;
  const path = options.out ?? join(RESULTS_ROOT, id);
  const earlier = readSubmission(path);

  if (await isOnCluster(path)) {
    if (earlier?.sweep !== id) throw new InputError(`${path} is in use by another sweep. ${describeDetached(path)}`);
    const folder = findResults(path);
    onStart?.(await storedRunCount(folder), folder.plan.runCount, id);
    onNotice?.("Its jobs are in SLURM's queue already, so nothing was submitted.");
  } else {
    if (earlier) clearClaims(path);
    const cut = { ...loaded, manifest: cutForShards(loaded.manifest, tasks) };
    // The login node only checks and reuses, so it gets one thread.
    const result = await withLocalSweep(cut, { ...options, workers: 1 }, (sweep) => submit(sweep, loaded, options));
    if (result) return result;
  }
  if (!detach) return follow(path, options);
  onNotice?.(describeDetached(path));
  return resultOf(findResults(path));
}

async function cancel(path: string): Promise<string> {
  const { id } = findResults(path).plan.manifest;
  const submission = readSubmission(path);
  if (!submission || !(await isOnCluster(path))) return `Sweep ${id} has no job in SLURM's queue.`;
  await cancelJobs(submission.jobName);
  return `Cancelled the SLURM jobs of ${id}. Stored runs are kept: run the same spec to continue.`;
}

/** Runs sweeps as SLURM job arrays. The results folder, Node and sawsweep must lie where the compute nodes see them. */
export function slurmBackend(cluster: SlurmOptions = { tasks: 1 }): Backend {
  return { run: (loaded, options) => run(loaded, { ...options, ...cluster }), follow, cancel };
}

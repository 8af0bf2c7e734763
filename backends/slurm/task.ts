import { messageOf, SawsweepError } from '../../shared/support/errors.js';
import { jobsOfShard } from '../../shared/sweep/shards.js';
import { finish } from '../local/finish.js';
import { keptPluginCode } from '../local/folder/kept-plugins.js';
import { clearClaims, withFolderLock, withSharedClaim } from '../local/folder/lock.js';
import { findResults, type ResultsFolder } from '../local/folder/results-folder.js';
import { JobRunner } from '../local/job-runner.js';
import { type ArraySubmission, readSubmission, writeSubmission } from './submission.js';

// The program that SLURM's jobs run: node slurm-task.js compute|join FOLDER JOB_NAME.

const log = (text: string): void => void process.stderr.write(`${text}\n`);

/** All tasks write into the one results folder. That is safe because each job has its own file, which appears whole. */
async function compute(folder: ResultsFolder, submission: ArraySubmission): Promise<void> {
  const { SLURM_ARRAY_TASK_ID, SLURM_CPUS_PER_TASK = '1' } = process.env;
  const jobs = jobsOfShard(
    folder.plan,
    { index: Number(SLURM_ARRAY_TASK_ID), count: submission.tasks },
    submission.jobs,
  );
  const pending: number[] = [];
  for (const job of jobs) pending.push(...(await folder.results.pending({ start: job, end: job + 1 })));
  const pluginCode = await keptPluginCode(folder, 'Run the spec again.');

  // SLURM sends SIGTERM before it kills a task, which leaves time to release the folder.
  const stopped = new AbortController();
  process.once('SIGTERM', () => stopped.abort(new SawsweepError('SLURM ended this task before it had finished.')));
  const options = { workers: Number(SLURM_CPUS_PER_TASK), pluginCode, onNotice: log, signal: stopped.signal };
  const runner = new JobRunner(folder, options);
  await withSharedClaim(folder.path, () =>
    runner[submission.keepGoing ? 'computeKeepingGoing' : 'compute'](jobs, pending, {}).finally(() => runner.close()),
  );
}

/** The join starts when every task has ended, so a claim that is left belongs to a task that was killed. */
async function join(folder: ResultsFolder, submission: ArraySubmission): Promise<void> {
  clearClaims(folder.path);
  await withFolderLock(folder.path, () => finish(folder));
  await writeSubmission(folder.path, { ...submission, isJoined: true });
}

try {
  const [step, path, jobName] = process.argv.slice(2);
  const [folder, submission] = [findResults(path), readSubmission(path)];
  if (submission?.jobName !== jobName || submission.sweep !== folder.plan.manifest.id) {
    throw new SawsweepError(`${path} has been given to another sweep or job array since this job was submitted.`);
  }
  await (step === 'join' ? join : compute)(folder, submission);
} catch (error) {
  log(`sawsweep: ${messageOf(error)}`);
  process.exitCode = 1;
}

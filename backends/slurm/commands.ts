import { execFile } from 'node:child_process';
import { codeOf, InputError, SawsweepError } from '../../shared/support/errors.js';

// sbatch, squeue and scancel. No shell runs them, so paths and options stay text.

function slurm(program: string, args: readonly string[]): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(program, args, (error, stdout, stderr) => {
      if (!error) resolve(stdout);
      else if (codeOf(error) !== 'ENOENT') reject(new SawsweepError(`${program} failed: ${stderr.trim() || error}`));
      else reject(new InputError(`${program} was not found. Use --slurm on a login node of a SLURM cluster.`));
    });
  });
}

/** Submits a batch job, and gives its id. `command` is the script and its arguments. */
export async function submitJob(options: readonly string[], command: readonly string[]): Promise<string> {
  const answer = await slurm('sbatch', [...options, '--parsable', ...command]);
  const id = /^\d+(?=;|$)/m.exec(answer)?.[0];
  if (!id) throw new SawsweepError(`sbatch gave no job id. It printed: ${answer.trim() || 'nothing'}`);
  return id;
}

/** Jobs are looked up by name, because squeue refuses the id of a job that it has forgotten. */
export async function hasQueuedJobs(name: string): Promise<boolean> {
  return (await slurm('squeue', ['--all', '--noheader', '--format=%i', `--name=${name}`])).trim() !== '';
}

export async function cancelJobs(name: string): Promise<void> {
  await slurm('scancel', [`--name=${name}`]);
}

/** In a file name, sbatch reads % as a placeholder and drops a backslash, which it offers no way to write. */
export function outputOption(folder: string, pattern: string): string {
  return `--output=${folder.includes('\\') ? '/dev/null' : `${folder.replaceAll('%', '%%')}/${pattern}`}`;
}

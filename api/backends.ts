import type { Backend } from '../backends/backend.js';
import { type LocalOptions, localBackend } from '../backends/local/backend.js';
import { InputError } from '../shared/support/errors.js';
import { indexOf } from './checks.js';

/** Says where a sweep runs. Without `lab` or `slurm`, it runs on this machine. */
export interface BackendOptions extends LocalOptions {
  /** Runs the sweep on this lab's AWS stack, and fetches its results. */
  lab?: string;
  /** With `lab`: stops the sweep when it has cost this many US dollars. */
  maxCost?: number;
  /** Runs the sweep as a SLURM job array of this many tasks. */
  slurm?: number;
  /** With `slurm`: options for sbatch, one argument each. */
  sbatch?: readonly string[];
}

export function checkBackendOptions(options: BackendOptions): void {
  const { lab, maxCost, slurm, sbatch } = options;
  if (lab !== undefined && slurm !== undefined) throw new InputError('Give lab or slurm, not both.');
  if (maxCost !== undefined && !(lab !== undefined && maxCost > 0)) {
    throw new InputError('maxCost: it needs a lab, and must be above 0.');
  }
  if (slurm !== undefined) indexOf('slurm', slurm);
  const isList = Array.isArray(sbatch) && sbatch.every((each) => typeof each === 'string');
  if (sbatch !== undefined && !(isList && slurm))
    throw new InputError('sbatch: it needs slurm, and is a list of texts.');
  const local = (['workers', 'engine', 'shard'] as const).find((key) => options[key] !== undefined);
  if (local && (lab !== undefined || slurm)) {
    throw new InputError(`${local}: it is for this machine, and cannot be used with ${slurm ? 'slurm' : 'a lab'}.`);
  }
}

/** The other back ends are loaded only when chosen, since the AWS SDK takes long to load. */
export async function backendFor(options: BackendOptions): Promise<Backend> {
  checkBackendOptions(options);
  const { lab, maxCost, slurm, sbatch, workers, engine, shard } = options;
  if (lab !== undefined) return (await import('../backends/aws/backend.js')).labBackend({ lab, maxCost });
  if (slurm) return (await import('../backends/slurm/backend.js')).slurmBackend({ tasks: slurm, sbatch });
  return localBackend({ workers, engine, shard });
}

/** The back end of a sweep that was started earlier. `sweep` is an id on a lab, and otherwise a results folder. */
export async function backendOf(sweep: string, lab: string | undefined): Promise<Backend> {
  if (lab !== undefined) return backendFor({ lab });
  const { isOnCluster, slurmBackend } = await import('../backends/slurm/backend.js');
  return (await isOnCluster(sweep)) ? slurmBackend() : localBackend();
}

import { existsSync } from 'node:fs';
import type { AlgorithmFailure, BackendRunOptions, FollowOptions, Observer, SweepResult } from '../backends/backend.js';
import { loadSweep } from '../backends/local/load-sweep.js';
import type { Spec } from '../shared/plan/spec/schema.js';
import { InputError } from '../shared/support/errors.js';
import { type BackendOptions, backendFor, backendOf } from './backends.js';
import { checkFolderOptions } from './checks.js';

export { readOverview, readSummaryRows } from '../backends/local/outputs.js';
export type { AlgorithmFailure, Observer };

export type SweepOptions = BackendOptions & Omit<BackendRunOptions, 'detach' | 'reuseUnasked'>;

export interface FinishedSweep {
  id: string;
  /** The path of the results folder. */
  folder: string;
  /** Empty without `keepGoing`, since a failure is then an error. */
  failures: AlgorithmFailure[];
}

const finished = ({ id, folder, failures }: SweepResult): FinishedSweep => ({
  id,
  folder: folder?.path ?? '',
  failures,
});

async function start(spec: string | Spec, options: SweepOptions & BackendRunOptions): Promise<SweepResult> {
  checkFolderOptions(options);
  const backend = await backendFor(options);
  const loaded = await loadSweep(spec, { keepGoing: options.keepGoing });
  for (const note of loaded.notes) options.onNotice?.(note);
  return backend.run(loaded, options);
}

/** Does what `sawsweep run` does, without printing. `spec` is what that command takes, or an object. */
export async function runSweep(spec: string | Spec, options: SweepOptions = {}): Promise<FinishedSweep> {
  return finished(await start(spec, options));
}

/** Leaves the sweep to a lab or a cluster, and gives its id. */
export async function submitSweep(spec: string | Spec, options: SweepOptions): Promise<string> {
  return (await start(spec, { ...options, detach: true })).id;
}

function checkName(sweep: string, lab: string | undefined): void {
  if (lab !== undefined || existsSync(sweep)) return;
  throw new InputError(`There is no results folder ${sweep}. For a sweep on a lab, add --lab NAME.`);
}

/** `sweep` is an id on the lab, or else a results folder. */
export async function followSweep(sweep: string, options: FollowOptions & { lab?: string }): Promise<FinishedSweep> {
  checkName(sweep, options.lab);
  return finished(await (await backendOf(sweep, options.lab)).follow(sweep, options));
}

/** `sweep` is as for `followSweep`. The result is a sentence for the user. */
export async function cancelSweep(sweep: string, { lab }: { lab?: string }): Promise<string> {
  checkName(sweep, lab);
  return (await backendOf(sweep, lab)).cancel(sweep);
}

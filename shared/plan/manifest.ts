import type { Algorithm, NativeProgram } from '../ea/algorithm.js';
import type { Budget } from '../search/effort.js';
import { digest } from '../support/digest.js';
import { InputError } from '../support/errors.js';
import { decodeText } from '../support/text.js';
import { checkEngineVersion, checkFormatVersion, ENGINE_VERSION } from '../support/versions.js';
import type { BudgetKeys, Problem } from './problem.js';

export type NamedAlgorithm = Algorithm & { name: string; label?: string };

export interface PluginFile {
  /** The path as the spec gives it. */
  file: string;
  /** The hash of the file's source and of all that it imports. */
  digest: string;
}

/** Where a native program lies on the machine that read the spec. It is no part of the sweep's id. */
export interface ProgramFile {
  digest: string;
  /** An absolute path. */
  path: string;
  /** The spec's folder, in which the program runs. */
  folder: string;
}

/** A spec with its lists multiplied out and its defaults filled in. */
export interface ResolvedSpec extends BudgetKeys {
  name: string;
  seed: number;
  runs: number;
  maxEvaluations: number | 'none';
  countChecks?: true;
  problems: Problem[];
  algorithms: NamedAlgorithm[];
  plugins: PluginFile[];
  programs?: ProgramFile[];
}

/** How one problem's runs are cut into jobs. It has no effect on results. */
export interface JobShape {
  /** The instances in an instance batch. An instance batch is stored as one object. */
  instances: number;
  /** The runs of each instance in one job. They are fewer than the spec's `runs` only if an instance batch has one instance. */
  runs: number;
}

export interface Manifest {
  formatVersion: number;
  engineVersion: number;
  id: string;
  spec: ResolvedSpec;
  /** One shape for each problem. A sweep keeps the shapes that it was started with, since they number its jobs. */
  jobShapes: JobShape[];
}

/** The budget of each run on a problem. The problem's own keys override the sweep's, and `none` becomes Infinity. */
export function budgetOf(spec: Pick<ResolvedSpec, keyof BudgetKeys | 'countChecks'>, problem: BudgetKeys): Budget {
  const { maxEvaluations = spec.maxEvaluations, maxSteps = spec.maxSteps, maxSeconds = spec.maxSeconds } = problem;
  return {
    maxEvaluations: maxEvaluations === 'none' ? Number.POSITIVE_INFINITY : maxEvaluations,
    ...(maxSteps !== undefined && { maxSteps }),
    ...(maxSeconds !== undefined && { maxSeconds }),
    ...(spec.countChecks && { countChecks: true }),
  };
}

/** Whether `maxSeconds` applies to any problem, which makes the end of its runs depend on the machine. */
export const hasTimeLimit = (spec: ResolvedSpec): boolean =>
  spec.maxSeconds !== undefined || spec.problems.some(({ maxSeconds }) => maxSeconds !== undefined);

/** Whether runs.csv says why each run stopped. */
export const hasStopColumn = (spec: ResolvedSpec): boolean =>
  hasTimeLimit(spec) || spec.problems.some(({ maxEvaluations = spec.maxEvaluations }) => maxEvaluations === 'none');

export function programOf(spec: ResolvedSpec, algorithm: NativeProgram): ProgramFile {
  const program = spec.programs?.find((each) => each.digest === algorithm.digest);
  if (!program) throw new InputError(`The manifest does not say where the program ${algorithm.command[0]} lies.`);
  return program;
}

/** The sweep's name, and a hash of all that decides its results. The paths of its files are left out. */
export function sweepId(spec: ResolvedSpec, engineVersion = ENGINE_VERSION): string {
  const problems = spec.problems.map((problem) => ({ ...problem, file: undefined }));
  const plugins = spec.plugins.map((plugin) => plugin.digest).sort();
  return `${spec.name}-${digest([engineVersion, { ...spec, problems, plugins, programs: undefined }]).slice(0, 12)}`;
}

export function formatManifest(manifest: Manifest): string {
  return `${JSON.stringify(manifest, null, 2)}\n`;
}

function isShape(shape: JobShape | undefined): boolean {
  return [shape?.instances, shape?.runs].every((size) => Number.isSafeInteger(size) && Number(size) >= 1);
}

function hasItsParts(manifest: Partial<Manifest> | null): manifest is Manifest {
  const { formatVersion, id, spec, jobShapes } = manifest ?? {};
  if (!formatVersion || !id || !spec || !Array.isArray(jobShapes)) return false;
  const lists = [spec.problems, spec.algorithms, spec.plugins];
  return lists.every((list) => Array.isArray(list) && !list.some((each) => !each));
}

/** Parses and checks a stored manifest. Stored runs get their names from the manifest, so an edited one is refused. */
export function parseManifest(bytes: Uint8Array, where: string): Manifest {
  let manifest: Partial<Manifest> | null;
  try {
    manifest = JSON.parse(decodeText(bytes));
  } catch {
    throw new InputError(`${where} is not valid JSON. Restore it, or run the sweep into another folder.`);
  }
  if (manifest?.formatVersion !== undefined) checkFormatVersion(manifest.formatVersion, where);
  if (!hasItsParts(manifest)) throw new InputError(`${where} is not a sawsweep manifest.`);
  const { id, spec, engineVersion, jobShapes } = manifest;
  const edited = (how: string): InputError =>
    new InputError(`${where} was edited: ${how}. Restore it. To change a sweep, change its spec.`);
  if (sweepId(spec, engineVersion) !== id) {
    if (sweepId(spec) === id) checkEngineVersion(engineVersion, where);
    throw edited("the manifest doesn't match its id");
  }
  if (!spec.problems.every((_, problem) => isShape(jobShapes[problem]))) throw edited('its jobShapes are not valid');
  return manifest;
}

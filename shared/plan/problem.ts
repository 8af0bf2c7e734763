import type { CspSize } from '../csp/csp.js';
import { type Model, modelName } from '../csp/models.js';

/** The budgets of one run, as a spec and a manifest hold them. `budgetOf` gives those that apply to a problem. */
export interface BudgetKeys {
  maxEvaluations?: number | 'none';
  maxSteps?: number;
  /** CPU seconds. */
  maxSeconds?: number;
}

/** The keys that any problem may set. Each is absent unless the spec gives it, so that it stays out of the id. */
export interface ProblemOptions extends BudgetKeys {
  /** Free text for tables and plots. All problems of one entry have the same. */
  label?: string;
  checkSolubility?: false;
}

export type GeneratedProblem = Model & ProblemOptions & { name: string; instances: number; solubleOnly: boolean };

/** One file, or a set of them. */
export interface FileProblem extends ProblemOptions {
  name: string;
  instances: number;
  /** The path as the spec gives it, or the patterns of a set. */
  file: string;
  colours?: number;
  /** The hash of the parsed instance, which is stored with the sweep. For a set, the hash of its members' hashes. */
  digest: string;
  /** A set's instances, each with its file's name without the folder. */
  members?: { name: string; digest: string }[];
  /** The instance's size. For a set, the largest value of each figure. */
  size: CspSize;
  /** Numeric settings that the spec gives the problem, to plot against. */
  values?: Record<string, number>;
}

export type Problem = GeneratedProblem | FileProblem;

/** For each instance that is a file, the digest under which it is stored. */
export function sourceDigests(problem: Problem): string[] {
  if (!('file' in problem)) return [];
  return problem.members?.map(({ digest }) => digest) ?? [problem.digest];
}

/** The problem's p, or its p2 in Models A to D. Files, formulas and graphs of a given degree have no tightness. */
export function tightnessOf(problem: Problem): number | undefined {
  if ('p2' in problem) return problem.p2;
  return 'p' in problem ? problem.p : undefined;
}

/** The problem's settings by their keys in a spec, without its name and label. A file gives its sizes as settings. */
export function problemSettings(problem: Problem): Record<string, string | number | boolean> {
  const { name: _name, label: _label, ...settings } = problem;
  if (!('file' in settings)) return settings.model === 'E' ? { ...settings, arity: settings.arity ?? 2 } : settings;
  const { digest: _digest, members: _members, size, file, colours, values: given, ...others } = settings;
  const { variables, values, constraints, arity = 2 } = size;
  return { file, variables, ...(colours ? { colours } : { domain: values }), arity, constraints, ...given, ...others };
}

/** Whether the problem is to colour graphs. */
export const isColouringProblem = (problem: Problem): boolean => 'colours' in problem && problem.colours !== undefined;

/** Equal for problems that colour the same graphs with different `colours`. Otherwise it is undefined. */
export function graphKeyOf(problem: Problem): string | undefined {
  if ('file' in problem)
    return isColouringProblem(problem) ? (problem.members ? `set ${problem.file}` : problem.file) : undefined;
  return 'planted' in problem ? graphNameOf({ ...problem, name: modelName(problem) }) : undefined;
}

/** The name of a colouring problem without its number of colours. */
export function graphNameOf(problem: Problem): string {
  return problem.name.replace(new RegExp(`^(.*)-k${'colours' in problem && problem.colours}(?=-|$)`), '$1');
}

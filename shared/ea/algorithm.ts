import type { Penalty, Representation } from '../search/parts/genome.js';
import type { ParameterValue } from '../search/parts/parameters.js';
import { OPTIONAL_KEY_LIST, type OPTIONAL_KEYS, type OptionalKeyName, PART_KEY_LIST } from './keys.js';

/** A plug-in, or a built-in that has parameters or is a solver, with a value for each parameter. */
export interface PluginUse {
  name: string;
  parameters: Record<string, ParameterValue>;
  builtIn?: true;
  /** The plug-in reads `maxEvaluations`. No other part can. */
  seesBudget?: true;
}

/** A name alone stands for a built-in part. */
export type PartUse = string | PluginUse;

export interface Saw {
  period: number;
  increment: number;
  /** Absent at 0. */
  decay?: number;
}

/** The type that a manifest holds for a declared key. */
type StoredValue<Key> = Key extends { kind: 'solver' }
  ? PluginUse
  : Key extends { type: 'part' }
    ? PartUse
    : Key extends { choices: readonly (infer Choice)[] }
      ? Choice
      : Key extends { type: 'boolean' }
        ? boolean
        : number;

type OptionalSettings = { [Name in OptionalKeyName]?: StoredValue<(typeof OPTIONAL_KEYS)[Name]> };

/**
 * A setting without effect holds one fixed value, so that algorithms which behave alike are equal. The optional
 * settings (see keys.ts) are absent at their defaults, because a sweep's id is a hash of its algorithms.
 */
export interface EvolutionaryAlgorithm extends OptionalSettings {
  solver: 'ea';
  representation: Representation;
  penalty: Penalty;
  saw: Saw | false;
  /** False without SAW. */
  rescore: boolean;
  population: number;
  /** The number of children in a generation. */
  offspring: number;
  /** 1.5 unless the selection is the built-in ranking. */
  bias: number;
  /** 'none' at population 1. */
  crossover: PartUse;
  /** Random search is population 1 with 'resample'. */
  mutation: PartUse;
}

/** A built-in local search, or a solver plug-in. */
export interface PluginSolver {
  solver: PluginUse;
  representation: Representation;
  penalty: Penalty;
  /** Decodes the orders that the solver evaluates. */
  decoder?: PartUse;
}

/** An executable that sawsweep starts once for each run. `programOf` says where its file lies. */
export interface NativeProgram {
  solver: 'command';
  representation: 'integer';
  penalty: 'constraint';
  decoder?: undefined;
  /** The program's name and its arguments, in which placeholders such as `{instance}` are not yet filled in. */
  command: string[];
  /** The hash of the program's file, and of each argument that names a file. */
  digest: string;
  /** A regular expression whose first group finds the number of steps in the program's output. */
  steps?: string;
}

export type Algorithm = EvolutionaryAlgorithm | PluginSolver | NativeProgram;

type DefaultParts = {
  readonly [Name in OptionalKeyName as (typeof OPTIONAL_KEYS)[Name] extends { kind: Name } ? Name : never]: string;
};

/** For each kind of part that an algorithm may leave out, the built-in that then applies. */
export const DEFAULT_PARTS = Object.fromEntries(
  OPTIONAL_KEY_LIST.filter(([name, key]) => key.type === 'part' && key.kind === name).map(([name, key]) => [
    name,
    key.default,
  ]),
) as DefaultParts;

export const nameOf = (use: PartUse): string => (typeof use === 'string' ? use : use.name);

export const isPlugin = (use: PartUse | undefined): use is PluginUse => typeof use === 'object' && !use.builtIn;

export const isNative = (algorithm: Algorithm): algorithm is NativeProgram => algorithm.solver === 'command';

/** Each part that the algorithm names, with its key. The solver comes last. */
export function partUsesOf(algorithm: Algorithm): [key: string, use: PartUse][] {
  const keys = [...PART_KEY_LIST.map(([name]) => name), 'solver'];
  return keys.flatMap((key) => (Reflect.get(algorithm, key) ? [[key, Reflect.get(algorithm, key)]] : []));
}

export function pluginsUsedBy(algorithm: Algorithm): PluginUse[] {
  return partUsesOf(algorithm)
    .map(([, use]) => use)
    .filter(isPlugin);
}

export function usesPlugin(algorithm: Algorithm): boolean {
  return pluginsUsedBy(algorithm).length > 0;
}

/** Whether the algorithm is one of the built-in local searches. */
export function isLocalSearch({ solver }: Algorithm): boolean {
  return typeof solver === 'object' && !isPlugin(solver);
}

/** Whether the algorithm is an EA with a `localSearch`, whose steps are that solver's. */
export const isMemetic = (algorithm: Algorithm): boolean => algorithm.solver === 'ea' && !!algorithm.localSearch;

/** Keeps only the settings that decide the algorithm's runs. */
export function withoutNames(algorithm: Algorithm & { name?: string; label?: string }): Algorithm {
  const { name: _name, label: _label, ...settings } = algorithm;
  return settings;
}

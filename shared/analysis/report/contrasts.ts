import type { ParameterValue } from '../../search/parts/parameters.js';
import { varyingKeys } from '../design/factors.js';
import { groupedBy, keysOf, type Settings } from '../design/settings.js';

/** A setting with more values is better read as a curve, with the setting on the x-axis. */
const MOST_VALUES = 30;

/** Besides its own parameters, the keys that apply only at some values of a setting. */
const DEPENDENT_KEYS: Record<string, readonly string[]> = {
  representation: ['decoder'],
  saw: ['rescore', 'weighting'],
  population: ['selection', 'bias'],
  selection: ['bias'],
  crossover: ['crossoverRate'],
  localSearch: ['localSteps'],
};
const KEYS_OF_EVERY_SOLVER = ['representation', 'penalty'];

/** A change of one setting, with the pairs of algorithms that differ in that change alone. */
export interface Contrast {
  factor: string;
  /** The two values, in words. */
  from: string;
  to: string;
  pairs: [from: number, to: number][];
}

function dependsOn(key: string, factor: string): boolean {
  if (factor === 'solver') return !KEYS_OF_EVERY_SOLVER.includes(key);
  return [factor, ...(DEPENDENT_KEYS[factor] ?? [])].some((each) => key === each || key.startsWith(`${each}.`));
}

/** SAW with rescoring and SAW without it are two values, because their effects are opposite. */
function valueName(settings: Settings, factor: string): string {
  const value: ParameterValue | undefined = settings.get(factor);
  if (factor === 'saw' && value) return settings.get('rescore') ? 'with rescoring' : 'without rescoring';
  return value === undefined ? 'unset' : typeof value === 'boolean' ? (value ? 'on' : 'off') : String(value);
}

/** The names of a setting's values: "unset" first, then numbers and booleans rising, and words in the spec's order. */
function valueNames(all: readonly Settings[], factor: string): string[] {
  const order = (settings: Settings): number => {
    const value = settings.get(factor);
    return value === undefined ? -Number.MAX_VALUE : typeof value === 'string' ? 0 : Number(value);
  };
  return [...new Set(all.toSorted((a, b) => order(a) - order(b)).map((each) => valueName(each, factor)))];
}

/** Each value is set against the first earlier value with which it has any pair. */
function contrastsIn(all: readonly Settings[], keys: readonly string[], factor: string): Contrast[] {
  const names = valueNames(all, factor);
  if (names.length > MOST_VALUES) return [];
  const valueIndex = all.map((each) => names.indexOf(valueName(each, factor)));
  const dependent = keys.filter((key) => key !== factor && dependsOn(key, factor));
  const others = keys.filter((key) => key !== factor && !dependsOn(key, factor));
  const groups = groupedBy(all, (each) => others.map((key) => each.get(key) ?? null));
  // Where both algorithms have a dependent key, it must be equal too.
  const agree = (a: Settings, b: Settings): boolean =>
    dependent.every((key) => !a.has(key) || !b.has(key) || a.get(key) === b.get(key));
  const pairsOf = (from: number, to: number): Contrast['pairs'] =>
    groups.flatMap((group) => {
      const [starts, ends] = [from, to].map((value) => group.filter((algorithm) => valueIndex[algorithm] === value));
      return starts.flatMap((a) => ends.filter((b) => agree(all[a], all[b])).map((b): [number, number] => [a, b]));
    });
  return names.flatMap((name, to) => {
    for (let from = 0; from < to; from++) {
      const pairs = pairsOf(from, to);
      if (pairs.length > 0) return { factor, from: names[from], to: name, pairs };
    }
    return [];
  });
}

/** All changes of one setting that some pair of algorithms differs in, and in nothing else. */
export function contrastsOf(all: readonly Settings[]): Contrast[] {
  const varying = varyingKeys(all);
  // A key that only follows from another, as the default mutation does from the representation, is no second difference.
  const follows = (key: string): boolean =>
    key === 'plugins' || (!varying.includes(key) && new Set(all.flatMap((each) => each.get(key) ?? [])).size > 1);
  const keys = keysOf(all).filter((key) => !follows(key));
  return keys.flatMap((factor) => contrastsIn(all, keys, factor));
}

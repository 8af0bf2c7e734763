import type { ParameterValue } from '../../search/parts/parameters.js';
import { groupedBy, keysOf, type Settings } from './settings.js';

/** A setting in which a sweep's algorithms differ. */
export interface Factor {
  name: string;
  levels: string[];
  /** For each algorithm, an index into `levels`, or -1 where the setting does not apply. */
  levelOf: number[];
}

/** By default these settings follow from the listed ones. They are factors only if they also vary on their own. */
const FOLLOWS = new Map([
  ['mutation', ['representation']],
  ['offspring', ['crossover']],
  [
    'plugins',
    ['solver', 'initialisation', 'selection', 'crossover', 'mutation', 'replacement', 'decoder', 'weighting'],
  ],
]);

const levelName = (value: ParameterValue): string => (value === true ? 'on' : value === false ? 'off' : String(value));

/** Finds the keys whose value differs among the algorithms or problems that have the key. */
export function varyingKeys(all: readonly Settings[]): string[] {
  return keysOf(all).filter((name) => {
    const having = all.filter((each) => each.has(name));
    const combinations = (keys: string[]): number =>
      groupedBy(having, (each) => keys.map((key) => each.get(key))).length;
    const given = FOLLOWS.get(name) ?? [];
    return combinations([name, ...given]) > combinations(given);
  });
}

export function factorsOf(all: readonly Settings[]): Factor[] {
  return varyingKeys(all).map((name) => {
    const values = [...new Set(all.flatMap((each) => each.get(name) ?? []))];
    if (values.every((value) => typeof value !== 'string')) values.sort((a, b) => Number(a) - Number(b));
    const indices = new Map<ParameterValue | undefined, number>(values.map((value, index) => [value, index]));
    return { name, levels: values.map(levelName), levelOf: all.map((each) => indices.get(each.get(name)) ?? -1) };
  });
}

import type { EvolutionaryAlgorithm, Saw } from '../../../ea/algorithm.js';
import { EA_KEY_LIST, type EA_KEYS, type EaKey, type EaKeyName, PART_KEY_LIST, SAW_KEYS } from '../../../ea/keys.js';
import { EXPERIMENT_COUNT, paperExperiment } from '../../../ea/paper.js';
import type { Representation } from '../../../search/parts/genome.js';
import type { Kind, PartOf, Plugins } from '../../../search/parts/part.js';
import { listOf, multiply } from '../multiply.js';
import type { SpecPath } from '../source.js';
import { type Choice, chooseParts, fits, refuseMisfits } from './choices.js';
import type { AlgorithmEntry } from './schema.js';

type CombinationValue<Name extends EaKeyName> = (typeof EA_KEYS)[Name] extends { kind: infer K extends Kind }
  ? Choice<PartOf<K>>
  : Name extends 'saw'
    ? Partial<Saw> | false
    : EvolutionaryAlgorithm[Name];

/** One combination of an entry's lists. A key that the entry leaves out is undefined. */
export type Combination = { [Name in EaKeyName]?: CombinationValue<Name> } & {
  /** The paper's experiment that the other keys change. */
  base: EvolutionaryAlgorithm | undefined;
  representation: Representation;
  rescore: boolean;
};

/** The keys whose part must fit the representation. A decoder merely has no effect on integers. */
const FITTED = PART_KEY_LIST.map(([name]) => name).filter((name) => name !== 'decoder');

/** An absent key is one combination, in which the setting takes its default. */
const axis = (value: unknown): unknown[] => listOf<unknown>(value, undefined);

function experimentsOf({ paper }: AlgorithmEntry): EvolutionaryAlgorithm[] | undefined {
  const all = Array.from({ length: EXPERIMENT_COUNT }, (_, index) => index + 1);
  if (paper === undefined) return undefined;
  return [...new Set(listOf(paper).flatMap((row) => (row === 'all' ? all : row)))].map(paperExperiment);
}

function sawsOf({ saw }: AlgorithmEntry, path: SpecPath): unknown[] {
  return axis(saw).flatMap((each): unknown[] => {
    if (typeof each !== 'object') return [each && {}];
    const axes = Object.keys(SAW_KEYS).map((name) => [name, axis(Reflect.get(each as object, name))]);
    return multiply(Object.fromEntries(axes), [...path, 'saw']);
  });
}

/** The combinations of an entry's lists in which every part fits the representation. */
export function combinationsOf(entry: AlgorithmEntry, plugins: Plugins, path: SpecPath): Combination[] {
  function valuesOf(name: EaKeyName, key: EaKey): unknown[] {
    if (key.type === 'saw') return sawsOf(entry, path);
    if (key.type !== 'part' || entry[name] === undefined) return axis(entry[name]);
    return chooseParts(name, entry, plugins, path);
  }
  const axes: Record<string, unknown[]> = {
    base: axis(experimentsOf(entry)),
    ...Object.fromEntries(EA_KEY_LIST.map(([name, key]) => [name, valuesOf(name, key)])),
  };
  const usual = entry.localSearch === undefined ? 'order' : 'integer';
  const rows = (multiply(axes, path) as Partial<Combination>[]).map(
    (row): Combination => ({
      ...row,
      base: row.base,
      representation: row.representation ?? row.base?.representation ?? usual,
      rescore: row.rescore ?? entry.paper === undefined,
    }),
  );
  const representations = [...new Set(rows.map((row) => row.representation))];
  for (const name of FITTED) refuseMisfits(name, axes[name].filter(Boolean) as Choice[], representations, path);
  return rows.filter((row) => FITTED.every((name) => !row[name] || fits(row[name] as Choice, row.representation)));
}

import { EA_PARTS } from '../ea/parts.js';
import { LOCAL_SEARCHES } from '../local-search/index.js';
import type { Kind, PartOf, Plugins } from '../search/parts/part.js';

/** Every part that ships with sawsweep, by kind and name. */
export const BUILT_IN = {
  ...EA_PARTS,
  solver: Object.fromEntries(LOCAL_SEARCHES.map((solver) => [solver.name, solver])),
};

export function builtInPart<K extends Kind>(kind: K, name: string): PartOf<K> | undefined {
  return Object.hasOwn(BUILT_IN[kind], name) ? (Reflect.get(BUILT_IN[kind], name) as PartOf<K>) : undefined;
}

export function pluginPart<K extends Kind>(kind: K, name: string, plugins: Plugins): PartOf<K> | undefined {
  const plugin = plugins.get(name);
  return plugin?.kind === kind ? (plugin as PartOf<K>) : undefined;
}

/** The parts that a spec can name under that key. A plug-in shadows the built-in of its kind and name. */
export function partsFor<K extends Kind>(kind: K, plugins: Plugins): PartOf<K>[] {
  const names = new Set([...Object.keys(BUILT_IN[kind]), ...plugins.keys()]);
  return [...names].flatMap((name) => pluginPart(kind, name, plugins) ?? builtInPart(kind, name) ?? []) as PartOf<K>[];
}

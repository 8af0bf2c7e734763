import { EA_PARTS } from '../ea/parts.js';
import { copyForPlugins } from '../ea/plugin-parts.js';
import { LOCAL_SEARCHES } from '../local-search/index.js';
import type { Kind, MutationPlugin, PartOf, Plugin, Plugins } from '../search/parts/part.js';

/** Every part that ships with sawsweep, by kind and name. */
export const BUILT_IN = {
  ...EA_PARTS,
  solver: Object.fromEntries(LOCAL_SEARCHES.map((solver) => [solver.name, solver])),
};

const mapValues = <From, To>(object: Record<string, From>, change: (value: From) => To): Record<string, To> =>
  Object.freeze(Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)])));

type WithMutate<Part> =
  Part extends MutationPlugin<infer P, infer State> ? Part & Required<Pick<MutationPlugin<P, State>, 'mutate'>> : never;

type BuiltInForPlugins = Omit<typeof BUILT_IN, 'mutation'> & {
  mutation: { [Name in keyof typeof EA_PARTS.mutation]: WithMutate<(typeof EA_PARTS.mutation)[Name]> };
};

/** The built-in parts, by kind and name, for plug-ins to call and to wrap. */
export const builtIn = mapValues<Record<string, Plugin>, object>(BUILT_IN, (parts) =>
  mapValues(parts, copyForPlugins),
) as BuiltInForPlugins;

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

import type { PluginContext } from '../search/parts/context.js';
import { editable } from '../search/parts/editable-genome.js';
import type { Genome } from '../search/parts/genome.js';
import { defaultsOf } from '../search/parts/parameters.js';
import { FUNCTIONS, type MutationPlugin, type Plugin } from '../search/parts/part.js';

type PartFunction = (...given: unknown[]) => unknown;

/** The `mutate` functions that were made from a built-in's `edit`. */
const derivedFromEdit = new WeakSet<object>();

/** Whether the loop calls `edit`. A plug-in that spreads a built-in has both functions, and its own one is meant. */
export function usesEdit({ edit, mutate }: Pick<MutationPlugin, 'edit' | 'mutate'>): boolean {
  return typeof edit === 'function' && (typeof mutate !== 'function' || derivedFromEdit.has(mutate));
}

/** Lets the function be called with the context of a part that lacks its parameters. It then takes its defaults. */
function withOwnParameters(part: Plugin, action: PartFunction): PartFunction {
  const needed = Object.keys(defaultsOf(part.parameters));
  if (needed.length === 0) return action;
  return (...given) => {
    const context = given.pop() as PluginContext;
    if (needed.every((name) => name in context.parameters)) return action(...given, context);
    const own = Object.entries(context.parameters).filter(([name]) => name in (part.parameters ?? {}));
    return action(...given, context.contextFor(part, Object.fromEntries(own)));
  };
}

/** Copies a built-in part for plug-ins to call. A mutation gets both forms, and a crossover leaves its parents alone. */
export function copyForPlugins(part: Plugin): Plugin {
  const entryPoint = FUNCTIONS[part.kind].find((name) => name in part) as string;
  const action = withOwnParameters(part, Reflect.get(part, entryPoint));
  const copy: Record<string, unknown> = { ...part, [entryPoint]: action };
  if (part.parameters) copy.parameters = structuredClone(part.parameters);
  if (entryPoint === 'cross') {
    copy.cross = (parents: Genome[], context: unknown) =>
      action(
        parents.map((parent) => parent.slice()),
        context,
      );
  }
  if (entryPoint === 'edit') {
    const mutate = (genome: Genome, context: unknown): Genome => {
      action(editable(genome), context);
      return genome;
    };
    derivedFromEdit.add(mutate);
    copy.mutate = mutate;
  }
  return Object.freeze(copy) as unknown as Plugin;
}

import { BUILT_IN } from '../../engine/built-in.js';
import type { PluginContext } from '../../search/parts/context.js';
import { defaultsOf } from '../../search/parts/parameters.js';
import { FUNCTIONS, type Plugin } from '../../search/parts/part.js';
import { exp, log, pow } from '../../search/portable-math.js';

/** A copy that takes its defaults when it is called with the context of a part that lacks its parameters. */
function lent(part: Plugin): Plugin {
  const needed = Object.keys(defaultsOf(part.parameters));
  const entryPoint = FUNCTIONS[part.kind].find((name) => name in part) as string;
  const action: (...given: unknown[]) => unknown = Reflect.get(part, entryPoint);
  function withParameters(...given: unknown[]): unknown {
    const context = given.pop() as PluginContext;
    if (needed.every((name) => name in context.parameters)) return action(...given, context);
    const own = Object.entries(context.parameters).filter(([name]) => name in (part.parameters ?? {}));
    return action(...given, context.contextFor(part, Object.fromEntries(own)));
  }
  return Object.freeze({
    ...part,
    ...(part.parameters && { parameters: structuredClone(part.parameters) }),
    [entryPoint]: needed.length > 0 ? withParameters : action,
  });
}

const mapValues = <From, To>(object: Record<string, From>, change: (value: From) => To): Record<string, To> =>
  Object.freeze(Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)])));

/** The built-in parts, by kind and name, for plug-ins to call and to wrap. */
export const builtIn = mapValues<Record<string, Plugin>, object>(BUILT_IN, (parts) =>
  mapValues(parts, lent),
) as typeof BUILT_IN;

/** What a bundle takes from the sawsweep that loads it. With none of it inlined, a bundle is the same in every release. */
export const HOST = Object.freeze({ builtIn, exp, log, pow });

export const HOST_KEY = 'sawsweep/plugin';

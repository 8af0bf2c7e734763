import { RunOver } from '../../search/effort.js';
import { InputError, messageOf } from '../../support/errors.js';

/** A plug-in threw or broke its contract. */
export class PluginError extends InputError {
  constructor(plugin: string, complaint: string) {
    super(`Plug-in "${plugin}" ${complaint}`);
  }
}

/** What to throw for an error that came out of a plug-in. */
export function blame(plugin: string, error: unknown): unknown {
  const isOurs = error instanceof RunOver || error instanceof PluginError;
  return isOurs ? error : new PluginError(plugin, `threw: ${messageOf(error)}`);
}

export function refusePromise(plugin: string, result: unknown): void {
  if (!(result instanceof Promise)) return;
  result.catch(() => {});
  throw new PluginError(plugin, 'returned a promise, and plug-ins cannot be async');
}

/** A plug-in's function, whose failures name it. */
export function blamed<Arguments extends unknown[], Result>(
  plugin: { name: string },
  action: (...given: Arguments) => Result,
): (...given: Arguments) => Result {
  return (...given) => {
    try {
      const result = action.call(plugin, ...given);
      refusePromise(plugin.name, result);
      return result;
    } catch (error) {
      throw blame(plugin.name, error);
    }
  };
}

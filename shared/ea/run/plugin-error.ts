import { RunOver } from '../../search/effort.js';
import { InputError, messageOf } from '../../support/errors.js';

/** A plug-in threw or broke its contract. If it threw, `cause` is what it threw. */
export class PluginError extends InputError {
  constructor(
    readonly plugin: string,
    complaint: string,
    options?: { cause: unknown },
  ) {
    super(`Plug-in "${plugin}" ${complaint}`, options);
  }
}

/** Gives the error to throw for one that came out of a plug-in. The end of a run passes through unchanged. */
export function attributeError(plugin: string, error: unknown): unknown {
  const isOurs = error instanceof RunOver || error instanceof PluginError;
  return isOurs ? error : new PluginError(plugin, `threw: ${messageOf(error)}`, { cause: error });
}

export function refusePromise(plugin: string, result: unknown): void {
  if (!(result instanceof Promise)) return;
  result.catch(() => {});
  throw new PluginError(plugin, 'returned a promise, and plug-ins cannot be async');
}

/** Calls a plug-in, so that its errors name it. Hot paths have their own `try`, which lets V8 inline the plug-in. */
export function callPlugin<Result>(plugin: string, call: () => Result): Result {
  try {
    const result = call();
    refusePromise(plugin, result);
    return result;
  } catch (error) {
    throw attributeError(plugin, error);
  }
}

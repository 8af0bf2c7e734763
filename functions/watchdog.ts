import { createContext, Script } from 'node:vm';
import { codeOf, SawsweepError } from '../shared/support/errors.js';

const CALL = new Script('compute()');
const context = createContext();

let timedOut = false;

/** True once a computation has been cut off. Whatever it was caching can then no longer be trusted. */
export const hasTimedOut = (): boolean => timedOut;

export class TimedOutError extends SawsweepError {
  override name = 'TimedOutError';
}

/** Ends `compute` at the deadline, even in an endless loop. Lambda's own timeout would leave no time to say why. */
export function computeUntil<Result>(deadline: number, compute: () => Result, describe: () => string): Result {
  const timeout = Math.max(1, Math.floor(deadline - Date.now()));
  try {
    return CALL.runInContext(Object.assign(context, { compute }), { timeout, displayErrors: false });
  } catch (error) {
    if (codeOf(error) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    timedOut = true;
    throw new TimedOutError(`The function timed out after ${(timeout / 1000).toFixed(1)} s${describe()}.`);
  }
}

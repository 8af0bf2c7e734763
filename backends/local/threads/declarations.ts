import { InputError } from '../../../shared/support/errors.js';
import { FUNCTION_MARK } from './roles/declarations.js';
import { Thread } from './thread.js';

const LOAD_SECONDS = 15;

function stub(): never {
  throw new Error('A plug-in was called outside a worker thread.');
}

function withStubs(value: unknown): unknown {
  if (value === FUNCTION_MARK) return stub;
  if (value === null || typeof value !== 'object') return value;
  if (Array.isArray(value)) return value.map(withStubs);
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, withStubs(each)]));
}

function giveUp(): never {
  throw new InputError(`it did not finish within ${LOAD_SECONDS} s. Look for an endless loop outside its functions.`);
}

/** A bundle's default export, with stubs for its functions: all that resolving a spec needs. */
export async function readDeclarations(code: string): Promise<unknown> {
  const supervision = { pluginFiles: [], watchdog: { seconds: LOAD_SECONDS, onTimeout: giveUp } };
  return withStubs(await new Thread('declarations', undefined, supervision).askOnce(code));
}

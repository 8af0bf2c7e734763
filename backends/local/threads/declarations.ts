import { setTimeout } from 'node:timers/promises';
import { InputError, messageOf } from '../../../shared/support/errors.js';
import { FUNCTION_MARK } from './roles/declarations.js';
import { Thread } from './thread.js';

const LOAD_SECONDS = 15;
/** Bundles take turns in one thread. A turn ends after this time, so that those which hang wait side by side. */
const TURN_MS = 1000;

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

async function outlineOf(code: string): Promise<unknown> {
  const watchdog = { seconds: LOAD_SECONDS, onTimeout: giveUp };
  const thread = new Thread('declarations', undefined, { pluginFiles: [], watchdog });
  try {
    const outline = await thread.ask(code);
    thread.release();
    return outline;
  } catch (error) {
    await thread.end();
    throw error instanceof InputError ? error : new InputError(`it crashed its thread: ${messageOf(error)}`);
  }
}

let lastTurn: Promise<unknown> = Promise.resolve();

/** Returns a bundle's default export with stubs for its functions, which is all that resolving a spec needs. */
export async function readDeclarations(code: string): Promise<unknown> {
  const start = lastTurn;
  const outline = start.then(() => outlineOf(code));
  lastTurn = start.then(() => Promise.race([outline.catch(() => {}), setTimeout(TURN_MS, undefined, { ref: false })]));
  return withStubs(await outline);
}

import childProcess from 'node:child_process';
import fs from 'node:fs';
import nodeModule from 'node:module';
import { locateFrame, moduleOf } from './modules.js';

// A plug-in's digest covers its code. This module records when that code reads anything else that could decide a run.

export const MATH_RANDOM = 'Math.random()';

const FILE_READERS = ['readFile', 'createReadStream', 'open', 'readdir', 'opendir', 'glob', 'exists', 'stat', 'access'];
const PROGRAM_STARTERS = ['exec', 'execFile', 'spawn'];

/** The inputs whose reader was identified since `startObserving`. Each is traced once, since a stack trace is slow. */
const traced = new Set<string>();
let calledMathRandom = false;
let isWatching = false;

/** Records the input if the code that called `watcher` is a plug-in's. Node and sawsweep read files and variables too. */
function noteRead(input: string, watcher: (...given: never[]) => unknown): void {
  if (traced.has(input)) return;
  traced.add(input);
  const trace = { stack: '' };
  Error.captureStackTrace(trace, watcher);
  const caller = String(trace.stack)
    .split('\n')
    .find((frame) => /:\d+:\d+\)?$/.test(frame));
  locateFrame(caller ?? '')?.module.externalInputs.add(input);
}

/** Wraps the named functions of `owner` to record a plug-in's calls. `describe` names what a call reads, or returns undefined if it reads nothing. */
function watchCalls(owner: object, names: readonly string[], describe: (given: unknown[]) => string | undefined): void {
  function apply(original: (...given: unknown[]) => unknown, self: unknown, given: unknown[]): unknown {
    const input = describe(given);
    if (input) noteRead(input, apply);
    return Reflect.apply(original, self, given);
  }
  for (const name of names.flatMap((each) => [each, `${each}Sync`])) {
    const original = Reflect.get(owner, name);
    if (typeof original === 'function') Reflect.set(owner, name, new Proxy(original, { apply }));
  }
}

function watchEnvironment(): void {
  const handler: Required<Pick<ProxyHandler<NodeJS.ProcessEnv>, 'get' | 'has' | 'ownKeys' | 'set'>> = {
    get(variables, name) {
      noteRead(`the environment variable ${String(name)}`, handler.get);
      return Reflect.get(variables, name);
    },
    has(variables, name) {
      noteRead(`the environment variable ${String(name)}`, handler.has);
      return Reflect.has(variables, name);
    },
    ownKeys(variables) {
      noteRead('the environment', handler.ownKeys);
      return Reflect.ownKeys(variables);
    },
    set: (variables, name, value) => Reflect.set(variables, name, value),
  };
  process.env = new Proxy(process.env, handler);
}

const isOpenedToWrite = (flags: unknown): boolean => typeof flags === 'string' && /^[aw][xs]?$/.test(flags);

/** From now on, this thread records what plug-ins read. Call it before the first one is loaded. */
export function watchExternalInputs(): void {
  if (isWatching) return;
  isWatching = true;
  for (const files of [fs, fs.promises]) {
    watchCalls(files, FILE_READERS, ([path, flags]) => (isOpenedToWrite(flags) ? undefined : `the file ${path}`));
  }
  watchCalls(childProcess, PROGRAM_STARTERS, ([command]) => `the output of ${command}`);
  watchCalls(nodeModule, ['createRequire'], () => 'files through require()');
  watchCalls(globalThis, ['fetch'], () => 'the network');
  watchEnvironment();
  const random = Math.random;
  Math.random = () => {
    calledMathRandom = true;
    return random();
  };
  nodeModule.syncBuiltinESMExports();
}

/** Call this before a bundle is loaded, and before the runs that `externalInputsOf` is asked about. */
export function startObserving(): void {
  traced.clear();
  calledMathRandom = false;
}

/**
 * Lists what the latest runs of a part may depend on beside its code. A module may keep what it has read, so its
 * files and variables count for all later runs.
 */
export function externalInputsOf(part: object): string[] {
  return [...(moduleOf(part)?.externalInputs ?? []), ...(calledMathRandom ? [MATH_RANDOM] : [])];
}

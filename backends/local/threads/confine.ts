import { writeSync } from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { watchExternalInputs } from '../../../shared/plan/plugins/external-inputs.js';
import { codeOf } from '../../../shared/support/errors.js';

const STANDARD_ERROR = 2;
/** The default of 10 can end a stack trace before the plug-in's own frames. */
const STACK_FRAMES = 30;
const pause = new Int32Array(new SharedArrayBuffer(4));

/** A thread's own streams wait for its event loop, so what a run prints would come late, or never. */
function writeNow(text: string | Uint8Array): void {
  for (let rest = Buffer.from(text); rest.length > 0; ) {
    try {
      rest = rest.subarray(writeSync(STANDARD_ERROR, rest));
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') return;
      Atomics.wait(pause, 0, 0, 5);
    }
  }
}

let isMuted = false;

/** Discards what plug-ins print during `work`. */
export async function withoutOutput<T>(work: () => Promise<T>): Promise<T> {
  isMuted = true;
  try {
    return await work();
  } finally {
    isMuted = false;
  }
}

/**
 * In this thread, all output goes to standard error, an attempt to exit is an error like any other, and what plug-ins
 * read is recorded.
 */
export function confinePlugins(): void {
  // The console writes through these streams, too.
  for (const stream of [process.stdout, process.stderr]) {
    stream.write = (text: string | Uint8Array, ...rest: unknown[]): boolean => {
      if (!isMuted) writeNow(text);
      rest.find((each) => typeof each === 'function')?.();
      return true;
    };
  }
  Error.stackTraceLimit = STACK_FRAMES;
  process.exit = (): never => {
    throw new Error('it called process.exit(), which a plug-in may not');
  };
  syncBuiltinESMExports();
  watchExternalInputs();
}

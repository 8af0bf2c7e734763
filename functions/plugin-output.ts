import { Console } from 'node:console';
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { Writable } from 'node:stream';

// CloudWatch bills every byte that a function prints, and a plug-in may print at every evaluation. So a plug-in's
// output never reaches the log. Only its tail is kept, for the record of a failure.

const TAIL_CHARACTERS = 1000;

let isCapturing = false;
let tail = '';

function keep(chunk: string | Uint8Array): void {
  tail += typeof chunk === 'string' ? chunk : Buffer.from(chunk.subarray(-4 * TAIL_CHARACTERS)).toString();
  if (tail.length > 16 * TAIL_CHARACTERS) tail = tail.slice(-TAIL_CHARACTERS);
}

type Method = (...given: never[]) => unknown;

/** The wrapper stays in place for good, because a plug-in may keep a reference to the method. */
function divert(owner: object, name: string, whileCapturing: (original: Method) => Method): void {
  const original: Method = Reflect.get(owner, name).bind(owner);
  const replacement = whileCapturing(original);
  Reflect.set(owner, name, (...given: never[]) => (isCapturing ? replacement : original)(...given));
}

function write(chunk: string | Uint8Array, ...rest: unknown[]): boolean {
  keep(chunk);
  rest.find((each) => typeof each === 'function')?.();
  return true;
}

for (const stream of [process.stdout, process.stderr]) divert(stream, 'write', () => write);

// Lambda's runtime gives the console methods that bypass those streams.
const sink = new Console({ stdout: Object.assign(new Writable(), { write }), ignoreErrors: false });
for (const [name, method] of Object.entries(sink)) {
  if (typeof method === 'function' && name in console) divert(console, name, () => method);
}

divert(fs, 'writeSync', (original) => (...given) => {
  const [descriptor, chunk] = given as unknown as [number, string | Uint8Array];
  if (descriptor !== 1 && descriptor !== 2) return original(...given);
  keep(chunk);
  return Buffer.byteLength(chunk);
});

// As on a local thread, an attempt to exit is an error of the plug-in, and not a crash of the function.
divert(process, 'exit', () => () => {
  throw new Error('it called process.exit(), which a plug-in may not');
});
syncBuiltinESMExports();

/** Runs `action` with all output diverted. If it throws, the error gets the tail of the output as `output`. */
export async function withOutputCaptured<Result>(action: () => Promise<Result>): Promise<Result> {
  [isCapturing, tail] = [true, ''];
  try {
    return await action();
  } catch (error) {
    if (error instanceof Error && tail.trim()) Object.assign(error, { output: tail.slice(-TAIL_CHARACTERS).trimEnd() });
    throw error;
  } finally {
    isCapturing = false;
  }
}

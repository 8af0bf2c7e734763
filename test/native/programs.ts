import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { runNative } from '../../shared/native/run-native.js';
import { seedFrom } from '../../shared/support/random.js';
import { formulaOf } from '../search/states.js';
import { scratch } from '../support/scratch.js';

/** Its only solution is 1 -2 3. */
export const FORMULA = formulaOf(3, [
  [1, 2],
  [1, -2],
  [-1, -2],
  [2, 3],
]);

/** Writes a shell script as a native program. Its folder and name contain characters that a shell would act on. */
export function programOf(script: string) {
  const folder = join(scratch({ 'a b;c/my $solver': `#!/bin/sh\n${script}\n` }), 'a b;c');
  const path = join(folder, 'my $solver');
  chmodSync(path, 0o755);
  return { path, folder, read: (name: string) => readFileSync(join(folder, name), 'utf8') };
}

export function runScript(script: string, { words = [], ...options } = {}) {
  const program = programOf(script);
  const outcomes = runNative({
    csp: FORMULA,
    format: 'dimacs',
    command: [program.path, ...words],
    folder: program.folder,
    seeds: [seedFrom(1)],
    maxSeconds: 20,
    ...options,
  });
  return { ...outcomes[0], penalty: outcomes[0].trace[0].penalty, outcomes, read: program.read };
}

/** A process that has ended but that no parent has collected yet does not count. */
export function isRunning(pid: string) {
  try {
    return !/\) [ZX] /.test(readFileSync(`/proc/${Number(pid)}/stat`, 'latin1'));
  } catch {
    return false;
  }
}

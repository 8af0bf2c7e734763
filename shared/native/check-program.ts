import { accessSync, constants, existsSync, statSync } from 'node:fs';
import { InputError } from '../support/errors.js';

function isExecutableFile(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Throws unless this machine can run the program at this absolute path and measure its CPU time. */
export function checkNativeProgram(path: string): void {
  if (!existsSync('/proc/self/stat')) {
    throw new InputError(
      "An algorithm with `command` needs Linux, because sawsweep reads the CPU time of the program's processes " +
        'from /proc. Run the sweep on a cluster, in a Linux container or in WSL.',
    );
  }
  if (!existsSync(path)) throw new InputError(`The program ${path} does not exist on this machine.`);
  if (!isExecutableFile(path)) throw new InputError(`The program ${path} is not an executable file. Try chmod +x.`);
}

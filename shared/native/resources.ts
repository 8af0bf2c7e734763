import { type ChildProcess, execFileSync, spawn } from 'node:child_process';
import { closeSync, constants, mkdtempSync, openSync, readSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { codeOf } from '../support/errors.js';

/** Waits for the end of its input, then kills the process groups on the last line and removes the folder. */
const GUARD_SCRIPT =
  'while read -r line; do last=$line; done; for group in $last; do kill -s KILL -- "-$group"; done; rm -rf -- "$1"';

/** A named pipe, which unlike Node's own pipes can be read without the event loop. */
export class Pipe {
  readonly writeEnd: number;
  private readonly readEnd: number;
  private readonly buffer = Buffer.alloc(1 << 16);

  constructor(path: string) {
    execFileSync('mkfifo', [path]);
    this.readEnd = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    this.writeEnd = openSync(path, constants.O_WRONLY);
  }

  /** Returns the bytes that are waiting, or some of them. They are valid until the next call. */
  read(): Buffer {
    try {
      return this.buffer.subarray(0, readSync(this.readEnd, this.buffer));
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error;
      return this.buffer.subarray(0, 0);
    }
  }

  close(): void {
    closeSync(this.readEnd);
    closeSync(this.writeEnd);
  }
}

/**
 * A temporary folder for the runs of a native program, with pipes for its output. A guard process cleans up if this
 * thread or process ends without doing so, whether by Ctrl-C or by SIGKILL, since the guard's input then closes.
 */
export class RunResources {
  readonly folder = mkdtempSync(join(resolve(tmpdir()), 'sawsweep-native-'));
  private readonly guard: ChildProcess = spawn('/bin/sh', ['-c', GUARD_SCRIPT, 'sawsweep-guard', this.folder], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  readonly stdout = new Pipe(join(this.folder, 'stdout'));
  readonly stderr = new Pipe(join(this.folder, 'stderr'));
  private guarded = '';

  constructor() {
    // A guard that somebody has killed does not harm the runs.
    this.guard.stdin?.on('error', () => {});
  }

  /** Tells the guard which process groups are running. Node writes to a pipe with room at once. */
  setRunningGroups(groups: readonly number[]): void {
    const line = groups.join(' ');
    if (line !== this.guarded) this.guard.stdin?.write(`${line}\n`);
    this.guarded = line;
  }

  close(): void {
    this.stdout.close();
    this.stderr.close();
    rmSync(this.folder, { recursive: true, force: true });
    this.guard.kill('SIGKILL');
  }
}

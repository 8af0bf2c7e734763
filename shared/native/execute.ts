import { spawn } from 'node:child_process';
import { constants, cpus } from 'node:os';
import { InputError } from '../support/errors.js';
import { ProcessTree } from './process-tree.js';
import type { RunResources } from './resources.js';

/** The bounds on the time between two readings of the processes' CPU time. */
const MIN_POLL_MILLISECONDS = 2;
const MAX_POLL_MILLISECONDS = 100;
/** The longest sleep between two reads of the pipes, which is also how late the program's exit may be noticed. */
const MAX_SLEEP_MILLISECONDS = 50;
/** A program that only waits is ended after `maxSeconds` of that, but has at least this long. */
const MIN_IDLE_SECONDS = 1;
/** Time in which a program uses more than this share of a core is never idle, even if its main thread sleeps. */
const IDLE_CPU_SHARE = 0.05;
/** A process that outlives the kill may keep writing, so only so many buffers are read afterwards. */
const MAX_FINAL_READS = 64;
const MAX_KILL_ROUNDS = 200;

export interface Execution {
  /** The CPU time of the program and its descendants. */
  seconds: number;
  /** Exactly one of the next three is set. */
  timedOut?: 'cpu' | 'idle';
  exitCode?: number;
  signal?: string;
}

export interface ExecuteOptions {
  /** The working directory. */
  folder: string;
  maxSeconds: number;
  /** These two receive the output as it comes, in buffers that are used again. */
  onStdout(bytes: Buffer): void;
  onStderr(bytes: Buffer): void;
}

const sleepCell = new Int32Array(new SharedArrayBuffer(4));
const sleep = (milliseconds: number): unknown => Atomics.wait(sleepCell, 0, 0, milliseconds);

let cores: number | undefined;

function decodeStatus(status: number): Pick<Execution, 'exitCode' | 'signal'> {
  const number = status & 0x7f;
  if (number === 0) return { exitCode: (status >> 8) & 0xff };
  return { signal: Object.entries(constants.signals).find(([, each]) => each === number)?.[0] ?? `signal ${number}` };
}

/** Reads the output until the program exits or reaches its limit. `drain` returns whether there was any output. */
function watch(
  tree: ProcessTree,
  maxSeconds: number,
  resources: RunResources,
  drain: () => boolean,
): Omit<Execution, 'seconds'> {
  cores ??= cpus().length || 1;
  const started = performance.now();
  let [polledAt, outputAt, nextPoll, waitingSeconds] = [started, started, started, 0];
  for (;;) {
    const hadOutput = drain();
    const status = tree.exitStatus();
    if (status !== undefined) return decodeStatus(status);
    const now = performance.now();
    if (now >= nextPoll) {
      tree.update();
      resources.setRunningGroups(tree.groups);
      if (tree.seconds >= maxSeconds) return { timedOut: 'cpu' };
      if (!tree.isBusy) waitingSeconds += Math.min(now - polledAt, 2 * MAX_POLL_MILLISECONDS) / 1e3;
      const idleSeconds = waitingSeconds - tree.seconds / IDLE_CPU_SHARE;
      if (idleSeconds >= Math.max(maxSeconds, MIN_IDLE_SECONDS)) return { timedOut: 'idle' };
      // Even a program that uses every core cannot reach its limit sooner. Young programs fork most, so look often.
      const wait = Math.min((1e3 * (maxSeconds - tree.seconds)) / cores, now - started, MAX_POLL_MILLISECONDS);
      [polledAt, nextPoll] = [now, now + Math.max(MIN_POLL_MILLISECONDS, wait)];
    }
    if (hadOutput) outputAt = now;
    else sleep(Math.min(0.1 + (now - outputAt) / 4, nextPoll - now, MAX_SLEEP_MILLISECONDS));
  }
}

/** Runs a program, without a shell, until it exits or has used `maxSeconds`. No process of it is left afterwards. */
export function execute(
  [program, ...words]: readonly string[],
  resources: RunResources,
  { folder, maxSeconds, onStdout, onStderr }: ExecuteOptions,
): Execution {
  const { stdout, stderr } = resources;
  const child = spawn(program, words, {
    cwd: folder,
    detached: true,
    stdio: ['ignore', stdout.writeEnd, stderr.writeEnd],
  });
  // Node reports the cause only on the event loop. A missing pid shows the failure at once.
  child.on('error', () => {});
  if (child.pid === undefined) {
    throw new InputError(
      `The program ${program} could not be started in ${folder}. Check that the folder exists, that the program ` +
        'is built for this machine, and that the interpreter on its first line is installed.',
    );
  }
  resources.setRunningGroups([child.pid]);

  function drain(): boolean {
    const [output, errors] = [stdout.read(), stderr.read()];
    if (output.length > 0) onStdout(output);
    if (errors.length > 0) onStderr(errors);
    return output.length + errors.length > 0;
  }

  const tree = new ProcessTree(child.pid);
  try {
    const ending = watch(tree, maxSeconds, resources, drain);
    tree.update();
    return { ...ending, seconds: tree.seconds };
  } finally {
    // A process may fork while it is being killed.
    for (let round = 0; tree.kill() && round < MAX_KILL_ROUNDS; round++) {
      sleep(1);
      tree.update();
    }
    resources.setRunningGroups([]);
    for (let reads = 0; reads < MAX_FINAL_READS && drain(); ) reads++;
  }
}

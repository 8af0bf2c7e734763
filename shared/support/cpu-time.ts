import { openSync, readSync } from 'node:fs';

/** Linux's record of this thread's CPU time, for Node 20, which has no `threadCpuUsage`. */
function openSchedstat(): (() => number) | undefined {
  try {
    const [file, buffer] = [openSync('/proc/thread-self/schedstat', 'r'), Buffer.alloc(64)];
    const read = (): number => Number.parseInt(buffer.toString('latin1', 0, readSync(file, buffer, 0, 64, 0)), 10);
    process.cpuUsage();
    return read() > 0 ? () => read() / 1e9 : undefined;
  } catch {
    return undefined;
  }
}

const secondsOf = ({ user, system }: NodeJS.CpuUsage): number => (user + system) / 1e6;

const { threadCpuUsage } = process as { threadCpuUsage?: () => NodeJS.CpuUsage };
const readThread = threadCpuUsage ? (): number => secondsOf(threadCpuUsage()) : openSchedstat();

/** The CPU seconds of this thread, or of the whole process on a system that does not tell threads apart. */
function cpuSeconds(): number {
  // Linux updates a thread's time only at each scheduler tick, or when the thread asks for the time of its process.
  const ofProcess = process.cpuUsage();
  return readThread ? readThread() : secondsOf(ofProcess);
}

/**
 * Returns a function that gives this thread's CPU seconds since this call. A reading takes about 5 microseconds.
 * It is capped at the elapsed time, which keeps other threads out of it where only the process's time is known.
 */
export function startCpuTimer(): () => number {
  const [wall, cpu] = [performance.now(), cpuSeconds()];
  return () => Math.min(cpuSeconds() - cpu, (performance.now() - wall) / 1e3);
}

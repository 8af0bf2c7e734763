import { AlgorithmError } from './protocol.js';
import type { SweepSetup, Task } from './roles/sweep.js';
import { RunWatchdog } from './run-watchdog.js';
import { Thread, WATCH_INTERVAL_MS } from './thread.js';

export interface TaskHandlers {
  /** Returns further tasks. They go first, so that an instance batch's jobs come before other instance batches and caches stay warm. */
  onDone(task: Task): readonly Task[];
  /** With this handler, a job whose algorithm fails does not stop the other tasks. */
  onFailure?(job: number, error: AlgorithmError): void;
  /** The pool asks this just before a task would start. */
  isCancelled?(task: Task): boolean;
  /** The pool calls this at intervals with the tasks that are under way. */
  onRunning?(tasks: readonly Task[]): void;
  signal?: AbortSignal;
}

/** Starting a thread costs about this much CPU time, so a small sweep gets a second one only once it has used as much. */
const SINGLE_THREAD_CPU_MS = 300;
/** A plug-in that waits uses no CPU time, so the pool also grows after this time. */
const SINGLE_THREAD_MS = 2000;
const SMALL_SWEEP_RUNS = 1000;
const GROWTH_POLL_MS = 50;

function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e3;
}

/** The local queue. It hands instance batches and jobs to worker threads, which it starts as needed and keeps until `close`. */
export class ThreadPool {
  private readonly idle: Thread<'sweep'>[] = [];
  private readonly busy = new Map<Thread<'sweep'>, Task>();
  private readonly watchdog: RunWatchdog;
  /** The clocks when the first task started. */
  private start?: { ms: number; cpuMs: number };

  constructor(
    private readonly setup: SweepSetup,
    private readonly size: number,
    onNotice?: (text: string) => void,
  ) {
    this.watchdog = new RunWatchdog(setup.manifest.spec, onNotice);
  }

  /** Resolves when all tasks are done. After a rejection, the pool can only be closed. */
  async run(tasks: readonly Task[], handlers: TaskHandlers): Promise<void> {
    const { signal, isCancelled, onRunning } = handlers;
    signal?.throwIfAborted();
    const [stack, over] = [tasks.toReversed(), new AbortController()];
    const watch = setInterval(() => {
      this.watchdog.check([...this.busy.keys()]);
      onRunning?.([...this.busy.values()]);
    }, WATCH_INTERVAL_MS);

    this.start ??= { ms: performance.now(), cpuMs: cpuMs() };
    let growth: NodeJS.Timeout | undefined;

    await new Promise<void>((resolve, reject) => {
      let underWay = 0;
      let size = this.allowedThreads();
      const perform = async (task: Task): Promise<void> => {
        underWay++;
        const isDone = await this.attempt(task, handlers);
        underWay--;
        if (over.signal.aborted) return;
        if (isDone) for (const next of handlers.onDone(task).toReversed()) stack.push(next);
        dispatch();
      };
      const dispatch = (): void => {
        while (stack.length > 0 && underWay < size) {
          const task = stack.pop() as Task;
          if (!isCancelled?.(task)) perform(task).catch(reject);
        }
        if (underWay === 0) resolve();
      };
      growth = setInterval(() => {
        if (size === this.size) return;
        size = this.allowedThreads();
        dispatch();
      }, GROWTH_POLL_MS);
      signal?.addEventListener('abort', () => reject(signal.reason), { signal: over.signal });
      dispatch();
    }).finally(() => {
      over.abort();
      clearInterval(watch);
      clearInterval(growth);
    });
  }

  /** With `keepsThreads`, the idle threads are left to the next sweep of this process. */
  async close(keepsThreads = false): Promise<void> {
    if (keepsThreads)
      for (const thread of this.idle.splice(0))
        if (thread.hasFailed) await thread.end();
        else thread.release();
    await Promise.all([...this.idle.splice(0), ...this.busy.keys()].map((thread) => thread.end()));
  }

  private allowedThreads(): number {
    const { problems, algorithms, runs, programs } = this.setup.manifest.spec;
    const runCount = problems.reduce((sum, { instances }) => sum + instances * algorithms.length * runs, 0);
    const isSmall = runCount < SMALL_SWEEP_RUNS && !programs;
    const { ms, cpuMs: cpu } = this.start ?? { ms: 0, cpuMs: 0 };
    const isEarly = cpuMs() - cpu < SINGLE_THREAD_CPU_MS && performance.now() - ms < SINGLE_THREAD_MS;
    return isSmall && isEarly ? 1 : this.size;
  }

  /** Returns false if the task's algorithm failed and the handlers took that failure. */
  private async attempt(task: Task, { onFailure }: TaskHandlers): Promise<boolean> {
    const pluginFiles = this.setup.manifest.spec.plugins.map(({ file }) => file);
    const thread = this.idle.pop() ?? new Thread('sweep', this.setup, { pluginFiles });
    this.busy.set(thread, task);
    try {
      await thread.ask(task);
      return true;
    } catch (error) {
      if (!(onFailure && task.type === 'job' && error instanceof AlgorithmError)) throw error;
      onFailure(task.job, error);
      return false;
    } finally {
      if (thread.hasFailed) await thread.end();
      else this.idle.push(thread);
      this.busy.delete(thread);
    }
  }
}

import { describePluginRun } from './describe-run.js';
import type { RunPosition } from './protocol.js';
import type { SweepSetup, Task } from './roles/sweep.js';
import { Thread } from './thread.js';

/** A long run cannot be told from an endless one, so the pool only says where it is. */
const NOTICE_SECONDS = 10;

/** The local queue: hands slices and jobs to worker threads, which it starts as needed and keeps until `close`. */
export class ThreadPool {
  private readonly threads: Thread<'sweep'>[] = [];
  private readonly noticed = new Set<number>();

  constructor(
    private readonly setup: SweepSetup,
    private readonly size: number,
    private readonly onNotice?: (text: string) => void,
  ) {}

  /**
   * Resolves when all tasks are done. Those that `onDone` returns go first, so that a slice's jobs come before further
   * slices and the threads' caches stay warm. After a failure or an abort, the pool can only be closed.
   */
  async run(tasks: readonly Task[], onDone: (task: Task) => readonly Task[], signal?: AbortSignal): Promise<void> {
    signal?.throwIfAborted();
    const [stack, idle, over] = [tasks.toReversed(), [...this.threads], new AbortController()];
    await new Promise<void>((resolve, reject) => {
      const perform = async (thread: Thread<'sweep'>, task: Task): Promise<void> => {
        await thread.ask(task);
        if (over.signal.aborted) return;
        idle.push(thread);
        for (const next of onDone(task).toReversed()) stack.push(next);
        dispatch();
      };
      const dispatch = (): void => {
        while (stack.length > 0 && (idle.length > 0 || this.threads.length < this.size)) {
          perform(idle.pop() ?? this.start(), stack.pop() as Task).catch(reject);
        }
        if (idle.length === this.threads.length) resolve();
      };
      signal?.addEventListener('abort', () => reject(signal.reason), { signal: over.signal });
      dispatch();
    }).finally(() => over.abort());
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.splice(0).map((thread) => thread.end()));
  }

  private start(): Thread<'sweep'> {
    const pluginFiles = this.setup.manifest.spec.plugins.map(({ file }) => file);
    const watchdog = { seconds: NOTICE_SECONDS, onTimeout: (place: RunPosition | undefined) => this.notice(place) };
    const thread = new Thread('sweep', this.setup, { pluginFiles, watchdog });
    this.threads.push(thread);
    return thread;
  }

  private notice(place: RunPosition | undefined): void {
    const run = describePluginRun(this.setup.manifest.spec, place);
    if (!place || !run || this.noticed.has(place.algorithm)) return;
    this.noticed.add(place.algorithm);
    this.onNotice?.(`${run} has been in one run for ${NOTICE_SECONDS} s. If it is stuck, Ctrl-C stops the sweep.`);
  }
}

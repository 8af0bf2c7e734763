import type { Observer } from '../../api/run-sweep.js';
import { SawsweepError } from '../../shared/support/errors.js';
import { counted, formatCount } from '../../shared/support/numbers.js';
import { Progress } from './progress.js';

/** Shows a sweep's progress and notices during `action`, and turns Ctrl-C into an abort. `where` follows the sweep's id. */
export async function showingProgress<T>(action: (observer: Observer) => Promise<T>, where = ''): Promise<T> {
  const interrupt = new AbortController();
  const stop = (): void =>
    interrupt.abort(new SawsweepError('Interrupted. Finished jobs are stored, and the same command continues.'));
  let progress: Progress | undefined;
  try {
    return await action({
      signal: interrupt.signal,
      onStart(stored, total, id) {
        const resumed = stored > 0 ? `, of which ${formatCount(stored)} are already stored` : '';
        console.error(`Sweep ${id}${where}: ${counted(total, 'run')}${resumed}.`);
      },
      onProgress(done, total) {
        if (!progress) process.once('SIGINT', stop);
        // Only the aggregation is left, which stores no run, so Ctrl-C may end the process at once.
        if (done === total) process.off('SIGINT', stop);
        progress ??= new Progress(total);
        progress.update(done);
      },
      onRunning(algorithms) {
        if (progress) progress.running = algorithms;
      },
      onNotice(text) {
        if (progress) progress.note(text);
        else console.error(text);
      },
    });
  } finally {
    process.off('SIGINT', stop);
    progress?.stop();
  }
}

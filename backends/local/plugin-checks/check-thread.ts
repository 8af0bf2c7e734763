import type { LoadedSpec } from '../../../shared/plan/load-spec.js';
import { sourceDigests } from '../../../shared/plan/problem.js';
import type { RunIndex } from '../../../shared/plan/run-record.js';
import { SawsweepError } from '../../../shared/support/errors.js';
import { pluginNamesOf } from '../../../shared/sweep/reuse/verification.js';
import type { CheckTask } from '../threads/roles/checks.js';
import { Thread } from '../threads/thread.js';

/** A check is given up when one run or one load takes this much longer than its CPU time allows. */
const FIRST_TIMEOUT_SECONDS = 5;
/** After one timeout the limit is shorter, since a batch of generated plug-ins may have many that hang. */
const LATER_TIMEOUT_SECONDS = 2;

/** Returns the bundles that define an algorithm's plug-ins. */
export function codesFor({ manifest, bundles }: LoadedSpec, algorithm: number): string[] {
  const names = pluginNamesOf(manifest.spec, algorithm);
  return bundles.filter(({ defines }) => defines?.some((name) => names.includes(name))).map(({ code }) => code);
}

/** Runs checks of a spec's plug-ins in a worker thread. */
export class CheckThread {
  private timeoutSeconds = FIRST_TIMEOUT_SECONDS;
  /** After a failure no thread is passed on, since a bundle may be one that cannot be loaded twice in a thread. */
  private hasFailed = false;

  constructor(
    private readonly loaded: LoadedSpec,
    private readonly signal?: AbortSignal,
  ) {}

  /**
   * Returns the answer to each task. It is undefined if a plug-in hangs or fails outside a run, which is left to the
   * sweep to report. The tasks make no runs on other instances than `runs`, and give none more than `runSeconds`.
   */
  async ask<Answer>(
    tasks: readonly CheckTask[],
    runs: readonly RunIndex[],
    runSeconds = 0,
  ): Promise<(Answer | undefined)[]> {
    const { signal } = this;
    const answers: (Answer | undefined)[] = [];
    let thread: Thread<'checks'> | undefined;
    const abort = (): void => thread?.fail(signal?.reason);
    signal?.throwIfAborted();
    signal?.addEventListener('abort', abort);
    try {
      for (const task of tasks) {
        thread ??= this.start(runs, runSeconds);
        try {
          answers.push((await thread.ask(task)) as Answer);
        } catch (error) {
          await thread.end();
          thread = undefined;
          signal?.throwIfAborted();
          if (!(error instanceof SawsweepError)) throw error;
          this.hasFailed = true;
          answers.push(undefined);
        }
      }
    } finally {
      signal?.removeEventListener('abort', abort);
    }
    if (this.hasFailed) await thread?.end();
    else thread?.release();
    return answers;
  }

  private start(runs: readonly RunIndex[], runSeconds: number): Thread<'checks'> {
    const { spec } = this.loaded.manifest;
    const digests = new Set(runs.map(({ problem, instance }) => sourceDigests(spec.problems[problem])[instance]));
    const sources = new Map([...this.loaded.sources].filter(([digest]) => digests.has(digest)));
    const onTimeout = (): never => {
      this.timeoutSeconds = LATER_TIMEOUT_SECONDS;
      throw new SawsweepError('The check took too long.');
    };
    // On a busy machine, a run takes several times its CPU time.
    const watchdog = { seconds: this.timeoutSeconds + 4 * runSeconds, onTimeout };
    return new Thread('checks', { spec, sources }, { pluginFiles: spec.plugins.map(({ file }) => file), watchdog });
  }
}

import type { Worker } from 'node:worker_threads';
import { InputError, messageOf, SawsweepError } from '../../../shared/support/errors.js';
import { AlgorithmError, deserializeError, Heartbeat, type Reply, type Request, type RunPosition } from './protocol.js';
import type { AnswerOf, RoleName, SetupOf, TaskOf } from './roles.js';
import { keepSpare, takeWorker } from './spare-worker.js';

export const WATCH_INTERVAL_MS = 500;

export interface Supervision {
  /** The plug-in files that the thread loads. Only they can throw while no task is under way. */
  pluginFiles: readonly string[];
  /** `onTimeout` is called when one run, or a task outside any run, has lasted `seconds`. If it throws, the task fails. */
  watchdog?: { seconds: number; onTimeout(position: RunPosition | undefined): void };
}

/** A worker thread. Plug-ins run only in these, so that none can hang, end or outlive the program that uses it. */
export class Thread<Name extends RoleName> {
  readonly heartbeat = new Heartbeat();
  private readonly worker: Worker;
  private waiting?: { resolve(answer: AnswerOf<Name>): void; reject(error: unknown): void };
  private failure?: unknown;

  constructor(
    role: Name,
    setup: SetupOf<Name>,
    private readonly supervision: Supervision,
  ) {
    this.heartbeat.leave();
    this.worker = takeWorker();
    this.worker.on('error', (error) => this.fail(this.explainCrash(error)));
    this.worker.on('exit', () => this.fail(new SawsweepError('A worker thread ended early.')));
    this.worker.on('message', (reply: Reply) => {
      if (reply.type === 'done') this.waiting?.resolve(reply.answer as AnswerOf<Name>);
      else this.waiting?.reject(deserializeError(reply.error));
    });
    this.send({ type: 'open', role, setup, buffer: this.heartbeat.buffer });
  }

  /** A thread that has failed takes no further task. */
  get hasFailed(): boolean {
    return this.failure !== undefined;
  }

  /** The caller must wait for the answer before it asks again. */
  async ask(task: TaskOf<Name>): Promise<AnswerOf<Name>> {
    if (this.failure) throw this.failure;
    const watch = this.watch();
    try {
      return await new Promise<AnswerOf<Name>>((resolve, reject) => {
        this.waiting = { resolve, reject };
        this.send({ type: 'task', task });
      });
    } finally {
      clearInterval(watch);
    }
  }

  async askOnce(task: TaskOf<Name>): Promise<AnswerOf<Name>> {
    return this.ask(task).finally(() => this.end());
  }

  /** Rejects the task that is under way. The thread still has to be ended. */
  fail(error: unknown): void {
    this.failure ??= error;
    this.waiting?.reject(this.failure);
  }

  async end(): Promise<void> {
    await this.worker.terminate();
  }

  /** Leaves the worker to the next thread that is needed. This thread must not be used again, not even ended. */
  release(): void {
    keepSpare(this.worker);
  }

  private send(request: Request): void {
    this.worker.postMessage(request);
  }

  private watch(): NodeJS.Timeout | undefined {
    const { watchdog } = this.supervision;
    if (!watchdog) return undefined;
    let seen = { beats: this.heartbeat.beats, intervals: 0 };
    return setInterval(() => {
      const { beats, position } = this.heartbeat;
      if (beats !== seen.beats) seen = { beats, intervals: 0 };
      if (++seen.intervals !== Math.ceil((1000 * watchdog.seconds) / WATCH_INTERVAL_MS)) return;
      try {
        watchdog.onTimeout(position);
      } catch (error) {
        this.fail(error);
      }
    }, WATCH_INTERVAL_MS);
  }

  private explainCrash(error: unknown): unknown {
    const { pluginFiles } = this.supervision;
    if (pluginFiles.length === 0) return error;
    const Class = this.heartbeat.position ? AlgorithmError : InputError;
    const message = `The plug-in ${pluginFiles.join(' or ')} crashed its thread: ${messageOf(error)}.`;
    return new Class(message, { cause: error });
  }
}

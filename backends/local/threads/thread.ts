import { Worker } from 'node:worker_threads';
import { InputError, messageOf, SawsweepError } from '../../../shared/support/errors.js';
import { Heartbeat, type Reply, type RunPosition } from './protocol.js';
import type { AnswerOf, RoleName, SetupOf, TaskOf } from './roles.js';

const LOOK_MS = 500;

export interface Supervision {
  /** The plug-in files that the thread loads. Only they can throw while no task is under way. */
  pluginFiles: readonly string[];
  /** Called when one run, or a task outside any run, has lasted `seconds`. If it throws, the task fails. */
  watchdog?: { seconds: number; onTimeout(place: RunPosition | undefined): void };
}

function revive({ name, message, code, stack }: Extract<Reply, { type: 'failed' }>): Error {
  const Kind = { InputError, SawsweepError }[name] ?? Error;
  return Object.assign(new Kind(message), { code, stack });
}

/** A worker thread. Plug-ins run only in these, so that none can hang, end or outlive the program that uses it. */
export class Thread<Name extends RoleName> {
  private readonly worker: Worker;
  private readonly heartbeat = new Heartbeat();
  private waiting?: { resolve(answer: AnswerOf<Name>): void; reject(error: unknown): void };
  private failure?: unknown;

  constructor(
    role: Name,
    setup: SetupOf<Name>,
    private readonly supervision: Supervision,
  ) {
    this.heartbeat.leave();
    const workerData = { role, setup, buffer: this.heartbeat.buffer };
    this.worker = new Worker(new URL('./thread.js', import.meta.url), { workerData, execArgv: [] });
    this.worker.on('error', (error) => this.fail(this.blamed(error)));
    this.worker.on('exit', () => this.fail(new SawsweepError('A worker thread ended early.')));
    this.worker.on('message', (reply: Reply) => {
      if (reply.type === 'done') this.waiting?.resolve(reply.answer as AnswerOf<Name>);
      else this.waiting?.reject(revive(reply));
    });
  }

  /** One at a time. */
  async ask(task: TaskOf<Name>): Promise<AnswerOf<Name>> {
    if (this.failure) throw this.failure;
    const watch = this.watch();
    try {
      return await new Promise<AnswerOf<Name>>((resolve, reject) => {
        this.waiting = { resolve, reject };
        this.worker.postMessage(task);
      });
    } finally {
      clearInterval(watch);
    }
  }

  async askOnce(task: TaskOf<Name>): Promise<AnswerOf<Name>> {
    return this.ask(task).finally(() => this.end());
  }

  async end(): Promise<void> {
    await this.worker.terminate();
  }

  private watch(): NodeJS.Timeout | undefined {
    const { watchdog } = this.supervision;
    if (!watchdog) return undefined;
    let seen = { moves: this.heartbeat.moves, looks: 0 };
    return setInterval(() => {
      const { moves, place } = this.heartbeat;
      if (moves !== seen.moves) seen = { moves, looks: 0 };
      if (++seen.looks !== Math.ceil((1000 * watchdog.seconds) / LOOK_MS)) return;
      try {
        watchdog.onTimeout(place);
      } catch (error) {
        this.fail(error);
      }
    }, LOOK_MS);
  }

  private blamed(error: unknown): unknown {
    const { pluginFiles } = this.supervision;
    if (pluginFiles.length === 0) return error;

    return new InputError(`The plug-in ${pluginFiles.join(' or ')} brought down its thread: ${messageOf(error)}.`);
  }

  private fail(error: unknown): void {
    this.failure ??= error;
    this.waiting?.reject(this.failure);
  }
}

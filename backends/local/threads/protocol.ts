import { codeOf, InputError, SawsweepError } from '../../../shared/support/errors.js';

/** Which run a thread is in. All four numbers count from 0. */
export interface RunPosition {
  algorithm: number;
  problem: number;
  instance: number;
  run: number;
}

/** Shared memory in which a thread says which run it is in, since it cannot send a message from inside a run. */
export class Heartbeat {
  /** The number of beats, and then the position. */
  private readonly cells: Int32Array;

  constructor(readonly buffer = new SharedArrayBuffer(20)) {
    this.cells = new Int32Array(buffer);
  }

  /** This count changes whenever the thread enters or leaves a run. */
  get beats(): number {
    return Atomics.load(this.cells, 0);
  }

  get position(): RunPosition | undefined {
    const [, algorithm, problem, instance, run] = this.cells;
    return algorithm < 0 ? undefined : { algorithm, problem, instance, run };
  }

  enter(algorithm: number, problem: number, instance: number, run: number): void {
    const { cells } = this;
    [cells[1], cells[2], cells[3], cells[4]] = [algorithm, problem, instance, run];
    Atomics.add(cells, 0, 1);
  }

  leave(): void {
    this.enter(-1, 0, 0, 0);
  }
}

/** What a thread is for. A role is set up once, and then answers one task at a time. */
export type Role<Setup, Task, Answer> = (
  setup: Setup,
  heartbeat: Heartbeat,
) => Promise<(task: Task) => Answer | Promise<Answer>>;

/** The algorithm of a job failed, so the jobs of other algorithms can go on. */
export class AlgorithmError extends InputError {}

/** From the most specific class to the most general. */
const ERROR_CLASSES = [AlgorithmError, InputError, SawsweepError, Error];

/** An error as plain data, because a message between threads would lose its class and its code. */
export interface SerializedError {
  classIndex: number;
  name: string;
  message: string;
  code: string | undefined;
  stack: string | undefined;
  cause: SerializedError | undefined;
}

const MOST_CAUSES = 5;

export function serializeError(thrown: unknown, depth = 0): SerializedError {
  const error = thrown instanceof Error ? thrown : new Error(String(thrown));
  const { name, message, stack } = error;
  const cause = error.cause === undefined || depth === MOST_CAUSES ? undefined : serializeError(error.cause, depth + 1);
  const classIndex = ERROR_CLASSES.findIndex((Class) => error instanceof Class);
  return { classIndex, name, message, stack, code: codeOf(error), cause };
}

export function deserializeError({ classIndex, message, cause, ...members }: SerializedError): Error {
  return Object.assign(new ERROR_CLASSES[classIndex](message, cause && { cause: deserializeError(cause) }), members);
}

/** A thread is given a role first, and may later be given another. Only tasks get a reply. */
export type Request =
  { type: 'open'; role: string; setup: unknown; buffer: SharedArrayBuffer } | { type: 'task'; task: unknown };

export type Reply = { type: 'done'; answer: unknown } | { type: 'failed'; error: SerializedError };

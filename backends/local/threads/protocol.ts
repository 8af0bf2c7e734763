/** Which run a thread is in. All count from 0. */
export interface RunPosition {
  algorithm: number;
  problem: number;
  instance: number;
  run: number;
}

/** Where a thread says which run it is in: it cannot send a message from inside one that never ends. */
export class Heartbeat {
  /** A count of moves, then the place. */
  private readonly cells: Int32Array;

  constructor(readonly buffer = new SharedArrayBuffer(20)) {
    this.cells = new Int32Array(buffer);
  }

  get moves(): number {
    return Atomics.load(this.cells, 0);
  }

  get place(): RunPosition | undefined {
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

/** What a thread is for: set up once, it then answers one task at a time. */
export type Role<Setup, Task, Answer> = (
  setup: Setup,
  heartbeat: Heartbeat,
) => Promise<(task: Task) => Answer | Promise<Answer>>;

export type Reply =
  | { type: 'done'; answer: unknown }
  | { type: 'failed'; name: string; message: string; code: string | undefined; stack: string | undefined };

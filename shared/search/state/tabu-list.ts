import { TABU } from './counters.js';

/** The size of the timing wheel, a power of two. A move with a longer tenure stays in its bucket for several rounds. */
const BUCKETS = 512;
const UNLISTED = -1;

/** The moves that are tabu, in a timing wheel, so that a step costs the same however many there are. */
export class TabuList {
  private step = 0;
  /** For each listed move, the last step in which it is tabu. */
  declare private readonly lastSteps: Float64Array;
  /**
   * The links of the buckets, which are circular, doubly linked lists. Indices below BUCKETS are list heads, and the
   * others are moves.
   */
  declare private readonly next: Int32Array;
  declare private readonly previous: Int32Array;
  /** For each move, a counter whose TABU flag this list keeps up to date. */
  declare private readonly counters: Uint16Array;

  constructor(moveLimit: number, counters: Uint16Array = new Uint16Array(moveLimit)) {
    this.lastSteps = new Float64Array(moveLimit);
    this.next = new Int32Array(BUCKETS + moveLimit).fill(UNLISTED);
    this.previous = new Int32Array(BUCKETS + moveLimit);
    this.counters = counters;
    for (let head = 0; head < BUCKETS; head++) this.next[head] = this.previous[head] = head;
  }

  has(move: number): boolean {
    return this.next[BUCKETS + move] !== UNLISTED;
  }

  /** Makes the move tabu now and for the next `steps` steps, whatever its earlier tenure was. */
  add(move: number, steps: number): void {
    const { next, previous } = this;
    const node = BUCKETS + move;
    if (next[node] !== UNLISTED) this.remove(node);
    const head = (this.step + steps) & (BUCKETS - 1);
    this.lastSteps[move] = this.step + steps;
    next[node] = next[head];
    previous[node] = head;
    previous[next[head]] = node;
    next[head] = node;
    this.counters[move] |= TABU;
  }

  /** Ends a step, and frees the moves whose tenure ends with it. */
  advance(): void {
    const { next, step } = this;
    for (let node = next[step & (BUCKETS - 1)]; node >= BUCKETS; ) {
      const following = next[node];
      if (this.lastSteps[node - BUCKETS] <= step) this.remove(node);
      node = following;
    }
    this.step = step + 1;
  }

  clear(): void {
    for (let head = 0; head < BUCKETS; head++) while (this.next[head] !== head) this.remove(this.next[head]);
  }

  private remove(node: number): void {
    const { next, previous } = this;
    next[previous[node]] = next[node];
    previous[next[node]] = previous[node];
    next[node] = UNLISTED;
    this.counters[node - BUCKETS] &= ~TABU;
  }
}

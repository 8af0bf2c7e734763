import { type Csp, MAX_VALUES } from '../csp.js';
import { wordsFor } from './network.js';

export const lowestBit = (word: number): number => 31 - Math.clz32(word & -word);

export function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The current domain of each variable as a bit set, with a trail that undoes removals. */
export class LiveDomains {
  /** Variable `x` has the words from `firstWord[x]` up to `firstWord[x + 1]`. */
  readonly firstWord: Int32Array;
  readonly words: Int32Array;
  readonly size: Int32Array;
  /** The number of removals so far. `undoTo` goes back to an earlier mark. */
  mark = 0;
  /** For each removal: the variable, the word's index, the bits removed and their number. */
  private readonly trail: Int32Array;
  /** For each number changed with `set`: the mark at that time, the number's index and its old value. */
  private readonly saved: number[] = [];
  private readonly savedIn: Int32Array[] = [];
  private readonly scratch = new Int32Array(wordsFor(MAX_VALUES));
  /** The work done on these domains. The propagators add to it. */
  steps = 0;

  constructor({ domains }: Csp) {
    this.size = Int32Array.from(domains, (domain) => domain.length);
    this.firstWord = new Int32Array(domains.length + 1);
    this.size.forEach((size, variable) => {
      this.firstWord[variable + 1] = this.firstWord[variable] + wordsFor(size);
    });
    this.words = new Int32Array(this.firstWord[domains.length]).fill(-1);
    this.size.forEach((size, variable) => {
      if (size % 32 > 0) this.words[this.firstWord[variable + 1] - 1] = ~(-1 << (size % 32));
    });
    this.trail = new Int32Array(4 * this.size.reduce((sum, size) => sum + size, 0));
  }

  /** The lowest value of a domain, which must not be empty. */
  lowest(variable: number): number {
    let index = this.firstWord[variable];
    while (this.words[index] === 0) index++;
    return 32 * (index - this.firstWord[variable]) + lowestBit(this.words[index]);
  }

  /** The highest value of a domain, which must not be empty. */
  highest(variable: number): number {
    let index = this.firstWord[variable + 1] - 1;
    while (this.words[index] === 0) index--;
    return 32 * (index - this.firstWord[variable]) + 31 - Math.clz32(this.words[index]);
  }

  /** The lowest value that is at least `from`, or -1 if there is none. */
  next(variable: number, from: number): number {
    const first = this.firstWord[variable];
    for (
      let index = first + (from >> 5), mask = -1 << (from & 31);
      index < this.firstWord[variable + 1];
      index++, mask = -1
    ) {
      if (this.words[index] & mask) return 32 * (index - first) + lowestBit(this.words[index] & mask);
    }
    return -1;
  }

  has(variable: number, value: number): boolean {
    return ((this.words[this.firstWord[variable] + (value >> 5)] >> (value & 31)) & 1) === 1;
  }

  /** Keeps the values that pass `isKept`. Returns false if no value is left. */
  retain(variable: number, isKept: (value: number) => boolean): boolean {
    this.steps += this.size[variable];
    for (let value = this.next(variable, 0); value >= 0; value = this.next(variable, value + 1)) {
      if (!isKept(value)) this.remove(variable, value);
    }
    return this.size[variable] > 0;
  }

  /** Returns an empty set to fill and pass to `keep`. Every call returns the same buffer. */
  emptySet(): Int32Array {
    return this.scratch.fill(0);
  }

  /** Changes a number in a propagator's state. Backtracking past this point restores it. */
  set(numbers: Int32Array, at: number, value: number): void {
    if (numbers[at] === value) return;
    this.saved.push(this.mark, at, numbers[at]);
    this.savedIn.push(numbers);
    numbers[at] = value;
  }

  /** Calls `visit` with the variable of each removal since the mark. */
  forEachChange(mark: number, visit: (variable: number) => void): void {
    for (let entry = mark; entry < this.mark; entry += 4) {
      if (entry === mark || this.trail[entry] !== this.trail[entry - 4]) visit(this.trail[entry]);
    }
  }

  /** Keeps only the values in the set that starts at `sets[start]`. */
  keep(variable: number, sets: Int32Array, start: number): void {
    const end = this.firstWord[variable + 1];
    for (let index = this.firstWord[variable]; index < end; index++) this.clear(variable, index, ~sets[start++]);
  }

  assign(variable: number, value: number): void {
    const first = this.firstWord[variable];
    for (let index = first; index < this.firstWord[variable + 1]; index++) {
      this.clear(variable, index, index === first + (value >> 5) ? ~(1 << (value & 31)) : -1);
    }
  }

  remove(variable: number, value: number): void {
    this.clear(variable, this.firstWord[variable] + (value >> 5), 1 << (value & 31));
  }

  undoTo(mark: number): void {
    const { trail, words, size } = this;
    for (let entry = mark; entry < this.mark; entry += 4) {
      words[trail[entry + 1]] |= trail[entry + 2];
      size[trail[entry]] += trail[entry + 3];
    }
    this.mark = mark;
    const { saved, savedIn } = this;
    for (let last = saved.length - 3; last >= 0 && saved[last] > mark; last -= 3) {
      (savedIn.pop() as Int32Array)[saved[last + 1]] = saved[last + 2];
      saved.length = last;
    }
  }

  private clear(variable: number, index: number, bits: number): void {
    const removed = this.words[index] & bits;
    if (removed === 0) return;
    const { trail, mark } = this;
    const count = countBits(removed);
    this.words[index] ^= removed;
    this.size[variable] -= count;
    trail[mark] = variable;
    trail[mark + 1] = index;
    trail[mark + 2] = removed;
    trail[mark + 3] = count;
    this.mark = mark + 4;
  }
}

import { isBinary } from '../../csp/constraints.js';
import { type Csp, UNASSIGNED } from '../../csp/csp.js';
import { sizeOf } from '../../csp/size.js';
import { forEachConflict } from '../../csp/table.js';
import { type Reusable, refuseMisuse } from './partial-assignment.js';

const MOST_WORDS = 2 ** 24;

const wordsFor = (csp: Csp): number => Math.ceil(sizeOf(csp).values / 32);

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The same answers as the plain one, for binary tables: it keeps each variable's fitting values as bits. */
export class BitPartialAssignment implements Reusable {
  values: number[] = [];
  private readonly unassigned: number[];
  private readonly isSettled: Uint8Array;
  private readonly words: number;
  private readonly whole: Int32Array;
  /** `words` for each variable. Those of a settled variable are 0. */
  private readonly remaining: Int32Array;
  /** For each variable, the places in `remaining` that its values can affect. */
  private readonly places: Int32Array[];
  /** For each variable, a row for each value: the bits that it takes from each of those places. */
  private readonly takes: Int32Array[];

  static suits(csp: Csp): boolean {
    return isBinary(csp) && 2 * csp.constraints.length * sizeOf(csp).values * wordsFor(csp) <= MOST_WORDS;
  }

  constructor(private readonly csp: Csp) {
    const { domains, constraints } = csp;
    const words = wordsFor(csp);
    this.words = words;
    this.unassigned = domains.map(() => UNASSIGNED);
    this.isSettled = new Uint8Array(domains.length);
    this.whole = new Int32Array(domains.length * words);
    for (const [variable, { length }] of domains.entries()) {
      for (let value = 0; value < length; value++) this.whole[variable * words + (value >> 5)] |= 1 << value;
    }
    this.remaining = this.whole.slice();

    const places = domains.map((): number[] => []);
    const link = (from: number, to: number): number =>
      places[from].push(...Array.from({ length: words }, (_, word) => to * words + word)) - words;
    const columns = constraints.map(({ first, second }) => [link(first, second), link(second, first)]);
    this.places = places.map((own) => Int32Array.from(own));
    this.takes = places.map((own, variable) => new Int32Array(own.length * domains[variable].length));
    for (const [at, constraint] of constraints.entries()) {
      const { first, second } = constraint;
      forEachConflict(constraint, (a, b) => {
        this.takes[first][a * places[first].length + columns[at][0] + (b >> 5)] |= 1 << b;
        this.takes[second][b * places[second].length + columns[at][1] + (a >> 5)] |= 1 << a;
      });
    }
  }

  clear(): void {
    this.values = this.unassigned.slice();
    this.isSettled.fill(0);
    this.remaining.set(this.whole);
  }

  fits(variable: number, value: number): boolean {
    refuseMisuse(this.csp, this.isSettled, variable, value, 0);
    return ((this.remaining[variable * this.words + (value >> 5)] >>> value) & 1) === 1;
  }

  valuesTaken(variable: number, value: number): number {
    refuseMisuse(this.csp, this.isSettled, variable, value, 0);
    const places = this.places[variable];
    const takes = this.takes[variable];
    const row = value * places.length;
    let taken = 0;
    for (let at = 0; at < places.length; at++) taken += countBits(this.remaining[places[at]] & takes[row + at]);
    return taken;
  }

  settle(variable: number, value: number): void {
    refuseMisuse(this.csp, this.isSettled, variable, value, UNASSIGNED);
    const { remaining, words } = this;
    this.isSettled[variable] = 1;
    this.values[variable] = value;
    for (let word = 0; word < words; word++) remaining[variable * words + word] = 0;
    if (value === UNASSIGNED) return;
    const places = this.places[variable];
    const takes = this.takes[variable];
    const row = value * places.length;
    for (let at = 0; at < places.length; at++) remaining[places[at]] &= ~takes[row + at];
  }
}

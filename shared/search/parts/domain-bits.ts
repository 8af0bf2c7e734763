import { clauseCount, constraintCount, scopeOf } from '../../csp/constraints.js';
import type { Csp } from '../../csp/csp.js';
import { sizeOf } from '../../csp/size.js';
import { forEachConflict } from '../../csp/table.js';

/** A clause's state has the number of its literals that are not false above this bit, and their exclusive or below. */
export const COUNT_SHIFT = 24;
const MAX_COUNTED_LITERALS = 127;
const MAX_TABLE_WORDS = 2 ** 24;

/** Lists in one array. List `i` lies from `starts[i]` up to `starts[i + 1]`. */
interface Lists {
  starts: Int32Array;
  items: Int32Array;
}

function flatten(lists: readonly (readonly number[])[]): Lists {
  const starts = new Int32Array(lists.length + 1);
  for (let at = 0; at < lists.length; at++) starts[at + 1] = starts[at] + lists[at].length;
  const items = new Int32Array(starts[lists.length]);
  for (let at = 0; at < lists.length; at++) items.set(lists[at], starts[at]);
  return { starts, items };
}

/** An instance laid out for forward checking. Value `a` of variable `i` is bit `(i << shift) + a` of a row of words. */
export class DomainBits {
  readonly shift: number;
  readonly sizes: Int32Array;
  /** Every variable's whole domain. */
  readonly whole: Int32Array;
  /** For each variable, the words that hold its neighbours in binary tables. */
  readonly words: Lists;
  /** From `rowStarts[variable]` on, a row for each of its values: the bits that the value rules out in those words. */
  readonly ruledOut: Int32Array;
  readonly rowStarts: Int32Array;
  /** List `2 * variable + value` has the clauses in which that value is a false literal. */
  readonly falsified: Lists;
  /** The state of each clause before any variable has a value. */
  readonly clauseStates: Int32Array;
  /** For each variable, its relations and its very long clauses. They are tested only when a decoder asks. */
  readonly tested: Lists;
  /** For each constraint that is tested, the size of its scope. Empty if there are none. */
  readonly arities: Int32Array;

  static suits(csp: Csp): boolean {
    const { variables, values } = sizeOf(csp);
    const tableWords = 2 * csp.constraints.length * values * Math.ceil(values / 16);
    return tableWords <= MAX_TABLE_WORDS && variables << shiftFor(values) <= 1 << COUNT_SHIFT;
  }

  constructor(readonly csp: Csp) {
    const { domains, constraints } = csp;
    const shift = shiftFor(sizeOf(csp).values);
    this.shift = shift;
    this.sizes = Int32Array.from(domains, (domain) => domain.length);
    this.whole = new Int32Array(((domains.length << shift) >> 5) + 1);
    for (let variable = 0; variable < domains.length; variable++) {
      for (let bit = variable << shift, end = bit + domains[variable].length; bit < end; bit++) {
        this.whole[bit >> 5] |= 1 << bit;
      }
    }

    // The tables are sorted, so each variable meets its neighbours in ascending order.
    const words = domains.map((): number[] => []);
    const link = (from: number, to: number): number => {
      const first = (to << shift) >> 5;
      const last = ((to << shift) + domains[to].length - 1) >> 5;
      if (words[from].at(-1) !== first) for (let word = first; word <= last; word++) words[from].push(word);
      return words[from].length - 1 - last;
    };
    const offsets = constraints.map(({ first, second }) => [link(first, second), link(second, first)]);
    this.words = flatten(words);
    this.rowStarts = new Int32Array(domains.length + 1);
    for (let at = 0; at < domains.length; at++) {
      this.rowStarts[at + 1] = this.rowStarts[at] + words[at].length * domains[at].length;
    }
    this.ruledOut = new Int32Array(this.rowStarts[domains.length]);
    const ruleOut = (variable: number, value: number, offset: number, bit: number): void => {
      this.ruledOut[this.rowStarts[variable] + value * words[variable].length + offset + (bit >> 5)] |= 1 << bit;
    };
    constraints.forEach((constraint, at) => {
      const { first, second } = constraint;
      forEachConflict(constraint, (a, b) => {
        ruleOut(first, a, offsets[at][0], (second << shift) + b);
        ruleOut(second, b, offsets[at][1], (first << shift) + a);
      });
    });

    const falsified = Array.from({ length: 2 * domains.length }, (): number[] => []);
    const tested = domains.map((): number[] => []);
    const arities = new Int32Array(constraintCount(csp));
    this.clauseStates = new Int32Array(clauseCount(csp));
    for (let constraint = constraints.length; constraint < arities.length; constraint++) {
      const clause = constraint - constraints.length;
      const literals = csp.clauses?.literals.subarray(csp.clauses.starts[clause], csp.clauses.starts[clause + 1]);
      if (literals && clause < this.clauseStates.length && literals.length <= MAX_COUNTED_LITERALS) {
        this.clauseStates[clause] = literals.length << COUNT_SHIFT;
        for (const literal of literals) {
          this.clauseStates[clause] ^= ((literal >> 1) << shift) + (literal & 1);
          falsified[literal].push(clause);
        }
      } else {
        const scope = scopeOf(csp, constraint);
        arities[constraint] = scope.length;
        for (const variable of scope) tested[variable].push(constraint);
      }
    }
    this.falsified = flatten(falsified);
    this.tested = flatten(tested);
    this.arities = this.tested.items.length > 0 ? arities : new Int32Array(0);
  }
}

/** A variable has a power of two of bits, and at least two. */
function shiftFor(values: number): number {
  return 32 - Math.clz32(Math.max(2, values) - 1);
}

/** Only the latest is kept, since a job can hold many large instances. */
let latest: DomainBits | undefined;

export function domainBitsOf(csp: Csp): DomainBits {
  if (latest?.csp !== csp) latest = new DomainBits(csp);
  return latest;
}

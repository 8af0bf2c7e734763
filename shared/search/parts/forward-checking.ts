import { type ViolationTest, violationTest } from '../../csp/constraints.js';
import { UNASSIGNED } from '../../csp/csp.js';
import { COUNT_SHIFT, type DomainBits } from './domain-bits.js';
import type { ConstraintGraph } from './graph.js';
import { type ReusableAssignment, refuseMisuse } from './partial-assignment.js';

const ONE_LITERAL = 1 << COUNT_SHIFT;
const BIT_MASK = ONE_LITERAL - 1;

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * A partial assignment with forward checking (Haralick and Elliott, 1980): settling a variable removes the values that
 * it rules out from the other variables. It gives the answers of the reference implementation, but counts no checks.
 */
export class ForwardChecking implements ReusableAssignment {
  values: number[] = [];
  private readonly unassigned: number[];
  /** The size of each unsettled variable's domain, and 0 for a settled one. */
  private readonly openSizes: Int32Array;
  /** The values of unsettled variables that no table or clause rules out. */
  private readonly remaining: Int32Array;
  private readonly clauseStates: Int32Array;
  /** For each constraint that is tested, how many of its variables have no value. */
  private readonly missing: Int32Array;
  /** The assignment that those tests read. It is separate from `values`, which a decoder could change. */
  private readonly assignment: Int32Array;
  private readonly violates: ViolationTest;
  /** The bits that `valuesTaken` has removed and must put back. */
  private readonly removed: number[] = [];
  private readonly shift: number;
  private readonly hasClauses: boolean;
  private readonly hasTests: boolean;

  constructor(
    private readonly bits: DomainBits,
    private readonly graph: ConstraintGraph,
  ) {
    this.unassigned = [];
    for (const _ of bits.sizes) this.unassigned.push(UNASSIGNED);
    this.openSizes = bits.sizes.slice();
    this.remaining = bits.whole.slice();
    this.clauseStates = bits.clauseStates.slice();
    this.missing = bits.arities.slice();
    this.assignment = new Int32Array(bits.sizes.length);
    this.violates = violationTest(bits.csp);
    this.shift = bits.shift;
    this.hasClauses = bits.clauseStates.length > 0;
    this.hasTests = bits.arities.length > 0;
  }

  clear(): void {
    this.values = this.unassigned.slice();
    this.openSizes.set(this.bits.sizes);
    this.remaining.set(this.bits.whole);
    if (this.hasClauses) this.clauseStates.set(this.bits.clauseStates);
    if (!this.hasTests) return;
    this.missing.set(this.bits.arities);
    this.assignment.fill(UNASSIGNED);
  }

  fits(variable: number, value: number): boolean {
    if (!(value < this.openSizes[variable]) || value !== (value & 0x7fff)) this.refuse(variable, value);
    const bit = (variable << this.shift) + value;
    return (
      ((this.remaining[bit >> 5] >> bit) & 1) === 1 && (this.hasTests === false || this.passesTests(variable, value))
    );
  }

  valuesTaken(variable: number, value: number): number {
    if (!(value < this.openSizes[variable]) || value !== (value & 0x7fff)) this.refuse(variable, value);
    const { remaining, bits, removed } = this;
    const { starts, items } = bits.words;
    const { ruledOut } = bits;
    const end = starts[variable + 1];
    let row = bits.rowStarts[variable] + value * (end - starts[variable]);
    if (this.hasClauses === false && this.hasTests === false) {
      let taken = 0;
      for (let at = starts[variable]; at < end; at++) taken += countBits(remaining[items[at]] & ruledOut[row++]);
      return taken;
    }
    // Several constraints may take the same value, so each value is removed when it is counted.
    let taken = 0;
    for (let at = starts[variable]; at < end; at++) {
      for (let rest = remaining[items[at]] & ruledOut[row++]; rest !== 0; rest &= rest - 1) {
        taken = this.take(32 * items[at] + 31 - Math.clz32(rest & -rest), taken);
      }
    }
    if (value < 2) taken = this.takeByClauses(variable, value, taken);
    if (this.hasTests) taken = this.takeByTests(variable, value, taken);
    for (let at = 0; at < taken; at++) remaining[removed[at] >> 5] |= 1 << removed[at];
    return taken;
  }

  settle(variable: number, value: number): void {
    const size = this.openSizes[variable];
    if (!(size > 0 && value < size && value >= UNASSIGNED) || value !== (value | 0)) this.refuse(variable, value);
    const { remaining, bits } = this;
    const first = variable << this.shift;
    this.openSizes[variable] = 0;
    this.values[variable] = value;
    if (size <= 32) remaining[first >> 5] &= ~((-1 >>> (32 - size)) << first);
    else remaining.fill(0, first >> 5, (first + size + 31) >> 5);
    if (value === UNASSIGNED) return;
    const { starts, items } = bits.words;
    const { ruledOut } = bits;
    const end = starts[variable + 1];
    let row = bits.rowStarts[variable] + value * (end - starts[variable]);
    for (let at = starts[variable]; at < end; at++) remaining[items[at]] &= ~ruledOut[row++];
    if (this.hasClauses === true && value < 2) this.falsify(2 * variable + value, first + value);
    if (this.hasTests === true) this.assign(variable, value);
  }

  /** A clause that is left with one literal rules out the value that would make that literal false. */
  private falsify(literal: number, bit: number): void {
    const { remaining, clauseStates } = this;
    const { starts, items } = this.bits.falsified;
    for (let at = starts[literal], end = starts[literal + 1]; at < end; at++) {
      const state = ((clauseStates[items[at]] - ONE_LITERAL) | 0) ^ bit;
      clauseStates[items[at]] = state;
      // The mask is -1 for a count of 1 and otherwise 0, which spares a branch that would be mispredicted.
      const mask = (((state >> COUNT_SHIFT) ^ 1) - 1) >> 31;
      const last = state & BIT_MASK & mask;
      remaining[last >> 5] &= ~((mask & 1) << last);
    }
  }

  private assign(variable: number, value: number): void {
    const { starts, items } = this.bits.tested;
    this.assignment[variable] = value;
    for (let at = starts[variable]; at < starts[variable + 1]; at++) this.missing[items[at]]--;
  }

  private passesTests(variable: number, value: number): boolean {
    const { assignment, missing } = this;
    const { starts, items } = this.bits.tested;
    const end = starts[variable + 1];
    let at = starts[variable];
    assignment[variable] = value;
    while (at < end && !(missing[items[at]] === 1 && this.violates(items[at], assignment))) at++;
    assignment[variable] = UNASSIGNED;
    return at === end;
  }

  /** Removes a value if it fits now, and gives the new number of removed values. */
  private take(bit: number, taken: number): number {
    const variable = bit >> this.shift;
    if (((this.remaining[bit >> 5] >> bit) & 1) === 0) return taken;
    if (this.hasTests && !this.passesTests(variable, bit - (variable << this.shift))) return taken;
    this.remaining[bit >> 5] ^= 1 << bit;
    this.removed[taken] = bit;
    return taken + 1;
  }

  private takeByClauses(variable: number, value: number, taken: number): number {
    const { starts, items } = this.bits.falsified;
    const bit = (variable << this.shift) + value;
    for (let at = starts[2 * variable + value], end = starts[2 * variable + value + 1]; at < end; at++) {
      const state = this.clauseStates[items[at]];
      if (state >> COUNT_SHIFT === 2) taken = this.take((state & BIT_MASK) ^ bit, taken);
    }
    return taken;
  }

  private takeByTests(variable: number, value: number, taken: number): number {
    const { assignment, remaining } = this;
    const { starts, items } = this.bits.tested;
    for (let at = starts[variable]; at < starts[variable + 1]; at++) {
      if (this.missing[items[at]] !== 2) continue;
      const scope = this.graph.scopes[items[at]];
      let place = 0;
      while (scope[place] === variable || assignment[scope[place]] !== UNASSIGNED) place++;
      const other = scope[place];
      for (let theirs = 0, bit = other << this.shift; theirs < this.openSizes[other]; theirs++, bit++) {
        if (((remaining[bit >> 5] >> bit) & 1) === 0) continue;
        assignment[variable] = value;
        assignment[other] = theirs;
        const clashes = this.violates(items[at], assignment);
        assignment[variable] = assignment[other] = UNASSIGNED;
        if (clashes) taken = this.take(bit, taken);
      }
    }
    return taken;
  }

  private refuse(variable: number, value: number): never {
    return refuseMisuse(variable, value, this.openSizes[variable] > 0);
  }
}

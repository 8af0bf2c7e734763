import { IndexSet } from './index-set.js';
import type { InstanceLayout } from './instance-layout.js';
import { ALL_CONFLICTED, type RepairList, type Tracker } from './tracker.js';

/** The reference implementation of a tracker, which `--engine plain` runs. It tests constraints for every answer. */
export class ReferenceTracker implements Tracker {
  isLive = false;
  readonly isRetired = false;
  readonly values: Int32Array;
  readonly weights: Float64Array;
  readonly violated: Int32Array;
  readonly conflicted: Int32Array;
  readonly ties: Int32Array;
  private readonly repairs: RepairList;
  private readonly violatedSet: IndexSet;
  private readonly conflictedSet: IndexSet;
  /** For each variable, the number of violated constraints on it. */
  private readonly violations: Int32Array;
  private followsConflicted = false;
  private scanned = ALL_CONFLICTED;

  constructor(readonly layout: InstanceLayout) {
    this.values = new Int32Array(layout.variables);
    this.weights = new Float64Array(layout.constraints).fill(1);
    this.violatedSet = new IndexSet(layout.constraints);
    this.conflictedSet = new IndexSet(layout.variables);
    this.violated = this.violatedSet.members;
    this.conflicted = this.conflictedSet.members;
    this.violations = new Int32Array(layout.variables);
    const room = layout.owners.length;
    this.ties = new Int32Array(room);
    this.repairs = { count: 0, leastCount: 0, moves: new Int32Array(room), breaks: new Int32Array(room) };
  }

  get violatedCount(): number {
    return this.violatedSet.size;
  }

  clear(): void {
    this.isLive = false;
    this.weights.fill(1);
  }

  restart(): void {
    this.isLive = true;
    this.followsConflicted = false;
    this.violatedSet.size = 0;
    for (let constraint = 0; constraint < this.layout.constraints; constraint++) this.addIfViolated(constraint);
  }

  make(variable: number, move: number): void {
    const { starts, items } = this.layout.constraintsOn;
    for (let at = starts[variable]; at < starts[variable + 1]; at++) this.dropIfViolated(items[at]);
    this.values[variable] = move - this.layout.firstMoves[variable];
    for (let at = starts[variable]; at < starts[variable + 1]; at++) this.addIfViolated(items[at]);
  }

  countConflicted(): number {
    if (!this.followsConflicted) {
      this.followsConflicted = true;
      this.conflictedSet.size = 0;
      this.violations.fill(0);
      for (let at = 0; at < this.violatedCount; at++) this.countInScope(this.violated[at], 1);
    }
    return this.conflictedSet.size;
  }

  isViolated(constraint: number): boolean {
    return this.violatedSet.has(constraint);
  }

  isConflicted(variable: number): boolean {
    return this.violations[variable] > 0;
  }

  change(variable: number, move: number): number {
    const { starts, items } = this.layout.constraintsOn;
    let change = 0;
    for (let at = starts[variable]; at < starts[variable + 1]; at++) {
      if (this.wouldViolate(items[at], variable, move)) change += this.weights[items[at]];
      if (this.isViolated(items[at])) change -= this.weights[items[at]];
    }
    return change;
  }

  breaks(variable: number, move: number): number {
    const { starts, items } = this.layout.constraintsOn;
    let breaks = 0;
    for (let at = starts[variable]; at < starts[variable + 1]; at++) {
      if (!this.isViolated(items[at]) && this.wouldViolate(items[at], variable, move)) breaks++;
    }
    return breaks;
  }

  scan(variable: number): number {
    this.scanned = variable;
    return this.scanAbove(Number.NEGATIVE_INFINITY);
  }

  scanAbove(floor: number): number {
    const { firstMoves, sizes } = this.layout;
    const isOne = this.scanned !== ALL_CONFLICTED;
    let lowest = Number.POSITIVE_INFINITY;
    let count = 0;
    for (let at = 0, end = isOne ? 1 : this.countConflicted(); at < end; at++) {
      const variable = isOne ? this.scanned : this.conflicted[at];
      for (let value = 0; value < sizes[variable]; value++) {
        if (value === this.values[variable]) continue;
        const change = this.change(variable, firstMoves[variable] + value);
        if (change <= floor || change > lowest) continue;
        if (change < lowest) count = 0;
        lowest = change;
        this.ties[count++] = firstMoves[variable] + value;
      }
    }
    return count;
  }

  listRepairs(constraint: number): RepairList {
    const { repairs } = this;
    const { owners } = this.layout;
    const all = this.movesIn(constraint);
    const satisfying = all.filter((move) => !this.wouldViolate(constraint, owners[move], move));
    const moves = satisfying.length > 0 ? satisfying : all;
    const breaks = moves.map((move) => this.breaks(owners[move], move));
    const fewest = breaks.reduce((least, each) => Math.min(least, each), Number.POSITIVE_INFINITY);
    repairs.count = 0;
    for (const isLeast of [true, false]) {
      for (let at = 0; at < moves.length; at++) {
        if ((breaks[at] === fewest) !== isLeast) continue;
        repairs.moves[repairs.count] = moves[at];
        repairs.breaks[repairs.count++] = breaks[at];
      }
      if (isLeast) repairs.leastCount = repairs.count;
    }
    return repairs;
  }

  setWeight(constraint: number, weight: number): void {
    this.weights[constraint] = weight;
  }

  weightsChanged(): void {}

  private movesIn(constraint: number): number[] {
    const { firstMoves, sizes, scopes } = this.layout;
    const moves: number[] = [];
    for (let at = scopes.starts[constraint]; at < scopes.starts[constraint + 1]; at++) {
      const variable = scopes.items[at];
      for (let value = 0; value < sizes[variable]; value++) {
        if (value !== this.values[variable]) moves.push(firstMoves[variable] + value);
      }
    }
    return moves;
  }

  private wouldViolate(constraint: number, variable: number, move: number): boolean {
    const { layout, values } = this;
    const held = values[variable];
    values[variable] = move - layout.firstMoves[variable];
    const violates = layout.violates(constraint, values);
    values[variable] = held;
    return violates;
  }

  private addIfViolated(constraint: number): void {
    if (!this.layout.violates(constraint, this.values)) return;
    this.violatedSet.add(constraint);
    if (this.followsConflicted) this.countInScope(constraint, 1);
  }

  private dropIfViolated(constraint: number): void {
    if (!this.isViolated(constraint)) return;
    this.violatedSet.drop(constraint);
    if (this.followsConflicted) this.countInScope(constraint, -1);
  }

  private countInScope(constraint: number, amount: number): void {
    const { starts, items } = this.layout.scopes;
    for (let at = starts[constraint]; at < starts[constraint + 1]; at++) {
      const variable = items[at];
      if (this.violations[variable] === 0) this.conflictedSet.add(variable);
      this.violations[variable] += amount;
      if (this.violations[variable] === 0) this.conflictedSet.drop(variable);
    }
  }
}

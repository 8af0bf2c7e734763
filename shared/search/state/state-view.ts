import type { Random } from '../../support/random.js';
import { type InstanceLayout, listIn } from './instance-layout.js';
import type { Move } from './search-state.js';
import type { Tracker } from './tracker.js';

/** Weights are multiples of 1 / UNITS, so their sums are exact, and costs cannot drift as weights come and go. */
const UNITS = 0x100000;
const MAX_FRACTIONAL_TOTAL = Number.MAX_SAFE_INTEGER / UNITS;

/**
 * The part of a search state that costs no evaluation. It checks every argument, since plug-ins call it and trackers
 * check nothing. Most checks rely on a typed array giving undefined for an invalid index.
 */
export class StateView {
  // A field with `declare` is not initialised to undefined, so V8 knows the field's type and need not check it at each
  // use.
  declare protected readonly tracker: Tracker;
  declare protected readonly random: Random;
  declare protected readonly layout: InstanceLayout;
  private total = 0;
  private maxTotal = Number.MAX_SAFE_INTEGER;

  constructor(tracker: Tracker, random: Random) {
    this.tracker = tracker;
    this.random = random;
    this.layout = tracker.layout;
    this.total = tracker.layout.constraints;
  }

  get variableCount(): number {
    return this.layout.variables;
  }

  get constraintCount(): number {
    return this.layout.constraints;
  }

  get moveLimit(): number {
    return this.layout.owners.length;
  }

  get violatedCount(): number {
    return this.live().violatedCount;
  }

  get conflictedCount(): number {
    return this.live().countConflicted();
  }

  get totalWeight(): number {
    return this.total;
  }

  value(variable: number): number {
    return this.live().values[variable] ?? this.refuseVariable(variable);
  }

  assignment(): number[] {
    const copy: number[] = [];
    for (const value of this.live().values) copy.push(value);
    return copy;
  }

  violated(index: number): number {
    const count = this.violatedCount;
    return (index < count ? this.tracker.violated[index] : undefined) ?? refuse('an index of `violated`', index, count);
  }

  conflicted(index: number): number {
    const count = this.conflictedCount;
    return (
      (index < count ? this.tracker.conflicted[index] : undefined) ?? refuse('an index of `conflicted`', index, count)
    );
  }

  randomViolated(): number {
    return this.tracker.violated[this.random.below(this.violatedCount)];
  }

  randomConflicted(): number {
    return this.tracker.conflicted[this.random.below(this.conflictedCount)];
  }

  scope(constraint: number): number[] {
    this.weight(constraint);
    return Array.from(listIn(this.layout.scopes, constraint));
  }

  move(variable: number, value: number): Move {
    const size = this.sizeOf(variable);
    if (!Number.isInteger(value) || value < 0 || value >= size) refuse(`a value of variable ${variable}`, value, size);
    return this.layout.firstMoves[variable] + value;
  }

  variableOf(move: Move): number {
    const variable = this.layout.owners[move];
    return variable >= 0 ? variable : refuseMove(move);
  }

  targetOf(move: Move): number {
    return move - this.layout.firstMoves[this.variableOf(move)];
  }

  reverse(move: Move): Move {
    const variable = this.variableOf(move);
    return this.layout.firstMoves[variable] + this.live().values[variable];
  }

  randomMove(variable: number): Move | undefined {
    const others = this.sizeOf(variable) - 1;
    if (others === 0) return undefined;
    const drawn = this.random.below(others);
    // The shift skips the variable's current value without an unpredictable branch.
    return this.layout.firstMoves[variable] + drawn + ((this.tracker.values[variable] - 1 - drawn) >>> 31);
  }

  weight(constraint: number): number {
    return this.tracker.weights[constraint] ?? refuse('a constraint', constraint, this.layout.constraints);
  }

  setWeight(constraint: number, weight: number): void {
    const rounded = this.round(weight);
    this.setTotal(this.total - this.weight(constraint) + rounded);
    this.notRetired().setWeight(constraint, rounded);
  }

  reweigh(next: (weight: number, constraint: number) => number): void {
    const { weights } = this.notRetired();
    let total = 0;
    for (let constraint = 0; constraint < weights.length; constraint++) {
      weights[constraint] = this.round(next(weights[constraint], constraint));
      total += weights[constraint];
    }
    this.setTotal(total);
    this.tracker.weightsChanged();
  }

  /** Sets every weight back to 1. The search must then be started again. */
  protected clear(): void {
    this.notRetired().clear();
    this.total = this.layout.constraints;
    this.maxTotal = Number.MAX_SAFE_INTEGER;
  }

  protected sizeOf(variable: number): number {
    return this.layout.sizes[variable] ?? this.refuseVariable(variable);
  }

  protected live(): Tracker {
    return this.tracker.isLive === true ? this.tracker : this.refuseUnstarted();
  }

  protected notRetired(): Tracker {
    if (this.tracker.isRetired) throw new Error('this search belongs to a run that a later one has replaced');
    return this.tracker;
  }

  private round(weight: number): number {
    if (!(weight >= 0)) refuseWeight(weight);
    const rounded = Math.ceil(weight * UNITS) / UNITS;
    if (rounded !== Math.floor(rounded)) this.maxTotal = MAX_FRACTIONAL_TOTAL;
    return rounded;
  }

  private setTotal(total: number): void {
    if (total > this.maxTotal) {
      throw new RangeError('weights may add up to 2^53, or 2^33 with fractions. Scale them down with search.reweigh');
    }
    this.total = total;
  }

  private refuseVariable(variable: number): never {
    return refuse('a variable', variable, this.layout.variables);
  }

  private refuseUnstarted(): never {
    this.notRetired();
    throw new Error('search.start() must come first');
  }
}

function refuse(what: string, given: unknown, limit: number): never {
  throw new RangeError(`${what} must be a whole number from 0 to ${limit - 1}, not ${String(given)}`);
}

function refuseMove(given: unknown): never {
  throw new RangeError(`${String(given)} is not a move. Use search.move(variable, value) to get one`);
}

function refuseWeight(given: unknown): never {
  throw new RangeError(`a weight must be a number of at least 0, not ${String(given)}`);
}

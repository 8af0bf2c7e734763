import {
  constraintCount,
  constraintsByVariable,
  scopeOf,
  type ViolationTest,
  violationTest,
} from '../../csp/constraints.js';
import { type Csp, UNASSIGNED } from '../../csp/csp.js';
import type { Penalty, Representation } from '../parts/genome.js';
import { type Evaluator, NO_STAMP, weigh } from './evaluator.js';
import { readGenes } from './genes.js';
import { assignmentError, genomeError } from './validity.js';

/** The definition of the decoder and the penalties. Every faster evaluator must agree with it to the bit. */
export class ReferenceEvaluator implements Evaluator {
  readonly weightCount: number;
  lastChecks = 0;
  private weights: Float64Array;
  private readonly buffer: Int16Array;
  private readonly scopes: readonly (readonly number[])[];
  private readonly constraintsOn: readonly (readonly number[])[];
  private readonly isViolated: ViolationTest;
  private lastAssignment: number[] = [];
  private lastFaults: number[] = [];
  private lastStamp = NO_STAMP;

  constructor(
    private readonly csp: Csp,
    private readonly representation: Representation,
    private readonly penalty: Penalty,
  ) {
    this.scopes = Array.from({ length: constraintCount(csp) }, (_, constraint) => scopeOf(csp, constraint));
    this.constraintsOn = constraintsByVariable(csp);
    this.isViolated = violationTest(csp);
    this.weightCount = penalty === 'constraint' ? this.scopes.length : csp.domains.length;
    this.weights = new Float64Array(this.weightCount).fill(1);
    this.buffer = new Int16Array(csp.domains.length);
  }

  setWeights(weights: Float64Array): boolean {
    this.weights = weights;
    return weights.every((weight) => weight >= 0 && Number.isFinite(weight));
  }

  input(): Int16Array {
    return this.buffer;
  }

  inputIsGenome(): boolean {
    return !genomeError(readGenes(this.buffer), this.representation, this.csp);
  }

  score(): number {
    if (!this.inputIsGenome()) return Number.NaN;
    const genome = readGenes(this.buffer);
    if (this.representation === 'integer') return this.checkAll(genome);
    this.lastChecks = 0;
    const assignment = genome.map(() => UNASSIGNED);
    for (const variable of genome) this.giveLowestValue(variable, assignment);
    // The decoder violates nothing, so its penalty takes no further checks.
    return this.penaltyOf(assignment, () => false);
  }

  scoreAssignment(): number {
    const assignment = readGenes(this.buffer);
    return assignmentError(assignment, this.csp) ? Number.NaN : this.checkAll(assignment);
  }

  /** The reference always scores a whole genome. */
  scoreChanges(): number {
    return Number.NaN;
  }

  faultCount(): number {
    return this.lastFaults.length;
  }

  stamp(): number {
    return this.lastStamp;
  }

  keepDetails(): number {
    return this.lastStamp;
  }

  recall(stamp: number): boolean {
    return stamp === this.lastStamp;
  }

  faults(): number[] {
    return this.lastFaults.slice();
  }

  faultAt(stamp: number, index: number): number {
    return this.recall(stamp) ? this.lastFaults[index] : -1;
  }

  conflicted(): number[] {
    return this.conflictedIn(this.lastAssignment, (constraint) => this.isViolated(constraint, this.lastAssignment));
  }

  conflictedCount(): number {
    return this.conflicted().length;
  }

  conflictedAt(stamp: number, index: number): number {
    return this.recall(stamp) ? this.conflicted()[index] : -1;
  }

  assignment(): number[] {
    return this.lastAssignment.slice();
  }

  private check(constraint: number, assignment: readonly number[]): boolean {
    this.lastChecks++;
    return this.isViolated(constraint, assignment);
  }

  private checkAll(assignment: readonly number[]): number {
    this.lastChecks = 0;
    return this.penaltyOf(assignment.slice(), (constraint) => this.check(constraint, assignment));
  }

  private isComplete(constraint: number, assignment: readonly number[]): boolean {
    for (const variable of this.scopes[constraint]) if (assignment[variable] === UNASSIGNED) return false;
    return true;
  }

  /** Gives the variable its lowest value that violates no constraint whose variables are then all assigned, or none. */
  private giveLowestValue(variable: number, assignment: number[]): void {
    assignment[variable] = 0;
    const complete = this.constraintsOn[variable].filter((constraint) => this.isComplete(constraint, assignment));
    for (let value = 0; value < this.csp.domains[variable].length; value++) {
      assignment[variable] = value;
      if (!complete.some((constraint) => this.check(constraint, assignment))) return;
    }
    assignment[variable] = UNASSIGNED;
  }

  /** Lists the variables that are unassigned or in a violated constraint, which are the faults of the paper's f2. */
  private conflictedIn(assignment: number[], isViolated: (constraint: number) => boolean): number[] {
    const isConflicted = assignment.map((value) => value === UNASSIGNED);
    for (let constraint = 0; constraint < this.scopes.length; constraint++) {
      if (!this.isComplete(constraint, assignment) || !isViolated(constraint)) continue;
      for (const variable of this.scopes[constraint]) isConflicted[variable] = true;
    }
    const conflicted: number[] = [];
    for (let variable = 0; variable < assignment.length; variable++)
      if (isConflicted[variable]) conflicted.push(variable);
    return conflicted;
  }

  /** Lists the constraints that are violated or have an unassigned variable, which are the faults of the paper's f1. */
  private unsatisfiedIn(assignment: number[], isViolated: (constraint: number) => boolean): number[] {
    const unsatisfied: number[] = [];
    for (let constraint = 0; constraint < this.scopes.length; constraint++) {
      if (!this.isComplete(constraint, assignment) || isViolated(constraint)) unsatisfied.push(constraint);
    }
    return unsatisfied;
  }

  private penaltyOf(assignment: number[], isViolated: (constraint: number) => boolean): number {
    this.lastAssignment = assignment;
    this.lastFaults =
      this.penalty === 'constraint'
        ? this.unsatisfiedIn(assignment, isViolated)
        : this.conflictedIn(assignment, isViolated);
    this.lastStamp++;
    return weigh(this.lastFaults, this.weights);
  }
}

import {
  constraintCount,
  constraintsByVariable,
  scopeOf,
  type ViolationTest,
  violationTest,
} from '../../csp/constraints.js';
import { type Csp, UNASSIGNED } from '../../csp/csp.js';
import type { Penalty, Representation } from '../parts/genome.js';
import { type Evaluator, weigh } from './evaluator.js';
import { assignmentError, genomeError } from './validity.js';

/** The definition of the decoder and the penalties. Every faster evaluator must agree with it to the bit. */
export class ReferenceEvaluator implements Evaluator {
  readonly weights: Float64Array;
  /** Tests of one constraint on one tuple of values, in the latest scoring. */
  lastChecks = 0;
  private readonly scopes: readonly (readonly number[])[];
  private readonly constraintsOn: readonly (readonly number[])[];
  private readonly isViolated: ViolationTest;
  private lastAssignment: number[] = [];
  private lastFaults: number[] = [];

  constructor(
    private readonly csp: Csp,
    private readonly representation: Representation,
    private readonly penalty: Penalty,
  ) {
    this.scopes = Array.from({ length: constraintCount(csp) }, (_, constraint) => scopeOf(csp, constraint));
    this.constraintsOn = constraintsByVariable(csp);
    this.isViolated = violationTest(csp);
    this.weights = new Float64Array(penalty === 'constraint' ? this.scopes.length : csp.domains.length).fill(1);
  }

  weightsChanged(): boolean {
    return this.weights.every((weight) => weight >= 0 && Number.isFinite(weight));
  }

  reset(): void {
    this.weights.fill(1);
  }

  score(genome: readonly number[], _limit: number): number {
    if (genomeError(genome, this.representation, this.csp)) return Number.NaN;
    if (this.representation === 'integer') return this.checkAll(genome);
    this.lastChecks = 0;
    const assignment = genome.map(() => UNASSIGNED);
    for (const variable of genome) this.giveLowestValue(variable, assignment);
    // The decoder violates nothing, so its penalty takes no further checks.
    return this.penaltyOf(assignment, () => false);
  }

  scoreAssignment(assignment: readonly number[], _limit: number): number {
    return assignmentError(assignment, this.csp) ? Number.NaN : this.checkAll(assignment);
  }

  faultCount(): number {
    return this.lastFaults.length;
  }

  faults(): number[] {
    return this.lastFaults.slice();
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

  /** The lowest that violates no constraint whose variables are then all assigned, or none. */
  private giveLowestValue(variable: number, assignment: number[]): void {
    assignment[variable] = 0;
    const complete = this.constraintsOn[variable].filter((constraint) => this.isComplete(constraint, assignment));
    for (let value = 0; value < this.csp.domains[variable].length; value++) {
      assignment[variable] = value;
      if (!complete.some((constraint) => this.check(constraint, assignment))) return;
    }
    assignment[variable] = UNASSIGNED;
  }

  private penaltyOf(assignment: number[], isViolated: (constraint: number) => boolean): number {
    const faults: number[] = [];
    if (this.penalty === 'constraint') {
      // f1: the constraints that are violated or have an unassigned variable.
      for (let constraint = 0; constraint < this.scopes.length; constraint++) {
        if (!this.isComplete(constraint, assignment) || isViolated(constraint)) faults.push(constraint);
      }
    } else {
      // f2: the variables that are unassigned or in a violated constraint.
      const isFaulty = assignment.map((value) => value === UNASSIGNED);
      for (let constraint = 0; constraint < this.scopes.length; constraint++) {
        if (!this.isComplete(constraint, assignment) || !isViolated(constraint)) continue;
        for (const variable of this.scopes[constraint]) isFaulty[variable] = true;
      }
      for (let variable = 0; variable < isFaulty.length; variable++) if (isFaulty[variable]) faults.push(variable);
    }
    this.lastAssignment = assignment;
    this.lastFaults = faults;
    return weigh(faults, this.weights);
  }
}

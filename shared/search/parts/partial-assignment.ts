import { violationTest } from '../../csp/constraints.js';
import { type Csp, UNASSIGNED } from '../../csp/csp.js';
import type { PartialAssignment } from './context.js';
import type { ConstraintGraph } from './graph.js';

export interface ReusableAssignment extends PartialAssignment {
  /** Unsettles every variable. An implementation that counts checks adds them to `counter`. */
  clear(counter: { checks: number }): void;
}

/** Throws the error for a variable or a value that a decoder may not ask about or settle. */
export function refuseMisuse(variable: number, value: number, isUnsettled: boolean): never {
  if (!isUnsettled) throw new RangeError(`${variable} is not an unsettled variable`);
  throw new RangeError(`${value} is not a value index of variable ${variable}`);
}

/** The reference implementation. It tests one constraint at a time, and counts each test as a check. */
export class ReferencePartialAssignment implements ReusableAssignment {
  values: number[] = [];
  private readonly own: number[];
  private readonly isSettled: Uint8Array;
  /** For each constraint, how many of its variables have no value. */
  private readonly missing: Int32Array;
  private readonly violates: (constraint: number, values: ArrayLike<number>) => boolean;
  private counter = { checks: 0 };

  constructor(
    private readonly csp: Csp,
    private readonly graph: ConstraintGraph,
  ) {
    this.own = csp.domains.map(() => UNASSIGNED);
    this.isSettled = new Uint8Array(csp.domains.length);
    this.missing = new Int32Array(graph.scopes.length);
    this.violates = violationTest(csp);
  }

  clear(counter: { checks: number }): void {
    this.counter = counter;
    this.values = this.own.fill(UNASSIGNED).slice();
    this.isSettled.fill(0);
    for (const [constraint, scope] of this.graph.scopes.entries()) this.missing[constraint] = scope.length;
  }

  fits(variable: number, value: number): boolean {
    this.checkArguments(variable, value, 0);
    this.own[variable] = value;
    const fails = this.graph.constraintsOn[variable].some((each) => this.missing[each] === 1 && this.check(each));
    this.own[variable] = UNASSIGNED;
    return !fails;
  }

  valuesTaken(variable: number, value: number): number {
    this.checkArguments(variable, value, 0);
    const { csp, graph, own } = this;
    const taken = new Set<number>();
    for (const constraint of graph.constraintsOn[variable]) {
      if (this.missing[constraint] !== 2) continue;
      const other = graph.scopes[constraint].find((each) => each !== variable && own[each] === UNASSIGNED) as number;
      if (this.isSettled[other]) continue;
      for (let theirs = 0; theirs < csp.domains[other].length; theirs++) {
        own[variable] = value;
        own[other] = theirs;
        const clashes = this.check(constraint);
        own[variable] = own[other] = UNASSIGNED;
        if (clashes && this.fits(other, theirs)) taken.add(theirs * own.length + other);
      }
    }
    return taken.size;
  }

  settle(variable: number, value: number): void {
    this.checkArguments(variable, value, UNASSIGNED);
    this.isSettled[variable] = 1;
    this.values[variable] = this.own[variable] = value;
    if (value !== UNASSIGNED) for (const constraint of this.graph.constraintsOn[variable]) this.missing[constraint]--;
  }

  private checkArguments(variable: number, value: number, lowest: number): void {
    const isUnsettled = this.isSettled[variable] === 0;
    if (isUnsettled && (value | 0) === value && value >= lowest && value < this.csp.domains[variable].length) return;
    refuseMisuse(variable, value, isUnsettled);
  }

  private check(constraint: number): boolean {
    this.counter.checks++;
    return this.violates(constraint, this.own);
  }
}

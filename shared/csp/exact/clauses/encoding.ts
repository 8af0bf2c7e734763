import { clauseCount, scopeOf, violationTest } from '../../constraints.js';
import type { Assignment, Clauses, Constraint, Csp, TupleRelation } from '../../csp.js';
import { IntList } from '../../int-list.js';
import { WILDCARD } from '../../relations/tuple-lookup.js';
import { forbids } from '../../table.js';

/** The most literals written and table cells read. The encoding leaves out the constraints beyond that. */
const MAX_WORK = 30_000_000;
const MAX_LITERALS = 8_000_000;

/** A relation that does not list its conflicts is left out if it has more tuples than this. */
const MAX_TRIED_TUPLES = 4096;

/**
 * Encodes a CSP as a formula with a Boolean variable for each value. The encoding may leave constraints out, so an
 * unsatisfiable formula proves the CSP insoluble, but the formula's solutions must be checked.
 */
export class Encoding {
  readonly variables: number;
  private readonly starts = new IntList();
  private readonly literals = new IntList();
  private readonly firstOf: number[] = [];
  private readonly assignment: number[];
  private work = 0;

  /** `fixed` lists variables that take the values 0, 1, 2 and so on. */
  constructor(
    private readonly csp: Csp,
    fixed: readonly number[],
  ) {
    // Variable 0 is always false. It pads a clause that would have fewer than two literals.
    this.variables = 1;
    for (const { length } of csp.domains) {
      this.firstOf.push(this.variables);
      this.variables += length;
    }
    this.assignment = csp.domains.map(() => 0);
    this.starts.push(0);
    for (const [value, variable] of fixed.entries()) this.add([this.has(variable, value)]);
    for (const variable of csp.domains.keys()) if (this.hasRoom()) this.addDomain(variable);
    for (const constraint of csp.constraints) if (this.hasRoom()) this.addTable(constraint);
    const firstRelation = csp.constraints.length + clauseCount(csp);
    for (const [number, relation] of (csp.relations ?? []).entries()) {
      if (!this.hasRoom()) break;
      if ('tuples' in relation && !relation.supports) this.addConflicts(relation);
      else this.addByTrial(firstRelation + number);
    }
  }

  get domains(): Csp['domains'] {
    return Array(this.variables).fill([0, 1]).fill([0], 0, 1);
  }

  get clauses(): Clauses {
    return { starts: this.starts.toArray(), literals: this.literals.toArray() };
  }

  decode(truths: Assignment): Assignment {
    return this.csp.domains.map((domain, variable) =>
      domain.findIndex((_, value) => truths[this.firstOf[variable] + value] === 1),
    );
  }

  private hasRoom(): boolean {
    return this.work < MAX_WORK && this.literals.length < MAX_LITERALS;
  }

  private has(variable: number, value: number): number {
    return 2 * (this.firstOf[variable] + value);
  }

  private lacks(variable: number, value: number): number {
    return this.has(variable, value) + 1;
  }

  /** Adds a clause. An empty clause is left out. */
  private add(clause: number[]): void {
    if (clause.length === 0) return;
    for (const literal of clause.length === 1 ? [...clause, 0] : clause) this.literals.push(literal);
    this.starts.push(this.literals.length);
  }

  private addDomain(variable: number): void {
    const values = [...this.csp.domains[variable].keys()];
    this.add(values.map((value) => this.has(variable, value)));
    for (const a of values) for (let b = 0; b < a; b++) this.add([this.lacks(variable, a), this.lacks(variable, b)]);
  }

  /** A loose table is encoded by its conflicts, and a tight one by each value's supports, which propagates more. */
  private addTable(constraint: Constraint): void {
    const { first, second } = constraint;
    const [rows, columns] = [first, second].map((variable) => [...this.csp.domains[variable].keys()]);
    const conflicts = rows.map((a) => columns.filter((b) => forbids(constraint, a, b)));
    this.work += rows.length * columns.length;
    if (
      4 * conflicts.reduce((sum, row) => sum + row.length, 0) <= rows.length * columns.length ||
      conflicts.every((row) => row.length < 2)
    ) {
      for (const a of rows) for (const b of conflicts[a]) this.add([this.lacks(first, a), this.lacks(second, b)]);
      return;
    }
    for (const a of rows)
      this.add([
        this.lacks(first, a),
        ...columns.filter((b) => !forbids(constraint, a, b)).map((b) => this.has(second, b)),
      ]);
    for (const b of columns)
      this.add([
        this.lacks(second, b),
        ...rows.filter((a) => !forbids(constraint, a, b)).map((a) => this.has(first, a)),
      ]);
  }

  private addConflicts({ scope, tuples }: TupleRelation): void {
    for (let start = 0; start < tuples.length && this.hasRoom(); start += scope.length) {
      this.add(
        scope.flatMap((variable, place) =>
          tuples[start + place] === WILDCARD ? [] : this.lacks(variable, tuples[start + place]),
        ),
      );
    }
  }

  private addByTrial(constraint: number): void {
    const { domains } = this.csp;
    const scope = scopeOf(this.csp, constraint);
    const tuples = scope.reduce((product, variable) => product * domains[variable].length, 1);
    if (tuples > MAX_TRIED_TUPLES) return;
    this.work += tuples * scope.length;
    const isViolated = violationTest(this.csp);
    for (let tuple = 0; tuple < tuples; tuple++) {
      let rest = tuple;
      for (const variable of scope) {
        this.assignment[variable] = rest % domains[variable].length;
        rest = Math.floor(rest / domains[variable].length);
      }
      if (isViolated(constraint, this.assignment))
        this.add(scope.map((variable) => this.lacks(variable, this.assignment[variable])));
    }
  }
}

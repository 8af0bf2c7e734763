import type { Constraint, Csp } from './csp.js';
import { emptyTable, setCell } from './table.js';

/** Collects conflicts in any order. Repeated and reversed scopes merge into one constraint. */
export class CspBuilder {
  private readonly byPair = new Map<number, Constraint>();

  constructor(private readonly domains: Csp['domains']) {}

  /** Forbids value index `a` of variable `i` together with value index `b` of another variable `j`. */
  forbid(i: number, a: number, j: number, b: number): void {
    const { columns, conflicts } = i < j ? this.constraintOn(i, j) : this.constraintOn(j, i);
    setCell(conflicts, i < j ? a * columns + b : b * columns + a);
  }

  build(): Csp {
    const constraints = [...this.byPair.values()].sort((x, y) => x.first - y.first || x.second - y.second);
    return { domains: this.domains, constraints };
  }

  private constraintOn(first: number, second: number): Constraint {
    const pair = first * this.domains.length + second;
    let constraint = this.byPair.get(pair);
    if (!constraint) {
      const columns = this.domains[second].length;
      const conflicts = emptyTable(this.domains[first].length * columns);
      constraint = { first, second, columns, conflicts };
      this.byPair.set(pair, constraint);
    }
    return constraint;
  }
}

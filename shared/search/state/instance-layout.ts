import { constraintCount, scopeOf, violationTest } from '../../csp/constraints.js';
import type { Csp } from '../../csp/csp.js';

/** Many lists in one array: list `i` is `items[starts[i]]` up to `items[starts[i + 1]]`. */
export interface Lists {
  readonly starts: Int32Array;
  readonly items: Int32Array;
}

/** Builds `count` lists from the items that `visit` adds. `visit` is called twice, first to count and then to fill. */
export function listsOf(count: number, visit: (add: (list: number, item: number) => void) => void): Lists {
  const starts = new Int32Array(count + 1);
  visit((list) => starts[list + 1]++);
  for (let list = 0; list < count; list++) starts[list + 1] += starts[list];
  const items = new Int32Array(starts[count]);
  const ends = starts.slice();
  visit((list, item) => {
    items[ends[list]++] = item;
  });
  return { starts, items };
}

export const listIn = ({ starts, items }: Lists, list: number): Int32Array =>
  items.subarray(starts[list], starts[list + 1]);

/** An instance in flat arrays, with its moves numbered. */
export class InstanceLayout {
  declare readonly variables: number;
  declare readonly constraints: number;
  declare readonly sizes: Int32Array;
  /** The size of every domain, or 0 if they differ. */
  declare readonly commonSize: number;
  /**
   * Move `firstMoves[i] + a` gives variable i the value a. Each variable's range is padded to an even length, so that
   * in a formula the moves have the same numbers as the literals.
   */
  declare readonly firstMoves: Int32Array;
  /** For each move, its variable. Padding has -1. */
  declare readonly owners: Int32Array;
  declare readonly scopes: Lists;
  /** For each variable, the constraints on it in ascending order. */
  declare readonly constraintsOn: Lists;
  /** The most constraints on one variable. */
  declare readonly maxDegree: number;
  declare readonly violates: (constraint: number, assignment: ArrayLike<number>) => boolean;

  constructor(readonly csp: Csp) {
    this.variables = csp.domains.length;
    this.constraints = constraintCount(csp);
    this.sizes = Int32Array.from(csp.domains, (domain) => domain.length);
    this.commonSize = this.sizes.every((size) => size === this.sizes[0]) ? this.sizes[0] : 0;
    this.firstMoves = new Int32Array(this.variables + 1);
    this.sizes.forEach((size, variable) => {
      this.firstMoves[variable + 1] = this.firstMoves[variable] + size + (size % 2);
    });
    this.owners = new Int32Array(this.firstMoves[this.variables]).fill(-1);
    this.sizes.forEach((size, variable) => {
      this.owners.fill(variable, this.firstMoves[variable], this.firstMoves[variable] + size);
    });
    this.scopes = listsOf(this.constraints, (add) => {
      for (let constraint = 0; constraint < this.constraints; constraint++) {
        for (const variable of scopeOf(csp, constraint)) add(constraint, variable);
      }
    });
    this.constraintsOn = listsOf(this.variables, (add) => {
      const { starts, items } = this.scopes;
      for (let constraint = 0; constraint < this.constraints; constraint++) {
        for (let at = starts[constraint]; at < starts[constraint + 1]; at++) add(items[at], constraint);
      }
    });
    this.maxDegree = this.sizes.reduce((most, _, variable) => Math.max(most, this.degreeOf(variable)), 0);
    this.violates = violationTest(csp);
  }

  degreeOf(variable: number): number {
    return this.constraintsOn.starts[variable + 1] - this.constraintsOn.starts[variable];
  }
}

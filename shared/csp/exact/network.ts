import type { Constraint, Csp } from '../csp.js';
import { forbids } from '../table.js';

/** The number of 32-bit words in a bit set of this many values. */
export const wordsFor = (values: number): number => (values + 31) >> 5;

/** The constraint network, laid out for search. Each constraint is two arcs, one from each of its variables. */
export interface Network {
  /** Variable `x` has the arcs from `firstArc[x]` up to `firstArc[x + 1]`. */
  readonly firstArc: Int32Array;
  readonly target: Int32Array;
  /** The number of an arc's constraint. */
  readonly constraintOf: Int32Array;
  /** Where an arc's rows start in `supports`. */
  readonly firstRow: Int32Array;
  /** A row for each value of an arc's source: the set of the target's values that it allows. */
  readonly supports: Int32Array;
}

interface SharedTable {
  constraint: Constraint;
  rows: number;
  forward: number;
  backward: number;
}

function fillSupports(supports: Int32Array, { constraint, rows, forward, backward }: SharedTable): void {
  const { columns } = constraint;
  const [forwardWords, backwardWords] = [wordsFor(columns), wordsFor(rows)];
  for (let a = 0; a < rows; a++) {
    for (let b = 0; b < columns; b++) {
      const allowed = Number(!forbids(constraint, a, b));
      supports[forward + a * forwardWords + (b >> 5)] |= allowed << (b & 31);
      supports[backward + b * backwardWords + (a >> 5)] |= allowed << (a & 31);
    }
  }
}

/** Constraints that share a conflict table share their rows too. */
export function buildNetwork({ domains, constraints }: Csp): Network {
  const firstArc = new Int32Array(domains.length + 1);
  for (const { first, second } of constraints) {
    firstArc[first + 1]++;
    firstArc[second + 1]++;
  }
  for (let variable = 0; variable < domains.length; variable++) firstArc[variable + 1] += firstArc[variable];

  const nextArc = firstArc.slice();
  const target = new Int32Array(2 * constraints.length);
  const firstRow = new Int32Array(2 * constraints.length);
  const constraintOf = new Int32Array(2 * constraints.length);
  function addArc(from: number, to: number, row: number, constraint: number): void {
    const arc = nextArc[from]++;
    target[arc] = to;
    firstRow[arc] = row;
    constraintOf[arc] = constraint;
  }

  const tables: SharedTable[] = [];
  const byConflicts = new Map<Uint8Array, SharedTable>();
  let words = 0;
  for (const [number, constraint] of constraints.entries()) {
    const { first, second, columns, conflicts } = constraint;
    const rows = domains[first].length;
    let table = byConflicts.get(conflicts);
    if (table?.rows !== rows || table.constraint.columns !== columns) {
      table = { constraint, rows, forward: words, backward: words + rows * wordsFor(columns) };
      words = table.backward + columns * wordsFor(rows);
      tables.push(table);
      byConflicts.set(conflicts, table);
    }
    addArc(first, second, table.forward, number);
    addArc(second, first, table.backward, number);
  }

  const supports = new Int32Array(words);
  for (const table of tables) fillSupports(supports, table);
  return { firstArc, target, constraintOf, firstRow, supports };
}

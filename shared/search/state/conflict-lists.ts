import type { Constraint } from '../../csp/csp.js';
import { forEachConflict } from '../../csp/table.js';
import { type Layout, listsOf } from './layout.js';

// A move's conflictMoves are the other variables' values that conflict with it. An end is twice a constraint, plus 1 for its
// second variable. There is a list of conflictMoves for each end and each value there.

/** Counts of lists and conflictMoves. A flat entry takes 8 bytes, and a shared one 4. */
export const MOST_FLAT_ENTRIES = 1 << 22;
const MOST_SHARED_ENTRIES = 1 << 24;

/** A table, with the rows and columns that it is read in. */
interface Table {
  constraint: Constraint;
  rows: number;
  firstList: number;
  entries: number;
}

/** For each constraint, its table. Undefined if the different tables have too many conflicts. */
function tablesOf({ csp, sizes }: Layout): Table[] | undefined {
  const known = new Map<Uint8Array, Table>();
  const tables: Table[] = [];
  let [lists, entries] = [0, 0];
  for (const constraint of csp.constraints) {
    const rows = sizes[constraint.first];
    let table = known.get(constraint.conflicts);
    if (table?.rows !== rows || table.constraint.columns !== constraint.columns) {
      let conflicts = 0;
      forEachConflict(constraint, () => conflicts++);
      table = { constraint, rows, firstList: lists, entries: rows + constraint.columns + 2 * conflicts };
      known.set(constraint.conflicts, table);
      lists += rows + constraint.columns;
      entries += table.entries;
      if (entries > MOST_SHARED_ENTRIES) return undefined;
    }
    tables.push(table);
  }
  return tables;
}

/** Rivals as value indices, once for all constraints that share a table. `endLists` has each end's first list. */
function sharedLists(tables: Table[]): Record<string, Int32Array> {
  const different = [...new Set(tables)];
  const lists = different.reduce((sum, { rows, constraint }) => sum + rows + constraint.columns, 0);
  const { starts, items } = listsOf(lists, (add) => {
    for (const { constraint, rows, firstList } of different) {
      forEachConflict(constraint, (a, b) => {
        add(firstList + a, b);
        add(firstList + rows + b, a);
      });
    }
  });
  const endLists = new Int32Array(2 * tables.length);
  tables.forEach(({ firstList, rows }, constraint) => {
    endLists[2 * constraint] = firstList;
    endLists[2 * constraint + 1] = firstList + rows;
  });
  return { conflictStarts: starts, conflictMoves: items, endLists };
}

/**
 * Rivals as moves, with the constraint of each in `through`. A move's lists follow each other from `firstLists`, so
 * that one loop reads them all. `endLists` has each end's place among them.
 */
function flatLists(layout: Layout): Record<string, Int32Array> {
  const { csp, owners, firstMoves, scopes, sizes } = layout;
  const firstLists = new Int32Array(owners.length + 1);
  owners.forEach((variable, move) => {
    firstLists[move + 1] = firstLists[move] + (variable < 0 ? 0 : layout.degreeOf(variable));
  });
  const seen = new Int32Array(layout.variables);
  const endLists = scopes.items.map((variable) => seen[variable]++);
  const { starts, items } = listsOf(firstLists[owners.length], (add) => {
    csp.constraints.forEach((constraint, number) => {
      forEachConflict(constraint, (a, b) => {
        const first = firstMoves[constraint.first] + a;
        const second = firstMoves[constraint.second] + b;
        add(firstLists[first] + endLists[2 * number], second);
        add(firstLists[second] + endLists[2 * number + 1], first);
      });
    });
  });
  const through = new Int32Array(items.length);
  scopes.items.forEach((variable, end) => {
    for (let value = 0; value < sizes[variable]; value++) {
      const list = firstLists[firstMoves[variable] + value] + endLists[end];
      for (let at = starts[list]; at < starts[list + 1]; at++) through[at] = end >> 1;
    }
  });
  return { conflictStarts: starts, conflictMoves: items, endLists, firstLists, through };
}

/** The arrays of assembly/conflict-lists.ts, for an instance that has only binary tables. Undefined if they are too large. */
export function conflictListsOf(layout: Layout, mostFlatEntries: number): Record<string, Int32Array> | undefined {
  const tables = tablesOf(layout);
  if (!tables) return undefined;
  const ends = listsOf(layout.variables, (add) => {
    for (let end = 0; end < 2 * layout.constraints; end++) add(layout.scopes.items[end], end);
  });
  const isFlat = tables.reduce((sum, { entries }) => sum + entries, 0) <= mostFlatEntries;
  return { ...(isFlat ? flatLists(layout) : sharedLists(tables)), endStarts: ends.starts, ends: ends.items };
}

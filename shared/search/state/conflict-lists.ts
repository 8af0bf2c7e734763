import type { Constraint } from '../../csp/csp.js';
import { isColouring } from '../../csp/graph.js';
import { forEachConflict } from '../../csp/table.js';
import { type InstanceLayout, type Lists, listsOf } from './instance-layout.js';

// An end is one variable of a binary table, numbered as twice the constraint, plus 1 for its second variable. For each
// end and each value there, a conflict list has the values of the other end that conflict with it.

/**
 * The most lists plus entries that the flat form may have, at 8 bytes an entry. The next limit is for the shared form,
 * at 4 bytes.
 */
export const MOST_FLAT_ENTRIES = 1 << 22;
const MOST_SHARED_ENTRIES = 1 << 24;

/** One distinct conflict table, with a constraint that uses it and the place of its lists. */
interface Table {
  constraint: Constraint;
  rows: number;
  firstList: number;
  entries: number;
}

/** Returns each constraint's distinct table, or undefined if the tables together have too many conflicts to list. */
function tablesOf({ csp, sizes }: InstanceLayout): Table[] | undefined {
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

/** Builds lists of value indices, once for all constraints that share a table. `endLists` has each end's first list. */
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
 * Builds lists of moves, with each entry's constraint in `entryConstraints`. A move's lists follow each other from
 * `firstLists`, so that one loop reads them all. `endLists` has each end's place among them.
 */
function flatLists(layout: InstanceLayout): Record<string, Int32Array> {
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
  const entryConstraints = new Int32Array(items.length);
  scopes.items.forEach((variable, end) => {
    for (let value = 0; value < sizes[variable]; value++) {
      const list = firstLists[firstMoves[variable] + value] + endLists[end];
      for (let at = starts[list]; at < starts[list + 1]; at++) entryConstraints[at] = end >> 1;
    }
  });
  return { conflictStarts: starts, conflictMoves: items, endLists, firstLists, entryConstraints };
}

/**
 * In a graph colouring a value conflicts only with the same value, so one list serves all values at an end. Its one
 * entry is the neighbour's first move. A vertex's lists follow each other, in the order of `ends`.
 */
function graphLists({ firstMoves, scopes }: InstanceLayout, { items }: Lists): Record<string, Int32Array> {
  // `recolour` may read three entries past the last.
  const conflictMoves = new Int32Array(items.length + 3);
  const [endLists, entryConstraints] = [new Int32Array(items.length), new Int32Array(items.length)];
  const conflictStarts = new Int32Array(items.length + 1);
  for (let arc = 0; arc < items.length; arc++) {
    conflictMoves[arc] = firstMoves[scopes.items[items[arc] ^ 1]];
    conflictStarts[arc + 1] = arc + 1;
    endLists[items[arc]] = arc;
    entryConstraints[arc] = items[arc] >> 1;
  }
  return { conflictStarts, conflictMoves, endLists, entryConstraints };
}

function tableLists(layout: InstanceLayout, mostFlatEntries: number): Record<string, Int32Array> | undefined {
  const tables = tablesOf(layout);
  if (!tables) return undefined;
  const isFlat = tables.reduce((sum, { entries }) => sum + entries, 0) <= mostFlatEntries;
  return isFlat ? flatLists(layout) : sharedLists(tables);
}

/**
 * Builds the conflict lists of an instance that has only binary tables. Returns undefined if they would be too large.
 */
export function conflictListsOf(
  layout: InstanceLayout,
  mostFlatEntries: number,
): Record<string, Int32Array> | undefined {
  const ends = listsOf(layout.variables, (add) => {
    for (let end = 0; end < 2 * layout.constraints; end++) add(layout.scopes.items[end], end);
  });
  const lists = isColouring(layout.csp) ? graphLists(layout, ends) : tableLists(layout, mostFlatEntries);
  return lists && { ...lists, endStarts: ends.starts, ends: ends.items };
}

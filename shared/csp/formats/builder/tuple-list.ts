import { IntList } from '../../int-list.js';
import { type Expression, isVariable } from '../../relations/expression.js';
import { WILDCARD } from '../../relations/tuple-lookup.js';
import { emptyTable, invertTable, setCell } from '../../table.js';
import { ANY, type IntegerRange } from '../values.js';

export type Semantics = 'supports' | 'conflicts';

/** Tuples as a file lists them. A tuple with a value outside its domain has no effect. */
export interface TupleList {
  semantics: Semantics;
  arity: number;
  /** The file's own values or ANY, `arity` for each tuple. */
  values: number[];
}

export interface ValueList {
  semantics: Semantics;
  ranges: IntegerRange[];
}

/** Maps each value of a domain to its index. */
export type Numbering = ReadonlyMap<number, number>;

export const asUnary = ({ semantics, values }: TupleList): ValueList => ({
  semantics,
  ranges: values.map((value) => (value === ANY ? [-ANY, ANY] : [value, value])),
});

export function allows({ semantics, ranges }: ValueList, value: number): boolean {
  return ranges.some(([low, high]) => low <= value && value <= high) === (semantics === 'supports');
}

/** Projects tuples onto `arity` different variables, where the scope repeats a variable or holds constants. */
export function projected({ semantics, values }: TupleList, places: readonly Expression[], arity: number): TupleList {
  const kept: number[] = [];
  for (let start = 0; start < values.length; start += places.length) {
    const tuple = Array<number>(arity).fill(ANY);
    const fits = places.every((place, at) => {
      const value = values[start + at];
      if (value === ANY) return true;
      if (!isVariable(place)) return value === place;
      if (tuple[place.variable] === ANY) tuple[place.variable] = value;
      return tuple[place.variable] === value;
    });
    if (fits) for (const value of tuple) kept.push(value);
  }
  return { semantics, arity, values: kept };
}

/** The tuples that lie in the domains, as value indices. */
export function numberedTuples({ arity, values }: TupleList, domains: readonly Numbering[]): Int16Array {
  const numbers = new IntList();
  for (let start = 0; start < values.length; start += arity) {
    for (let place = 0; place < arity; place++) {
      const number = values[start + place] === ANY ? WILDCARD : domains[place].get(values[start + place]);
      if (number === undefined) {
        numbers.length -= place;
        break;
      }
      numbers.push(number);
    }
  }
  return new Int16Array(numbers.items.subarray(0, numbers.length));
}

/** The conflict table that a binary tuple list gives between two domains. */
export function conflictTable(
  { semantics, values: pairs }: TupleList,
  reversed: boolean,
  rows: Numbering,
  columns: Numbering,
): Uint8Array {
  const table = emptyTable(rows.size * columns.size);
  // Wildcards are gathered first, so that repeating them costs nothing.
  const [wholeRows, wholeColumns] = [new Set<number>(), new Set<number>()];
  const firstAt = Number(reversed);
  for (let tuple = 0; tuple < pairs.length; tuple += 2) {
    const [first, second] = [pairs[tuple + firstAt], pairs[tuple + 1 - firstAt]];
    const [a, b] = [rows.get(first), columns.get(second)];
    if (a !== undefined && b !== undefined) setCell(table, a * columns.size + b);
    else if (a !== undefined && second === ANY) wholeRows.add(a);
    else if (first === ANY && b !== undefined) wholeColumns.add(b);
    else if (first === ANY && second === ANY && wholeRows.size < rows.size) {
      for (const row of rows.values()) wholeRows.add(row);
    }
  }
  for (const a of wholeRows) for (let b = 0; b < columns.size; b++) setCell(table, a * columns.size + b);
  for (const b of wholeColumns) for (let a = 0; a < rows.size; a++) setCell(table, a * columns.size + b);
  if (semantics === 'supports') invertTable(table, rows.size * columns.size);
  return table;
}

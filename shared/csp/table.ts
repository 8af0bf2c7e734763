import type { Constraint } from './csp.js';

// A conflict table, as in `Constraint.conflicts`, has one bit for each cell, row by row, and is padded with zeros.

export const tableBytes = (cells: number): number => Math.ceil(cells / 8);

export const emptyTable = (cells: number): Uint8Array => new Uint8Array(tableBytes(cells));

export function setCell(table: Uint8Array, cell: number): void {
  table[cell >> 3] |= 1 << (cell & 7);
}

export function invertTable(table: Uint8Array, cells: number): void {
  for (let byte = 0; byte < table.length; byte++) table[byte] ^= 0xff;
  if (cells % 8 > 0) table[table.length - 1] &= (1 << (cells % 8)) - 1;
}

/** Whether first = a conflicts with second = b. */
export function forbids(constraint: Constraint, a: number, b: number): boolean {
  const bit = a * constraint.columns + b;
  return ((constraint.conflicts[bit >> 3] >> (bit & 7)) & 1) === 1;
}

/** Visits each conflict, as a value of `first` and a value of `second`, in ascending order. */
export function forEachConflict({ conflicts, columns }: Constraint, visit: (a: number, b: number) => void): void {
  for (let byte = 0; byte < conflicts.length; byte++) {
    for (let rest = conflicts[byte]; rest !== 0; rest &= rest - 1) {
      const bit = 8 * byte + 31 - Math.clz32(rest & -rest);
      const a = (bit / columns) | 0;
      visit(a, bit - a * columns);
    }
  }
}

import type { Constraint, Csp, TupleRelation } from '../../csp/csp.js';
import { getOrCreate } from '../../csp/get-or-create.js';
import { emptyTable, forEachConflict, invertTable, setCell, tableBytes } from '../../csp/table.js';

/** The `masks` and `relationBits` of assembly/settings.ts. */
export interface Masks {
  masks: Uint8Array;
  /** Two offsets in `masks` for each table: of the values that `second` rules out in `first`, and of the reverse. */
  rows: Uint32Array;
  relationBits: Uint32Array;
}

/** A row is read eight bytes at a time, and no relation's bits may start at 0. */
const PADDING = 8;
/** A relation that lists tuples is stored as a bit table if its scope has at most this many combinations of values. */
const MAX_TUPLES = 2 ** 20;
const MAX_RELATION_BYTES = 32 * 2 ** 20;

/**
 * Chooses where in `masks` each binary constraint's conflicts lie, as a row of bits for each value. Constraints with the
 * same table share their rows, and `distinct` lists one constraint for each table.
 */
function placeRows({ domains, constraints }: Csp): { rows: Uint32Array; distinct: number[]; bytes: number } {
  const rows = new Uint32Array(2 * constraints.length);
  const isAlike = (a: Constraint, b: Constraint): boolean =>
    a.columns === b.columns && domains[a.first].length === domains[b.first].length;
  const latestWith = new Map<Uint8Array, number>();
  const distinct: number[] = [];
  let bytes = PADDING;
  constraints.forEach((constraint, index) => {
    const earlier = latestWith.get(constraint.conflicts);
    if (earlier !== undefined && isAlike(constraints[earlier], constraint)) {
      rows.copyWithin(2 * index, 2 * earlier, 2 * earlier + 2);
      return;
    }
    latestWith.set(constraint.conflicts, index);
    distinct.push(index);
    const [first, second] = [domains[constraint.first].length, constraint.columns];
    rows[2 * index] = bytes + tableBytes(first);
    rows[2 * index + 1] = rows[2 * index] + second * tableBytes(first) + tableBytes(second);
    bytes = rows[2 * index + 1] + first * tableBytes(second);
  });
  return { rows, distinct, bytes };
}

/** Makes a table with a bit for each tuple that violates the relation. Gives undefined if wildcards would take too long. */
function tabulate(
  { tuples, supports }: TupleRelation,
  sizes: readonly number[],
  cells: number,
): Uint8Array | undefined {
  const table = emptyTable(cells);
  let stepsLeft = 4 * cells + tuples.length;
  function setMatches(start: number, place: number, cell: number): void {
    if (place === sizes.length) {
      stepsLeft--;
      setCell(table, cell);
    } else if (tuples[start + place] >= 0) setMatches(start, place + 1, cell * sizes[place] + tuples[start + place]);
    else for (let value = 0; value < sizes[place]; value++) setMatches(start, place + 1, cell * sizes[place] + value);
  }
  for (let start = 0; start < tuples.length && stepsLeft >= 0; start += sizes.length) setMatches(start, 0, 0);
  if (supports) invertTable(table, cells);
  return stepsLeft >= 0 ? table : undefined;
}

interface PlacedRelations extends Pick<Masks, 'relationBits'> {
  /** The relations' bit tables, by their offset in `masks`. */
  tables: Map<number, Uint8Array>;
  end: number;
}

function placeRelations({ domains, relations = [] }: Csp, start: number): PlacedRelations {
  const tables = new Map<number, Uint8Array>();
  const offsetsByList = new Map<Int16Array, Map<string, number>>();
  let end = start;
  const relationBits = Uint32Array.from(relations, (relation) => {
    if (!('tuples' in relation) || relation.scope.length > Math.log2(MAX_TUPLES)) return 0;
    const sizes = relation.scope.map((variable) => domains[variable].length);
    const offsets = getOrCreate(offsetsByList, relation.tuples, () => new Map<string, number>());
    return getOrCreate(offsets, `${relation.supports} ${sizes}`, () => {
      const cells = sizes.reduce((product, size) => product * size);
      const table = cells <= MAX_TUPLES && end - start < MAX_RELATION_BYTES && tabulate(relation, sizes, cells);
      if (!table) return 0;
      tables.set(end, table);
      end += table.length;
      return end - table.length;
    });
  });
  return { relationBits, tables, end };
}

export function layMasks(csp: Csp): Masks {
  const { rows, distinct, bytes } = placeRows(csp);
  const { relationBits, tables, end } = placeRelations(csp, bytes);
  const masks = new Uint8Array(end + PADDING);
  for (const index of distinct) {
    const constraint = csp.constraints[index];
    const [inFirst, inSecond] = [rows[2 * index], rows[2 * index + 1]];
    const [firstBytes, secondBytes] = [
      tableBytes(csp.domains[constraint.first].length),
      tableBytes(constraint.columns),
    ];
    forEachConflict(constraint, (a, b) => {
      masks[inFirst + b * firstBytes + (a >> 3)] |= 1 << (a & 7);
      masks[inSecond + a * secondBytes + (b >> 3)] |= 1 << (b & 7);
    });
  }
  for (const [offset, table] of tables) masks.set(table, offset);
  return { masks, rows, relationBits };
}

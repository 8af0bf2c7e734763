import type { Csp } from '../csp/csp.js';
import { getOrCreate } from '../csp/get-or-create.js';
import { forEachConflict } from '../csp/table.js';

export type NarrowAddress = 'CONFLICT_ROWS' | 'NEIGHBOUR_SETS';
type NarrowKernel = { memory: WebAssembly.Memory } & Record<NarrowAddress, { value: number }>;

const LANES = 16;
const ROWS_PER_VARIABLE = 33;

interface NarrowTables {
  /** Entry (i, a, j) is the set of j's values that conflict with i = a. */
  conflictRows: Uint16Array;
  neighbourSets: Uint16Array;
}

function build(csp: Csp): NarrowTables {
  const conflictRows = new Uint16Array(LANES * ROWS_PER_VARIABLE * LANES);
  const neighbourSets = new Uint16Array(LANES);
  for (const constraint of csp.constraints) {
    const { first, second } = constraint;
    neighbourSets[first] |= 1 << second;
    neighbourSets[second] |= 1 << first;
    forEachConflict(constraint, (a, b) => {
      conflictRows[(first * ROWS_PER_VARIABLE + a) * LANES + second] |= 1 << b;
      conflictRows[(second * ROWS_PER_VARIABLE + b) * LANES + first] |= 1 << a;
    });
  }
  return { conflictRows, neighbourSets };
}

// Every algorithm comes back to the same instances, and copying their tables is far quicker than building them.
const built = new WeakMap<Csp, NarrowTables>();

export function loadNarrowTables(kernel: NarrowKernel, csp: Csp): void {
  const tables = getOrCreate(built, csp, () => build(csp));
  new Uint16Array(kernel.memory.buffer, kernel.CONFLICT_ROWS.value).set(tables.conflictRows);
  new Uint16Array(kernel.memory.buffer, kernel.NEIGHBOUR_SETS.value).set(tables.neighbourSets);
}

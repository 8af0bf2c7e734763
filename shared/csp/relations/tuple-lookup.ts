import { emptyTable, setCell } from '../table.js';

/** The entry of a tuple that matches every value. */
export const WILDCARD = -1;

/** Whether the scope's values match a tuple. */
export type TupleLookup = (scope: readonly number[], assignment: ArrayLike<number>) => boolean;

/** A bit table is used while it is no larger than this many bits for each tuple. */
const BITS_PER_TUPLE = 256;

const mix = (hash: number, value: number): number => Math.imul(hash ^ (hash >>> 15) ^ value, 0x9e3779b1) + 1;

function bitLookup(tuples: Int16Array, sizes: number[], cells: number): TupleLookup {
  const table = emptyTable(cells);
  for (let start = 0; start < tuples.length; start += sizes.length) {
    let cell = 0;
    for (let place = 0; place < sizes.length; place++) cell = cell * sizes[place] + tuples[start + place];
    setCell(table, cell);
  }
  return (scope, assignment) => {
    let cell = 0;
    for (let place = 0; place < sizes.length; place++) {
      const value = assignment[scope[place]];
      if (value >= sizes[place]) return false;
      cell = cell * sizes[place] + value;
    }
    return ((table[cell >> 3] >> (cell & 7)) & 1) === 1;
  };
}

/** A hash table with open addressing. A look-up probes once for each pattern of wildcards among the tuples. */
function hashLookup(tuples: Int16Array, arity: number): TupleLookup {
  const shift = Math.clz32(1 + tuples.length / arity) - 1;
  const slots = new Int32Array(2 ** (32 - shift)).fill(-1);
  const sought = new Int16Array(arity);
  function slotOfSought(): number {
    let hash = 0;
    for (let place = 0; place < arity; place++) hash = mix(hash, sought[place]);
    for (let slot = mix(hash, 0) >>> shift; ; slot = (slot + 1) & (slots.length - 1)) {
      if (slots[slot] < 0) return slot;
      let place = 0;
      while (place < arity && tuples[slots[slot] + place] === sought[place]) place++;
      if (place === arity) return slot;
    }
  }

  const examples = new Map<string, number>();
  for (let start = 0; start < tuples.length; start += arity) {
    let wildcards = '';
    for (let place = 0; place < arity; place++) {
      sought[place] = tuples[start + place];
      if (sought[place] === WILDCARD) wildcards += `${place} `;
    }
    slots[slotOfSought()] = start;
    examples.set(wildcards, start);
  }
  const patterns = [...examples.values()];
  return (scope, assignment) => {
    for (let pattern = 0; pattern < patterns.length; pattern++) {
      for (let place = 0; place < arity; place++) {
        sought[place] = tuples[patterns[pattern] + place] === WILDCARD ? WILDCARD : assignment[scope[place]];
      }
      if (slots[slotOfSought()] >= 0) return true;
    }
    return false;
  };
}

export function tupleLookup(tuples: Int16Array, arity: number): TupleLookup {
  const sizes = Array<number>(arity).fill(1);
  for (let at = 0; at < tuples.length; at++) sizes[at % arity] = Math.max(sizes[at % arity], tuples[at] + 1);
  const cells = sizes.reduce((product, size) => product * size, 1);
  const isDense = cells <= Math.min(2 ** 30, BITS_PER_TUPLE * (8 + tuples.length / arity));
  return isDense && !tuples.includes(WILDCARD) ? bitLookup(tuples, sizes, cells) : hashLookup(tuples, arity);
}

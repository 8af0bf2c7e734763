// Inside the engine a genome or an assignment has 16 bits for each variable. Parts see plain arrays.

/** Copies a part's genome. Gives false unless it is an array of the right length, of whole numbers from 0 to 32767. */
export function writeGenes(genome: readonly number[], genes: Int16Array): boolean {
  const { length } = genes;
  if (!Array.isArray(genome) || genome.length !== length) return false;
  let bits = 0;
  let at = 0;
  // V8 compiles the type checks away for an array of small integers. Four genes share the cost of one turn of the loop.
  for (; at < length - 3; at += 4) {
    const a = genome[at];
    const b = genome[at + 1];
    const c = genome[at + 2];
    const d = genome[at + 3];
    if (typeof a !== 'number' || typeof b !== 'number' || typeof c !== 'number' || typeof d !== 'number') return false;
    if (a !== (a | 0) || b !== (b | 0) || c !== (c | 0) || d !== (d | 0)) return false;
    bits |= a | b | c | d;
    genes[at] = a;
    genes[at + 1] = b;
    genes[at + 2] = c;
    genes[at + 3] = d;
  }
  for (; at < length; at++) {
    const gene = genome[at];
    if (typeof gene !== 'number' || gene !== (gene | 0)) return false;
    bits |= gene;
    genes[at] = gene;
  }
  return bits >>> 15 === 0;
}

/** Does the same for a decoder's assignment, whose numbers may be negative. */
export function writeValues(assignment: readonly number[], values: Int16Array): boolean {
  if (!Array.isArray(assignment) || assignment.length !== values.length) return false;
  for (let at = 0; at < values.length; at++) {
    const value = assignment[at];
    if (typeof value !== 'number' || (value << 16) >> 16 !== value) return false;
    values[at] = value;
  }
  return true;
}

/** Gives the first position from `start` on at which two arrays of one length differ, or their length. */
export function nextDifference(a: readonly number[], b: readonly number[], start: number): number {
  const { length } = b;
  let at = start;
  for (; at < length - 7; at += 8) {
    if (a[at] !== b[at] || a[at + 1] !== b[at + 1] || a[at + 2] !== b[at + 2] || a[at + 3] !== b[at + 3]) break;
    if (a[at + 4] !== b[at + 4] || a[at + 5] !== b[at + 5] || a[at + 6] !== b[at + 6] || a[at + 7] !== b[at + 7]) break;
  }
  while (at < length && a[at] === b[at]) at++;
  return at;
}

/** A copy of this array has no holes, unlike `new Array(length)`, so that a part meets only one kind of array. */
let zeros: number[] = [];

export function readGenes(genes: Int16Array): number[] {
  const { length } = genes;
  if (zeros.length !== length) for (zeros = []; zeros.length < length; ) zeros.push(0);
  const genome = zeros.slice();
  let at = 0;
  for (; at < length - 3; at += 4) {
    genome[at] = genes[at];
    genome[at + 1] = genes[at + 1];
    genome[at + 2] = genes[at + 2];
    genome[at + 3] = genes[at + 3];
  }
  for (; at < length; at++) genome[at] = genes[at];
  return genome;
}

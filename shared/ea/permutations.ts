import type { Random } from '../support/random.js';

/** Positions `from` to `to`, both included. */
export interface Segment {
  from: number;
  to: number;
}

/** Draws the segment between two independent uniform positions, perhaps the same. */
export function randomSegment(length: number, random: Random): Segment {
  const i = random.below(length);
  const j = random.below(length);
  // This is the lower of the two, without a branch that a processor would mispredict.
  const from = j + ((i - j) & ((i - j) >> 31));
  return { from, to: i + j - from };
}

let copy = new Int16Array(0);

/** Copies a genome into a buffer that is valid until the next call. */
export function copyOf(genome: readonly number[]): Int16Array {
  if (copy.length < genome.length) copy = new Int16Array(genome.length);
  copy.set(genome);
  return copy;
}

let scratch = new Int32Array(0);

/** Gives each gene's position, in a buffer that is valid until the next call. */
export function positionsIn(genome: readonly number[]): Int32Array {
  if (scratch.length < genome.length) scratch = new Int32Array(genome.length);
  const positions = scratch;
  for (let position = 0; position < genome.length; position++) positions[genome[position]] = position;
  return positions;
}

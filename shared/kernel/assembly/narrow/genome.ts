import { Crossover } from '../operator-codes';
import { crossover, isOrder, variables } from '../settings';

// An individual is one cache line: its genes, a byte each; in a population under an order crossover, each gene's
// position; and, once a permutation is decoded, a 16-bit set of the values left to each variable.
// Past the last variable, integer genes are 0 and a permutation's may be anything.
export const POSITIONS: usize = 16;
export const LIVE: usize = 32;
export const INDIVIDUAL_BYTES: usize = 64;

export const GENES_PER_VECTOR: u32 = 16;

/** For each pair of positions, the shuffle that exchanges them. */
const SWAPS: usize = memory.data(256 * 16, 16);
for (let pair: usize = 0; pair < 256; pair++) {
  v128.store(pair << 4, identity(), SWAPS);
  store<u8>((pair << 4) + (pair >> 4), pair & 15, SWAPS);
  store<u8>((pair << 4) + (pair & 15), pair >> 4, SWAPS);
}

/** Vectors that are cheaper to load than to compute. */
const SPLATS: usize = memory.data(17 * 16, 16);
const PREFIXES: usize = memory.data(17 * 16, 16);
for (let count: usize = 0; count <= 16; count++) {
  v128.store(count << 4, i8x16.splat(i8(count)), SPLATS);
  v128.store(count << 4, i8x16.lt_s(identity(), i8x16.splat(i8(count))), PREFIXES);
}

export function identity(): v128 {
  return i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
}

/** Gives a vector whose bytes all have the value, which must be from 0 to 16. */
export function splat(value: u32): v128 {
  return v128.load(value << 4, SPLATS);
}

export function genomeBytes(): usize {
  return 16;
}

export function individualBytes(): usize {
  return INDIVIDUAL_BYTES;
}

export function geneAt(genome: usize, position: u32): u32 {
  return load<u8>(genome + position);
}

export function setGene(genome: usize, position: u32, gene: u32): void {
  store<u8>(genome + position, gene);
}

export function clearGenome(genome: usize): void {
  v128.store(genome, i8x16.splat(0));
}

export function copyGenome(to: usize, from: usize): void {
  v128.store(to, v128.load(from));
}

export function positionsBelow(cut: u32, _vectorOffset: usize): v128 {
  return v128.load(cut << 4, PREFIXES);
}

/** Sets one gene by writing a whole vector, since reading one back after writing a byte of it stalls. */
export function changeGene(genome: usize, position: u32, gene: u32): void {
  const only = v128.xor(v128.load(position << 4, PREFIXES), v128.load(position << 4, PREFIXES + 16));
  v128.store(genome, v128.bitselect(splat(gene), v128.load(genome), only));
}

export function swapGenes(genome: usize, i: u32, j: u32): void {
  v128.store(genome, i8x16.swizzle(v128.load(genome), v128.load((i << 8) + (j << 4), SWAPS)));
}

/** Turns the bits of a random number into a mask, in which byte k is set if bit k is. */
export function coinMask(coins: u32): v128 {
  const words = i32x4.splat(coins);
  const spread = i8x16.shuffle(words, words, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1);
  const bits = i8x16(1, 2, 4, 8, 16, 32, 64, -128, 1, 2, 4, 8, 16, 32, 64, -128);
  return i8x16.eq(v128.and(spread, bits), bits);
}

/** Copies a child into a population. */
export function storeInPopulation(place: usize, child: usize): void {
  copyGenome(place, child);
  if (!isOrder) return;
  v128.store(place, v128.load(child, LIVE), LIVE);
  v128.store(place, v128.load(child, LIVE + 16), LIVE + 16);
  if (crossover === Crossover.None) return;
  for (let position: u32 = 0, n = variables; position < n; position++) {
    store<u8>(place + geneAt(child, position), position, POSITIONS);
  }
}

import { copyVectors } from '../../../search/evaluators/assembly/memory';
import { Crossover } from '../operator-codes';
import { crossover, isOrder, variables } from '../settings';

// An individual is its genes, a u16 each, padded to whole vectors; and then, in a population under an order
// crossover, each gene's position. Integer genes past the last variable are 0.

export const GENES_PER_VECTOR: u32 = 8;

export function genomeBytes(): usize {
  return ((variables + 7) >> 3) << 4;
}

export function individualBytes(): usize {
  return genomeBytes() << u32(isOrder);
}

export function geneAt(genome: usize, position: u32): u32 {
  return load<u16>(genome + (position << 1));
}

export function setGene(genome: usize, position: u32, gene: u32): void {
  store<u16>(genome + (position << 1), gene);
}

export function clearGenome(genome: usize): void {
  memory.fill(genome, 0, genomeBytes());
}

export function copyGenome(to: usize, from: usize): void {
  copyVectors(to, from, genomeBytes());
}

export function positionsBelow(cut: u32, vectorOffset: usize): v128 {
  return i16x8.lt_s(i16x8(0, 1, 2, 3, 4, 5, 6, 7), i16x8.splat(i16(cut - u32(vectorOffset >> 1))));
}

/** Sets one gene by writing a whole vector, since reading one back after writing a part of it stalls. */
export function changeGene(genome: usize, position: u32, gene: u32): void {
  const at = genome + ((position >> 3) << 4);
  const only = i16x8.eq(i16x8(0, 1, 2, 3, 4, 5, 6, 7), i16x8.splat(i16(position & 7)));
  v128.store(at, v128.bitselect(i16x8.splat(i16(gene)), v128.load(at), only));
}

export function swapGenes(genome: usize, i: u32, j: u32): void {
  const gene = geneAt(genome, i);
  setGene(genome, i, geneAt(genome, j));
  setGene(genome, j, gene);
}

/** Turns the bits of a random number into a mask, in which gene k is set if bit k is. */
export function coinMask(coins: u32): v128 {
  const bits = i16x8(1, 2, 4, 8, 16, 32, 64, 128);
  return i16x8.eq(v128.and(i16x8.splat(i16(coins)), bits), bits);
}

export function positionsOf(individual: usize): usize {
  return individual + genomeBytes();
}

/** Copies a child into a population. */
export function storeInPopulation(place: usize, child: usize): void {
  copyGenome(place, child);
  if (!isOrder || crossover === Crossover.None) return;
  const positions = positionsOf(place);
  for (let position: u32 = 0, n = variables; position < n; position++) {
    setGene(positions, geneAt(child, position), position);
  }
}

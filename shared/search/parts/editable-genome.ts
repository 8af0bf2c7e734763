import type { Genome } from './genome.js';

/** A child as an `edit` mutation changes it. Positions count from 0, and a call with a bad argument throws. */
export interface EditableGenome {
  readonly length: number;
  get(position: number): number;
  set(position: number, gene: number): void;
  /** Exchanges the genes at two positions. */
  swap(i: number, j: number): void;
  /** Takes out the gene at `from`, then inserts it at `to`. The genes in between close up. */
  move(from: number, to: number): void;
  /** The first position that holds the gene, or -1. */
  indexOf(gene: number): number;
}

export function refusePosition(position: unknown, length: number): never {
  throw new RangeError(`${String(position)} is not a position from 0 to ${length - 1}`);
}

class ArrayEditor implements EditableGenome {
  constructor(private readonly genome: Genome) {}

  get length(): number {
    return this.genome.length;
  }

  get(position: number): number {
    if (position !== position >>> 0 || position >= this.genome.length) refusePosition(position, this.genome.length);
    return this.genome[position];
  }

  set(position: number, gene: number): void {
    this.get(position);
    this.genome[position] = gene;
  }

  swap(i: number, j: number): void {
    const gene = this.get(i);
    this.genome[i] = this.get(j);
    this.genome[j] = gene;
  }

  move(from: number, to: number): void {
    const { genome } = this;
    const gene = this.get(from);
    this.get(to);
    for (let at = from, step = from < to ? 1 : -1; at !== to; at += step) genome[at] = genome[at + step];
    genome[to] = gene;
  }

  indexOf(gene: number): number {
    return this.genome.indexOf(gene);
  }
}

/** Lets an `edit` mutation change a plain array in place, as in a unit test or a solver. */
export const editable = (genome: Genome): EditableGenome => new ArrayEditor(genome);

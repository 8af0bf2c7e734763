import { NO_STAMP } from '../../search/evaluators/evaluator.js';

/** A shorter genome is quicker to copy as an array than to store as genes, or to compare with another. */
export const MIN_LONG_GENOME = 64;

/** One gene that differs from a genotype's base, after the changes before it. */
export interface Change {
  readonly position: number;
  readonly gene: number;
  readonly previous: Change | undefined;
  /** The length of the chain that ends here. */
  readonly depth: number;
}

function applyChanges(change: Change, genes: Int16Array): void {
  if (change.previous !== undefined) applyChanges(change.previous, genes);
  genes[change.position] = change.gene;
}

/**
 * An evaluated genome that never changes, with what is known about it apart from weights. Individuals with the same
 * genome may share one. It is stored as a base and a short chain of changes, so a child need not copy its parent's genes.
 */
export class Genotype {
  /** The evaluator's stamp, while it may still know the details. */
  stamp = NO_STAMP;
  /** The unweighted penalty. */
  faultCount = 0;
  /** -1 until a part asks. */
  conflictedCount = -1;
  /** The assignment, if a decoder other than the evaluator's made it. */
  decoded: Int16Array | undefined = undefined;
  /** The genes as an array, from which parts get their copies. */
  array: number[] | undefined = undefined;
  // These lists are made when a part asks for them, and parts may keep them.
  genome: readonly number[] | undefined = undefined;
  assignment: readonly number[] | undefined = undefined;
  faults: readonly number[] | undefined = undefined;
  conflicted: readonly number[] | undefined = undefined;
  /** A short genome may have no base, and `array` then holds its genes. */
  declare readonly base: Int16Array | Uint8Array | undefined;
  declare readonly change: Change | undefined;

  constructor(base: Int16Array | Uint8Array | undefined, change: Change | undefined) {
    this.base = base;
    this.change = change;
  }

  /** Stores a short genome in the array itself. */
  static ofArray(array: number[]): Genotype {
    const genotype = new Genotype(undefined, undefined);
    genotype.array = array;
    return genotype;
  }

  copyTo(genes: Int16Array): void {
    const { base, array } = this;
    if (base !== undefined) genes.set(base);
    else if (array !== undefined) for (let at = 0; at < array.length; at++) genes[at] = array[at];
    if (this.change !== undefined) applyChanges(this.change, genes);
  }
}

const BLOCK_GENES = 2 ** 15;
const MAX_GENOMES_PER_BLOCK = 128;

/** Cuts buffers for genomes from larger blocks, since allocating a typed array takes as long as ten evaluations. */
export class GeneAllocator {
  private readonly blockBytes: number;
  private block = new ArrayBuffer(0);
  private used = 0;

  /** With `savesMemory`, a stored genome has one byte for each gene, which is slower to copy. */
  constructor(
    private readonly length: number,
    private readonly savesMemory: boolean,
  ) {
    this.blockBytes = 2 * length * Math.min(MAX_GENOMES_PER_BLOCK, Math.ceil(BLOCK_GENES / length));
    this.used = this.blockBytes;
  }

  /** The garbage collector frees a block once none of its buffers is in use. */
  allocate(): Int16Array {
    if (this.used === this.blockBytes) {
      this.block = new ArrayBuffer(this.blockBytes);
      this.used = 0;
    }
    const genes = new Int16Array(this.block, this.used, this.length);
    this.used += 2 * this.length;
    return genes;
  }

  /** Copies the genes for a genotype's base. */
  baseOf(genes: Int16Array): Int16Array | Uint8Array {
    return this.savesMemory === true ? new Uint8Array(genes) : this.copyOf(genes);
  }

  copyOf(genes: ArrayLike<number>): Int16Array {
    const copy = this.allocate();
    copy.set(genes);
    return copy;
  }
}

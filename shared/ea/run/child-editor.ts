import { nextDifference, readGenes } from '../../search/evaluators/genes.js';
import { type EditableGenome, refusePosition } from '../../search/parts/editable-genome.js';
import { type Change, type GeneAllocator, Genotype, MIN_LONG_GENOME } from './genotype.js';

/** Beyond this distance, moving a block of memory is quicker than moving genes one by one. */
const SHORT_MOVE = 24;
/** Checking that an order is still a permutation takes the square of this many steps. */
const MAX_COMPARED_IN_ORDER = 6;

/**
 * The child that an `edit` mutation changes. The editor keeps one copy of the parent's genes and a log of the changes, so
 * the next child of the same parent, or of this child, costs only its own changes.
 */
export class ChildEditor implements EditableGenome {
  /** The child's genes. */
  genes: Int16Array;
  /** The genotype that the child was copied from. It is undefined for the child of a crossover. */
  origin: Genotype | undefined = undefined;
  /** The number of changes. Only the first `positions.length` are logged. */
  changes = 0;
  readonly positions: Int32Array;
  /** The genes may no longer be a genome, as after `set` on an order. */
  needsCheck = false;
  private readonly previousGenes: Int16Array;
  private readonly differences: Int32Array;
  private readonly ownGenes: Int16Array;
  /** The genotype that `genes` holds, once the child has been kept. */
  private result: Genotype | undefined = undefined;
  /** The genome's length during a mutation and otherwise 0, so a mutation that keeps the editor cannot use it later. */
  private openLength = 0;

  /** `limits` has, for each position, the lowest gene that is too high. */
  constructor(
    private readonly limits: Int32Array,
    private readonly isOrder: boolean,
    private readonly allocator: GeneAllocator,
  ) {
    this.ownGenes = this.genes = allocator.allocate();
    // Past this many changes, a new copy of the genes costs less than the chain of changes.
    const capacity = Math.min(8 + (limits.length >> 5), 128);
    this.positions = new Int32Array(capacity);
    this.differences = new Int32Array(isOrder ? MAX_COMPARED_IN_ORDER : capacity);
    this.previousGenes = new Int16Array(capacity);
  }

  get length(): number {
    return this.limits.length;
  }

  /** Whether the log has all differences between the child and `origin`. */
  get isLogged(): boolean {
    return this.origin !== undefined && this.changes <= this.positions.length;
  }

  get(position: number): number {
    this.checkPosition(position);
    return this.genes[position];
  }

  set(position: number, gene: number): void {
    this.checkPosition(position);
    if (gene !== (gene & 0x7fff) || gene >= this.limits[position]) this.refuseGene(position, gene);
    if (this.isOrder === true) this.needsCheck = true;
    this.write(position, gene);
  }

  swap(i: number, j: number): void {
    const first = this.get(i);
    const second = this.get(j);
    if (second >= this.limits[i]) this.refuseGene(i, second);
    if (first >= this.limits[j]) this.refuseGene(j, first);
    this.write(i, second);
    this.write(j, first);
  }

  move(from: number, to: number): void {
    const { genes } = this;
    const gene = this.get(from);
    this.checkPosition(to);
    if (from === to) return;
    this.changes += this.positions.length + 1;
    // Integer genes may land on a variable with a smaller domain.
    if (!this.isOrder) this.needsCheck = true;
    if (to - from > SHORT_MOVE) genes.copyWithin(from, from + 1, to + 1);
    else if (from - to > SHORT_MOVE) genes.copyWithin(to + 1, to, from);
    else for (let at = from, step = from < to ? 1 : -1; at !== to; at += step) genes[at] = genes[at + step];
    genes[to] = gene;
  }

  indexOf(gene: number): number {
    const { genes } = this;
    for (let position = 0; position < genes.length; position++) if (genes[position] === gene) return position;
    return -1;
  }

  /** Starts a child as a copy of its parent. */
  openCopy(parent: Genotype): void {
    const genes = this.ownGenes;
    if (parent !== this.result) {
      if (parent !== this.origin || !this.isLogged) parent.copyTo(genes);
      else for (let at = this.changes - 1; at >= 0; at--) genes[this.positions[at]] = this.previousGenes[at];
    }
    this.open(genes, parent);
  }

  /**
   * Makes the child from a part's array, by comparing it with its parent's. That is quicker than copying and checking
   * every gene. Gives false if they differ in many genes, or if the array may not be a genome.
   */
  takeArray(genome: readonly number[], parent: Genotype, before: readonly number[]): boolean {
    const { limits, differences, isOrder } = this;
    if (!Array.isArray(genome) || genome.length !== limits.length) return false;
    let count = 0;
    for (let at = nextDifference(genome, before, 0); at < limits.length; at = nextDifference(genome, before, at + 1)) {
      const gene = genome[at];
      if (count === differences.length || typeof gene !== 'number') return false;
      if (gene !== (gene & 0x7fff) || gene >= limits[at]) return false;
      differences[count++] = at;
    }
    for (let lost = 0; isOrder === true && lost < count; lost++) {
      let found = 0;
      while (found < count && genome[differences[found]] !== before[differences[lost]]) found++;
      if (found === count) return false;
    }
    this.openCopy(parent);
    for (let at = 0; at < count; at++) this.write(differences[at], genome[differences[at]]);
    return true;
  }

  /** Starts a child on these genes, which it changes in place. */
  open(genes: Int16Array, origin?: Genotype): void {
    // Storing a reference costs a write barrier, so an unchanged one is left alone.
    if (this.genes !== genes) this.genes = genes;
    if (this.origin !== origin) this.origin = origin;
    this.result = undefined;
    this.changes = 0;
    this.needsCheck = false;
    this.openLength = genes.length;
  }

  close(): void {
    this.openLength = 0;
  }

  /** Stores the child. An unchanged child shares its parent's genotype. */
  keep(): Genotype {
    const { origin, changes } = this;
    if (origin === undefined && this.length < MIN_LONG_GENOME) return Genotype.ofArray(readGenes(this.genes));
    if (origin === undefined) return new Genotype(this.allocator.baseOf(this.genes), undefined);
    this.result = changes === 0 ? origin : this.derive(origin);
    return this.result;
  }

  private derive(origin: Genotype): Genotype {
    const { genes, positions, changes } = this;
    let change: Change | undefined = origin.change;
    let depth = change === undefined ? 0 : change.depth;
    if (origin.base === undefined || depth + changes > positions.length)
      return new Genotype(this.allocator.baseOf(genes), undefined);
    for (let at = 0; at < changes; at++) {
      change = { position: positions[at], gene: genes[positions[at]], previous: change, depth: ++depth };
    }
    return new Genotype(origin.base, change);
  }

  private write(position: number, gene: number): void {
    const { genes, changes } = this;
    if (genes[position] === gene) return;
    if (changes < this.positions.length) {
      this.positions[changes] = position;
      this.previousGenes[changes] = genes[position];
    }
    this.changes = changes + 1;
    genes[position] = gene;
  }

  private checkPosition(position: number): void {
    if (position === (position & 0x7fff) && position < this.openLength) return;
    if (this.openLength === 0) throw new Error('a child can be used only during the call of edit that received it');
    refusePosition(position, this.openLength);
  }

  private refuseGene(position: number, gene: unknown): never {
    throw new RangeError(
      `gene ${position} must be a whole number from 0 to ${this.limits[position] - 1}, not ${String(gene)}`,
    );
  }
}

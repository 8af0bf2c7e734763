import type { Assignment } from '../../csp/csp.js';
import type { Effort } from '../../search/effort.js';
import { type Evaluator, NO_STAMP } from '../../search/evaluators/evaluator.js';
import { readGenes, writeGenes, writeValues } from '../../search/evaluators/genes.js';
import { ReferenceEvaluator } from '../../search/evaluators/reference.js';
import { assignmentError, genomeError } from '../../search/evaluators/validity.js';
import { ChildEditor } from './child-editor.js';
import { Genotype, MIN_LONG_GENOME } from './genotype.js';
import { PluginError, refusePromise } from './plugin-error.js';
import type { Setup } from './setup.js';

export interface Decoding {
  name: string;
  /** Gets an array of its own. */
  decode(order: number[]): Assignment;
}

/**
 * Evaluates the genomes of one run under the evaluator's current weights, and counts each evaluation. A function gives
 * undefined for a genome whose penalty is above `limit`. `author` is the part that is named if the genome is bad.
 */
export class GenomeScorer {
  /** The weighted penalty of the genotype that was returned last. */
  penalty = 0;
  /** Without it, the evaluator decodes by lowest values. */
  decoding: Decoding | undefined = undefined;
  private readonly evaluator: Evaluator;
  private readonly isInteger: boolean;
  /** Whether an array is compared with a known genome, or always read as a whole. */
  private readonly comparesArrays: boolean;
  /** An unchanged child need not be scored under unit weights. The reference implementation takes no such shortcut. */
  private readonly skipsCopies: boolean;
  private readonly editor: ChildEditor;
  /** The genome that a part last passed to `evaluate` or `assess`. */
  private previous: Genotype | undefined = undefined;

  constructor(
    private readonly setup: Setup,
    private readonly effort: Effort,
  ) {
    this.evaluator = setup.evaluator;
    this.isInteger = setup.representation === 'integer';
    this.comparesArrays = setup.geneLimits.length >= MIN_LONG_GENOME;
    this.skipsCopies = !(setup.evaluator instanceof ReferenceEvaluator);
    this.editor = new ChildEditor(setup.geneLimits, !this.isInteger, setup.allocator);
  }

  /** The genome is scored from `parent`, if it differs from that in a few genes. */
  evaluateArray(genome: readonly number[], limit: number, author: string, parent?: Genotype): Genotype | undefined {
    const genotype = this.takesArray(genome, parent)
      ? this.evaluateEdits(this.editor, limit, author)
      : this.evaluateWhole(genome, limit, author);
    // The array of a child is likely to be needed, and is quicker to copy now than to make from the genes.
    if (genotype !== undefined && parent !== undefined && this.setup.keepsArrays)
      genotype.array ??= this.arrayOf(genotype, genome);
    return genotype;
  }

  /** Evaluates for a part. Its next genome is likely to be near this one, so one array is passed on to compare them. */
  assess(genome: readonly number[], author: string): Genotype {
    if (this.comparesArrays === false) return this.evaluateWhole(genome, Number.POSITIVE_INFINITY, author) as Genotype;
    const { previous, editor } = this;
    const isNear = this.takesArray(genome, previous);
    const genotype = (
      isNear
        ? this.evaluateEdits(editor, Number.POSITIVE_INFINITY, author)
        : this.evaluateWhole(genome, Number.POSITIVE_INFINITY, author)
    ) as Genotype;
    if (isNear && previous !== undefined && genotype !== previous) {
      const array = previous.array as number[];
      for (let at = 0; at < editor.changes; at++) array[editor.positions[at]] = editor.genes[editor.positions[at]];
      genotype.array = array;
    }
    genotype.array ??= this.arrayOf(genotype, genome);
    if (previous !== undefined && previous !== genotype) previous.array = undefined;
    this.previous = genotype;
    return genotype;
  }

  /** Gives the unweighted penalty. The genome is passed to `onBest` if it is the best so far. */
  countFaults(genome: readonly number[], author: string, onBest: (best: Genotype) => void): number {
    if (this.decoding !== undefined || this.comparesArrays === true) {
      const genotype = this.assess(genome, author);
      if (genotype.faultCount < this.effort.lowest) onBest(genotype);
      return genotype.faultCount;
    }
    if (this.effort.isSpent) this.effort.end();
    const penalty = this.scoreArray(genome, Number.POSITIVE_INFINITY, author);
    this.effort.countGenome(this.evaluator.lastChecks);
    const faultCount = this.setup.activeWeights === this.setup.unitWeights ? penalty : this.evaluator.faultCount();
    if (faultCount < this.effort.lowest) onBest(this.store(genome, penalty));
    return faultCount;
  }

  evaluateEdits(child: ChildEditor, limit: number, author: string): Genotype | undefined {
    const { evaluator, effort } = this;
    if (effort.isSpent) effort.end();
    if (this.decoding !== undefined) return this.decode(this.decoding, this.editedGenes(child, author), limit);
    const { origin } = child;
    const isCopy = child.changes === 0 && origin !== undefined && this.skipsCopies === true;
    const isKnown = isCopy && this.setup.activeWeights === this.setup.unitWeights;
    const penalty = isKnown ? origin.faultCount : this.scoreEdits(child, limit, author);
    effort.countGenome(evaluator.lastChecks);
    if (penalty > limit) return undefined;
    const genotype = child.keep();
    this.penalty = penalty;
    return isKnown ? genotype : this.describe(genotype, penalty);
  }

  /** Scores a genome that a local search has already paid for. */
  scoreImproved(genome: readonly number[], author: string): Genotype {
    return this.store(genome, this.scoreArray(genome, Number.POSITIVE_INFINITY, author));
  }

  /** Copies a part's genome, and throws if it is not a genome of the instance. */
  copyChecked(genome: readonly number[], author: string, genes: Int16Array): void {
    const input = this.evaluator.input();
    if (!writeGenes(genome, input) || !this.evaluator.inputIsGenome()) this.refuse(genome, author);
    genes.set(input);
  }

  /** Gives a checked copy of a part's genome, which is valid until a part is called. */
  checked(genome: readonly number[], author: string): Int16Array {
    this.copyChecked(genome, author, this.setup.spareGenes);
    return this.setup.spareGenes;
  }

  editedGenes(child: ChildEditor, author: string): Int16Array {
    return child.needsCheck ? this.checked(readGenes(child.genes), author) : child.genes;
  }

  private takesArray(genome: readonly number[], parent: Genotype | undefined): boolean {
    if (this.comparesArrays === false || parent?.array === undefined || this.decoding !== undefined) return false;
    return this.editor.takeArray(genome, parent, parent.array);
  }

  /** A decoder may have changed the part's array since it was checked. */
  private arrayOf(genotype: Genotype, genome: readonly number[]): number[] {
    return genotype.decoded === undefined ? genome.slice() : readGenes(genotype.base as Int16Array);
  }

  private evaluateWhole(genome: readonly number[], limit: number, author: string): Genotype | undefined {
    if (this.effort.isSpent) this.effort.end();
    if (this.decoding !== undefined) return this.decode(this.decoding, this.checked(genome, author), limit);
    const penalty = this.scoreArray(genome, limit, author);
    this.effort.countGenome(this.evaluator.lastChecks);
    return penalty > limit ? undefined : this.store(genome, penalty);
  }

  private scoreArray(genome: readonly number[], limit: number, author: string): number {
    const penalty = writeGenes(genome, this.evaluator.input()) ? this.evaluator.score(limit, true) : Number.NaN;
    return Number.isNaN(penalty) ? this.refuse(genome, author) : penalty;
  }

  private scoreEdits(child: ChildEditor, limit: number, author: string): number {
    const { evaluator } = this;
    const { origin, genes } = child;
    if (this.isInteger === true && origin !== undefined && origin.stamp !== NO_STAMP && child.isLogged) {
      const penalty = evaluator.scoreChanges(origin.stamp, genes, child.positions, child.changes, limit);
      if (!Number.isNaN(penalty)) return penalty;
    }
    evaluator.input().set(genes);
    const penalty = evaluator.score(limit, child.needsCheck);
    return Number.isNaN(penalty) ? this.refuse(readGenes(genes), author) : penalty;
  }

  private decode(decoding: Decoding, genes: Int16Array, limit: number): Genotype | undefined {
    const { evaluator, effort, setup } = this;
    const order = setup.allocator.copyOf(genes);
    const assignment = decoding.decode(readGenes(order));
    const penalty = writeValues(assignment, evaluator.input()) ? evaluator.scoreAssignment(limit) : Number.NaN;
    if (Number.isNaN(penalty)) {
      refusePromise(decoding.name, assignment);
      throw new PluginError(decoding.name, `gave a bad assignment: ${assignmentError(assignment, setup.csp)}`);
    }
    // The decoder may have spent the last evaluations.
    if (effort.isSpent) effort.end();
    effort.countGenome(evaluator.lastChecks);
    if (penalty > limit) return undefined;
    const genotype = this.describe(new Genotype(order, undefined), penalty);
    genotype.decoded = setup.allocator.copyOf(evaluator.input());
    return genotype;
  }

  /** Stores the array that was scored last. */
  private store(genome: readonly number[], penalty: number): Genotype {
    const { evaluator, setup } = this;
    if (this.comparesArrays === false) return this.describe(Genotype.ofArray(genome.slice()), penalty);
    const stamp = this.isInteger === true ? evaluator.stamp() : NO_STAMP;
    const known = stamp === NO_STAMP ? undefined : setup.genotypeWith(stamp);
    this.penalty = penalty;
    return known ?? this.describe(new Genotype(setup.allocator.baseOf(evaluator.input()), undefined), penalty);
  }

  /** Notes what the evaluator knows about the genotype that it scored last. */
  private describe(genotype: Genotype, penalty: number): Genotype {
    const { evaluator, setup } = this;
    this.penalty = penalty;
    genotype.faultCount = setup.activeWeights === setup.unitWeights ? penalty | 0 : evaluator.faultCount();
    const stamp = evaluator.stamp();
    if (stamp === NO_STAMP) return genotype;
    genotype.stamp = stamp;
    setup.remember(genotype);
    return genotype;
  }

  private refuse(genome: unknown, author: string): never {
    refusePromise(author, genome);
    throw new PluginError(
      author,
      `gave a bad genome: ${genomeError(genome, this.setup.representation, this.setup.csp)}`,
    );
  }
}

import type { Assignment } from '../../csp/csp.js';
import type { Evaluator } from '../../search/evaluators/evaluator.js';
import { readGenes } from '../../search/evaluators/genes.js';
import type { Random } from '../../support/random.js';
import type { Genotype } from './genotype.js';
import type { Setup } from './setup.js';

/** Works out what parts ask about the individuals of one run. None of it costs an evaluation. */
export class Details {
  private readonly evaluator: Evaluator;

  constructor(
    readonly setup: Setup,
    readonly random: Random,
  ) {
    this.evaluator = setup.evaluator;
  }

  /** Gives the penalty under the evaluator's current weights. */
  scoreAgain(genotype: Genotype): number {
    const { evaluator } = this;
    if (genotype.decoded) {
      evaluator.input().set(genotype.decoded);
      return evaluator.scoreAssignment(Number.POSITIVE_INFINITY);
    }
    genotype.copyTo(evaluator.input());
    return evaluator.score(Number.POSITIVE_INFINITY, false);
  }

  /** Gives the genes in a new array, which a part may change. */
  copyGenome(genotype: Genotype): number[] {
    if (genotype.array !== undefined) return genotype.array.slice();
    const genome = this.unpack(genotype);
    if (this.setup.keepsArrays) genotype.array = genome.slice();
    return genome;
  }

  assignmentOf(genotype: Genotype): number[] {
    if (genotype.decoded) return readGenes(genotype.decoded);
    if (this.setup.representation === 'integer') return this.unpack(genotype);
    this.load(genotype);
    return this.evaluator.assignment();
  }

  listGenome(genotype: Genotype): readonly number[] {
    genotype.genome = this.setup.guard.watch("an individual's genome", this.unpack(genotype));
    return genotype.genome;
  }

  listAssignment(genotype: Genotype): Assignment {
    genotype.assignment = this.setup.guard.watch("an individual's assignment", this.assignmentOf(genotype));
    return genotype.assignment;
  }

  listFaults(genotype: Genotype): readonly number[] {
    this.load(genotype);
    genotype.faults = this.setup.guard.watch("an individual's faults", this.evaluator.faults());
    return genotype.faults;
  }

  listConflicted(genotype: Genotype): readonly number[] {
    this.load(genotype);
    genotype.conflicted = this.setup.guard.watch("an individual's conflicted", this.evaluator.conflicted());
    genotype.conflictedCount = genotype.conflicted.length;
    return genotype.conflicted;
  }

  countConflicted(genotype: Genotype): number {
    this.load(genotype);
    genotype.conflictedCount = this.evaluator.conflictedCount();
    return genotype.conflictedCount;
  }

  /** A parent that the evaluator has forgotten gets a list, since it is likely to be asked again. */
  faultAt(genotype: Genotype, index: number): number {
    if (genotype.faults !== undefined) return genotype.faults[index];
    const fault = index < genotype.faultCount ? this.evaluator.faultAt(genotype.stamp, index) : -1;
    return fault >= 0 ? fault : this.listFaults(genotype)[index];
  }

  conflictedAt(genotype: Genotype, index: number): number {
    if (genotype.conflicted !== undefined) return genotype.conflicted[index];
    const variable = index < genotype.conflictedCount ? this.evaluator.conflictedAt(genotype.stamp, index) : -1;
    return variable >= 0 ? variable : this.listConflicted(genotype)[index];
  }

  private unpack(genotype: Genotype): number[] {
    if (genotype.array !== undefined) return genotype.array.slice();
    if (genotype.base instanceof Int16Array && genotype.change === undefined) return readGenes(genotype.base);
    genotype.copyTo(this.setup.spareGenes);
    return readGenes(this.setup.spareGenes);
  }

  /** Makes the evaluator describe the genotype. */
  private load(genotype: Genotype): void {
    if (this.evaluator.recall(genotype.stamp)) return;
    this.scoreAgain(genotype);
    genotype.stamp = this.evaluator.keepDetails();
    this.setup.remember(genotype);
  }
}

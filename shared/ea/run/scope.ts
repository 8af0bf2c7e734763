import type { Traits } from '../../search/parts/context.js';
import type { Genome } from '../../search/parts/genome.js';
import type { Plugin } from '../../search/parts/part.js';
import { Population } from '../population.js';
import type { Genotype } from './genotype.js';
import { Member, NO_TRAITS } from './member.js';
import type { Run } from './run.js';
import { Weights } from './weights.js';

/** The state of a local search that improves one individual. */
export interface LocalSearchCall {
  /** The genome to improve, until `randomGenome` has given it out. */
  start: Genome | undefined;
  evaluationsAtStart: number;
  /** The last of the best genomes that the solver has passed to `evaluate` or `assess`. */
  best: Genotype | undefined;
}

/** What the parts of one EA, or one solver, have in common. A run has several scopes if it nests algorithms. */
export class Scope {
  readonly population: Population<Member>;
  readonly weights: Weights;
  /** The parent of the child that is being mutated. */
  parent: Member | undefined = undefined;
  /** That child's traits, once a part has asked for them. */
  ownTraits: Traits | undefined = undefined;
  localSearch: LocalSearchCall | undefined = undefined;

  /** `solver` is the plug-in that created this EA, if any. Its declarations hold for the EA's parts. */
  constructor(
    readonly run: Run,
    readonly solver?: Plugin,
  ) {
    this.population = new Population(run.setup.guard);
    this.weights = new Weights(run.setup);
  }

  /** Makes the evaluator score with this scope's weights. */
  activate(): void {
    const { setup } = this.run;
    if (setup.activeWeights !== this.weights.committed) setup.setWeights(this.weights.committed);
  }

  /** Makes an individual of the genotype that was scored last. */
  memberOf(genotype: Genotype, traits = NO_TRAITS): Member {
    const { details, scorer, effort } = this.run;
    return new Member(details, genotype, scorer.penalty, effort.evaluations, traits);
  }
}

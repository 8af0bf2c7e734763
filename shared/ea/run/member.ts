import type { Assignment } from '../../csp/csp.js';
import type { Individual, Traits } from '../../search/parts/context.js';
import type { Details } from './details.js';
import type { Genotype } from './genotype.js';

export const NO_TRAITS: Readonly<Traits> = Object.freeze({});

/** An individual as the loop holds it. Its lists are copies, so a part cannot change what the engine computes with. */
export class Member implements Individual {
  declare penalty: number;
  declare readonly traits: Readonly<Traits>;
  /** The value of `fitness`. */
  declare score: number;
  /** The evaluation that the individual came from. */
  declare readonly birth: number;
  declare readonly genotype: Genotype;
  declare readonly details: Details;
  /** The parent or parents of a child. They are dropped after replacement, or they would keep a whole ancestry alive. */
  declare origin: Member | readonly Member[] | undefined;

  constructor(details: Details, genotype: Genotype, penalty: number, birth: number, traits: Readonly<Traits>) {
    this.penalty = penalty;
    this.traits = traits;
    this.score = penalty;
    this.birth = birth;
    this.genotype = genotype;
    this.details = details;
    this.origin = undefined;
  }

  get fitness(): number {
    return this.score;
  }

  get parents(): readonly Individual[] {
    const { origin } = this;
    return origin instanceof Member ? [origin] : (origin?.slice() ?? []);
  }

  get genome(): readonly number[] {
    return this.genotype.genome ?? this.details.listGenome(this.genotype);
  }

  get assignment(): Assignment {
    return this.genotype.assignment ?? this.details.listAssignment(this.genotype);
  }

  get faults(): readonly number[] {
    return this.genotype.faults ?? this.details.listFaults(this.genotype);
  }

  get conflicted(): readonly number[] {
    return this.genotype.conflicted ?? this.details.listConflicted(this.genotype);
  }

  get faultCount(): number {
    return this.genotype.faultCount;
  }

  get conflictedCount(): number {
    const { conflictedCount } = this.genotype;
    return conflictedCount >= 0 ? conflictedCount : this.details.countConflicted(this.genotype);
  }

  randomFault(): number {
    return this.details.faultAt(this.genotype, this.details.random.below(this.faultCount));
  }

  randomConflicted(): number {
    return this.details.conflictedAt(this.genotype, this.details.random.below(this.conflictedCount));
  }
}

import type { Assignment } from '../../csp/csp.js';
import { type Budget, Effort } from '../../search/effort.js';
import type { Evaluator } from '../../search/evaluators/evaluator.js';
import { genomeError } from '../../search/evaluators/validity.js';
import type { Traits } from '../../search/parts/context.js';
import type { Genome } from '../../search/parts/genome.js';
import { createSearchState } from '../../search/state/create-state.js';
import type { SearchState } from '../../search/state/search-state.js';
import type { Random } from '../../support/random.js';
import { Population } from '../population.js';
import { type Examiner, Member, NO_TRAITS } from './member.js';
import { PluginError, refusePromise } from './plugin-error.js';
import type { Setup } from './setup.js';

/** What the loop and the parts of one run share. Every evaluation of a genome goes through it. */
export class Run implements Examiner {
  readonly effort: Effort;
  readonly population = new Population<Member>();
  /** For a weighting or a solver to change. They reach the evaluator through `commitWeights`. */
  readonly weights: Float64Array;
  /** Takes checked genomes. Without it the evaluator decodes, by lowest values. */
  decode: ((order: readonly number[]) => Assignment) | undefined = undefined;
  /** Who answers for a child's genome. */
  mutationName = '';
  /** Of the child that is being mutated. */
  parent: Member | undefined = undefined;
  /** That child's, once a part has asked for them. */
  ownTraits: Traits | undefined = undefined;
  /** Kept, since a plug-in may catch what `inLoop` throws. */
  neededLoop = false;
  private readonly evaluator: Evaluator;
  private readonly lentWeights = new Map<string, Float64Array>();
  private searchState: SearchState | undefined = undefined;

  constructor(
    readonly setup: Setup,
    readonly random: Random,
    readonly budget: Budget,
    /** The kernel has the population and the weights, and only a mutation is called. */
    private readonly isInKernel = false,
  ) {
    this.effort = new Effort(budget);
    this.evaluator = setup.evaluator;
    if (!isInKernel) this.evaluator.reset();
    this.weights = this.evaluator.weights.slice();
  }

  /** For all that only the loop can give. In the kernel it throws, and the run starts again on the loop. */
  inLoop(): this {
    if (!this.isInKernel) return this;
    this.neededLoop = true;
    return this.effort.end();
  }

  searchFor(isSolver: boolean): SearchState {
    const { csp, penalty, isPlain } = this.setup;
    this.searchState ??= createSearchState(csp, {
      effort: this.effort,
      random: this.random,
      penalty,
      isSolver,
      isPlain,
    });
    return this.searchState;
  }

  /** Spends one evaluation. Undefined if the penalty is above `limit`. `author` is named if the genome is bad. */
  evaluate(genome: Genome, limit: number, author = '', traits = NO_TRAITS): Member | undefined {
    const { effort, evaluator } = this;
    if (effort.isSpent) effort.end();
    const decoded = this.decode?.(this.checked(genome, author));
    // A decoder may have spent the rest.
    if (decoded && effort.isSpent) effort.end();
    const penalty = decoded ? evaluator.scoreAssignment(decoded, limit) : evaluator.score(genome, limit);
    if (Number.isNaN(penalty)) this.checked(genome, author);
    effort.countGenome(this.setup.textbook?.lastChecks ?? 0);
    if (penalty > limit) return undefined;
    // A copy, since a plug-in may go on changing its own.
    return new Member(this, genome.slice(), decoded, penalty, evaluator.faultCount(), effort.evaluations, traits);
  }

  beginChild(parent: Member): void {
    if (this.effort.isSpent) this.effort.end();
    this.parent = parent;
    this.ownTraits = undefined;
  }

  evaluateChild(genome: Genome, limit: number): Member | undefined {
    const traits = this.ownTraits ?? this.parent?.traits;
    this.parent = undefined;
    return this.evaluate(genome, limit, this.mutationName, traits);
  }

  /** Adds it to the trace if it is the best so far. */
  record(member: Member): void {
    if (member.faultCount >= this.effort.lowest) return;
    const assignment = this.assignmentOf(member);
    // Without a fault, a variable that a decoder left out is in no constraint, so any value will do.
    this.effort.record(
      member.faultCount,
      member.faultCount > 0 ? assignment : assignment.map((value) => Math.max(value, 0)),
    );
  }

  /** False if a weight is negative or not finite. */
  commitWeights(): boolean {
    this.verifyLentWeights();
    for (const copy of this.lentWeights.values()) copy.set(this.weights);
    this.evaluator.weights.set(this.weights);
    return this.evaluator.weightsChanged();
  }

  /** A copy that follows the weights, for a part that may only read them. */
  lendWeights(reader: string): Float64Array {
    const copy = this.lentWeights.get(reader) ?? this.evaluator.weights.slice();
    this.lentWeights.set(reader, copy);
    return copy;
  }

  verifyLentWeights(): void {
    for (const [reader, copy] of this.lentWeights) {
      if (copy.every((weight, at) => weight === this.evaluator.weights[at])) continue;
      throw new PluginError(reader, 'changed the weights, which only a weighting or a solver may do');
    }
  }

  /** Under today's weights, at no cost. */
  scoreAgain({ genes, decoded }: Member): number {
    const limit = Number.POSITIVE_INFINITY;
    return decoded ? this.evaluator.scoreAssignment(decoded, limit) : this.evaluator.score(genes, limit);
  }

  faultsOf(member: Member): number[] {
    this.scoreAgain(member);
    return this.evaluator.faults();
  }

  assignmentOf(member: Member): Assignment {
    if (member.decoded || this.setup.representation === 'integer') return member.decoded ?? member.genes;
    this.scoreAgain(member);
    return this.evaluator.assignment();
  }

  variablesOf(fault: number): readonly number[] {
    return this.setup.penalty === 'variable' ? [fault] : this.setup.graph.scopes[fault];
  }

  checked(genome: Genome, author: string): Genome {
    refusePromise(author, genome);
    const fault = genomeError(genome, this.setup.representation, this.setup.csp);
    if (fault) throw new PluginError(author, `gave a bad genome: ${fault}`);
    return genome;
  }
}

import type { Csp } from '../../csp/csp.js';
import type { Evaluator } from '../../search/evaluators/evaluator.js';
import { fastEvaluator } from '../../search/evaluators/fast.js';
import { ReferenceEvaluator } from '../../search/evaluators/reference.js';
import { MAX_CURSORS } from '../../search/evaluators/strategy.js';
import { DomainBits, domainBitsOf } from '../../search/parts/domain-bits.js';
import { ForwardChecking } from '../../search/parts/forward-checking.js';
import type { Penalty, Representation } from '../../search/parts/genome.js';
import { type ConstraintGraph, graphOf } from '../../search/parts/graph.js';
import type { Plugin } from '../../search/parts/part.js';
import { ReferencePartialAssignment, type ReusableAssignment } from '../../search/parts/partial-assignment.js';
import { InputError } from '../../support/errors.js';
import { GeneAllocator, type Genotype } from './genotype.js';
import { InstanceView } from './instance-view.js';
import { ListGuard } from './list-guard.js';
import { PluginError } from './plugin-error.js';

/** Genes have 16 bits. Only an instance that a program built itself can have more variables or values than fit. */
const MAX_GENES = 2 ** 15;
/** An array takes four times the memory of the genes, so a population with more genes than this keeps none. */
const MAX_GENES_IN_ARRAYS = 2 ** 21;

/** A population with more genes than this stores them as bytes, if they fit. */
const MAX_WIDE_GENES = 2 ** 25;

export interface SetupOptions {
  representation: Representation;
  penalty: Penalty;
  population?: number;
  offspring?: number;
  /** Use the reference implementation of everything. */
  isPlain?: boolean;
  /** Only the reference evaluator counts checks. */
  countChecks?: boolean;
}

/** What the runs of one algorithm on one instance share. */
export class Setup {
  readonly representation: Representation;
  readonly penalty: Penalty;
  readonly isPlain: boolean;
  /** Whether a genotype keeps an array of its genes, which is quicker to copy for a plug-in. */
  readonly keepsArrays: boolean;
  readonly evaluator: Evaluator;
  readonly graph: ConstraintGraph;
  readonly allocator: GeneAllocator;
  readonly spareGenes: Int16Array;
  /** For each position of a genome, the lowest gene that is too high. */
  readonly geneLimits: Int32Array;
  readonly unitWeights: Float64Array;
  readonly guard = new ListGuard((list) => this.refuseChange(list));
  /** The weights that the evaluator has now. */
  activeWeights: Float64Array;
  /** For each of the evaluator's cursors, the genotype that it held last. */
  private readonly remembered: (Genotype | undefined)[] = Array.from({ length: MAX_CURSORS }, () => undefined);
  private readonly views = new Map<Plugin, InstanceView>();
  private reusable: ReusableAssignment | undefined = undefined;

  constructor(
    readonly csp: Csp,
    { representation, penalty, population = 1, offspring = 1, isPlain = false, countChecks = false }: SetupOptions,
  ) {
    const { domains } = csp;
    if (domains.length > MAX_GENES || domains.some((domain) => domain.length > MAX_GENES)) {
      throw new InputError(
        `The instance has more than ${MAX_GENES} variables, or a variable with more values than that.`,
      );
    }
    this.representation = representation;
    this.penalty = penalty;
    this.isPlain = isPlain;
    this.keepsArrays = (population + offspring) * domains.length <= MAX_GENES_IN_ARRAYS;
    this.evaluator =
      isPlain || countChecks
        ? new ReferenceEvaluator(csp, representation, penalty)
        : fastEvaluator(csp, representation, penalty);
    this.graph = graphOf(csp);
    const fitsBytes = representation === 'integer' && domains.every((domain) => domain.length <= 256);
    this.allocator = new GeneAllocator(domains.length, fitsBytes && population * domains.length > MAX_WIDE_GENES);
    this.spareGenes = this.allocator.allocate();
    this.geneLimits = new Int32Array(domains.length).fill(domains.length);
    if (representation === 'integer')
      for (let at = 0; at < domains.length; at++) this.geneLimits[at] = domains[at].length;
    this.activeWeights = this.unitWeights = new Float64Array(this.evaluator.weightCount).fill(1);
  }

  get partialAssignment(): ReusableAssignment {
    this.reusable ??=
      this.evaluator instanceof ReferenceEvaluator || !DomainBits.suits(this.csp)
        ? new ReferencePartialAssignment(this.csp, this.graph)
        : new ForwardChecking(domainBitsOf(this.csp), this.graph);
    return this.reusable;
  }

  /** Gives false if a weight is negative or not finite. */
  setWeights(weights: Float64Array): boolean {
    this.activeWeights = weights;
    return this.evaluator.setWeights(weights);
  }

  /** Notes a genotype under its stamp, so that an equal genome can share it. */
  remember(genotype: Genotype): void {
    this.remembered[genotype.stamp & (MAX_CURSORS - 1)] = genotype;
  }

  genotypeWith(stamp: number): Genotype | undefined {
    const genotype = this.remembered[stamp & (MAX_CURSORS - 1)];
    return genotype !== undefined && genotype.stamp === stamp ? genotype : undefined;
  }

  /** Forgets the genotypes of the last run, whose lists a plug-in may have seen. */
  beginRun(): void {
    this.remembered.fill(undefined);
  }

  viewFor(plugin: Plugin): InstanceView {
    const view = this.views.get(plugin) ?? new InstanceView(this.csp, plugin);
    this.views.set(plugin, view);
    return view;
  }

  /** Throws if a plug-in has changed its copy of the instance. */
  verifyViews(): void {
    for (const view of this.views.values()) view.verify();
  }

  private refuseChange(list: string): never {
    const names = [...this.views.keys()].map((plugin) => plugin.name).join('" or "');
    throw new PluginError(names, `changed ${list}, a list that it may only read. Have it change a copy`);
  }
}

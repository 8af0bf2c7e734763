import { readGenes } from '../search/evaluators/genes.js';
import type { Genome } from '../search/parts/genome.js';
import { childrenOf, parentsOf } from '../search/parts/part.js';
import { usesEdit } from './plugin-parts.js';
import { ChildEditor } from './run/child-editor.js';
import type { Chosen } from './run/context.js';
import type { Genotype } from './run/genotype.js';
import { bindLocalSearch } from './run/local-search.js';
import type { Member } from './run/member.js';
import type { Cross, Mutation, Select } from './run/operators.js';
import { bindCrossover, bindInitialisation, bindMutation, bindSelection } from './run/operators.js';
import type { Run } from './run/run.js';
import type { Scope } from './run/scope.js';

export interface BreederSettings {
  offspring: number;
  crossoverRate?: number;
  mutationRate?: number;
  localSteps?: number;
}

export type BreederParts = { [K in 'initialisation' | 'selection' | 'crossover' | 'mutation']: Chosen<K> } & {
  localSearch: Chosen<'solver'> | undefined;
};

/** One group of parents and what the crossover made of them. A generation reuses the last one's. */
interface Mating {
  readonly parents: Member[];
  readonly buffers: Int16Array[];
  /** Undefined if the children are copies of the parents. */
  children: ReturnType<Cross> | undefined;
}

/** Makes and evaluates an EA's new individuals: by initialisation, or by selection, crossover and mutation. */
export class Breeder {
  private readonly run: Run;
  private readonly createGenome: () => Genome;
  private readonly initialisationName: string;
  private readonly select: Select;
  private readonly cross: Cross | undefined;
  private readonly mutation: Mutation;
  private readonly improve: ((genome: Genome) => Genotype) | undefined;
  private readonly crossoverRate: number;
  private readonly mutationRate: number;
  private readonly parentCount: number;
  private readonly childCount: number;
  private readonly matings: Mating[];
  private readonly editor: ChildEditor;
  /** The next child is child number `place` of this mating. */
  private mating = 0;
  private place = 0;
  /** At population 1 there is no selection or crossover, and this is the parent of the whole generation. */
  private onlyParent: Member | undefined = undefined;

  constructor(
    settings: BreederSettings,
    parts: BreederParts,
    private readonly scope: Scope,
  ) {
    const { geneLimits, representation, allocator, keepsArrays } = scope.run.setup;
    this.run = scope.run;
    this.createGenome = bindInitialisation(parts.initialisation, scope);
    this.initialisationName = parts.initialisation.part.name;
    this.select = bindSelection(parts.selection, scope);
    this.cross = bindCrossover(parts.crossover, scope, keepsArrays && !usesEdit(parts.mutation.part));
    this.mutation = bindMutation(parts.mutation, scope);
    this.improve = parts.localSearch && bindLocalSearch(parts.localSearch, settings.localSteps as number, scope);
    this.crossoverRate = settings.crossoverRate ?? 1;
    this.mutationRate = settings.mutationRate ?? 1;
    this.parentCount = parentsOf(parts.crossover.part);
    this.childCount = childrenOf(parts.crossover.part);
    const bufferCount = this.cross ? Math.max(this.parentCount, this.childCount) : 0;
    this.matings = [];
    while (this.matings.length * this.childCount < settings.offspring) {
      const buffers: Int16Array[] = [];
      while (buffers.length < bufferCount) buffers.push(allocator.allocate());
      this.matings.push({ parents: [], buffers, children: undefined });
    }
    this.editor = new ChildEditor(geneLimits, representation === 'order', allocator);
  }

  /** Makes one individual of the initial population. */
  create(): Member {
    const genotype = this.evaluateArray(this.createGenome(), Number.POSITIVE_INFINITY, this.initialisationName);
    return this.scope.memberOf(genotype as Genotype);
  }

  /** Selects and crosses all parents of a generation, before any child can replace one of them. */
  mate(): void {
    const { matings, parentCount, cross } = this;
    const { ranked } = this.scope.population;
    this.onlyParent = ranked.length === 1 ? ranked[0] : undefined;
    if (ranked.length === 1) return;
    for (let at = 0; at < matings.length; at++) {
      const mating = matings[at];
      const { parents } = mating;
      for (let place = 0; place < parentCount; place++) parents[place] = ranked[this.select()];
      if (cross === undefined) continue;
      mating.children = this.happens(this.crossoverRate) ? cross(parents, mating.buffers) : undefined;
    }
    this.mating = 0;
    this.place = 0;
  }

  /** Mutates and evaluates the generation's next child. Gives undefined if its penalty is sure to be above `limit`. */
  nextChild(limit: number): Member | undefined {
    const { onlyParent, place } = this;
    if (onlyParent !== undefined) return this.childOf(onlyParent, undefined, limit);
    const { parents, children } = this.matings[this.mating];
    if (++this.place === this.childCount) {
      this.place = 0;
      this.mating++;
    }
    const child = this.childOf(
      parents[place < this.parentCount ? place : place % this.parentCount],
      children?.[place],
      limit,
    );
    if (child !== undefined && children !== undefined) child.origin = parents;
    return child;
  }

  private childOf(parent: Member, crossed: Int16Array | Genome | undefined, limit: number): Member | undefined {
    const { scope } = this;
    const { effort } = this.run;
    if (effort.isSpent) effort.end();
    scope.parent = parent;
    scope.ownTraits = undefined;
    const isMutated = this.happens(this.mutationRate);
    const genotype =
      this.mutation.mutate !== undefined
        ? this.mutateArray(isMutated, parent.genotype, crossed, limit)
        : this.editChild(isMutated, parent.genotype, crossed as Int16Array | undefined, limit);
    if (genotype === undefined) return undefined;
    const child = scope.memberOf(genotype, scope.ownTraits ?? parent.traits);
    child.origin = parent;
    return child;
  }

  /** A rate of 1 draws no random number. */
  private happens(rate: number): boolean {
    return rate === 1 || this.run.random.fraction() < rate;
  }

  private mutateArray(
    isMutated: boolean,
    parent: Genotype,
    crossed: Int16Array | Genome | undefined,
    limit: number,
  ): Genotype | undefined {
    const { mutate, name } = this.mutation;
    const genome =
      crossed === undefined
        ? this.run.details.copyGenome(parent)
        : Array.isArray(crossed)
          ? crossed
          : readGenes(crossed);
    const mutant = isMutated && mutate !== undefined ? mutate(genome) : genome;
    this.scope.parent = undefined;
    return this.evaluateArray(mutant, limit, name, parent);
  }

  private editChild(
    isMutated: boolean,
    parent: Genotype,
    crossed: Int16Array | undefined,
    limit: number,
  ): Genotype | undefined {
    const { editor, scope, mutation, improve } = this;
    const { scorer } = this.run;
    if (crossed === undefined) editor.openCopy(parent);
    else editor.open(crossed);
    if (isMutated && mutation.edit !== undefined) mutation.edit(editor);
    editor.close();
    scope.parent = undefined;
    if (improve !== undefined) return improve(readGenes(scorer.editedGenes(editor, mutation.name)));
    scope.activate();
    return scorer.evaluateEdits(editor, limit, mutation.name);
  }

  private evaluateArray(genome: Genome, limit: number, author: string, parent?: Genotype): Genotype | undefined {
    const { scorer } = this.run;
    if (this.improve !== undefined) return this.improve(readGenes(scorer.checked(genome, author)));
    this.scope.activate();
    return scorer.evaluateArray(genome, limit, author, parent);
  }
}

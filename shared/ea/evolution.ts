import type { Saw } from './algorithm.js';
import { Breeder, type BreederParts, type BreederSettings } from './breeder.js';
import type { Chosen } from './run/context.js';
import { Member } from './run/member.js';
import { bindFitness, bindReplacement, bindWeighting, type Fitness, type Replacement } from './run/operators.js';
import type { Run } from './run/run.js';
import type { Scope } from './run/scope.js';
import type { SearchSnapshot } from './run/series.js';

const NO_LIMIT = Number.POSITIVE_INFINITY;

export interface LoopSettings extends BreederSettings {
  population: number;
  saw: Saw | false;
  rescore: boolean;
}

export type EaParts = BreederParts & { [K in 'replacement' | 'weighting' | 'fitness']: Chosen<K> };

const nextMultiple = (count: number, period: number): number => (Math.floor(count / period) + 1) * period;

/** The one evolutionary loop, as docs/algorithms.md describes it. The caller decides when each generation is made. */
export class Evolution {
  /** The evaluations of the run that other algorithms have spent. They do not count towards this EA's periods. */
  foreignEvaluations = 0;
  private readonly run: Run;
  private readonly offspring: number;
  private readonly breeder: Breeder;
  private readonly replacement: Replacement;
  private readonly updateWeights: (best: Member) => void;
  private readonly fitness: Fitness | undefined;
  private nextWeightUpdate = NO_LIMIT;
  private nextFitnessUpdate = NO_LIMIT;

  constructor(
    private readonly settings: LoopSettings,
    parts: EaParts,
    readonly scope: Scope,
  ) {
    this.run = scope.run;
    this.offspring = settings.offspring;
    this.breeder = new Breeder(settings, parts, scope);
    this.replacement = bindReplacement(parts.replacement, scope);
    this.updateWeights = bindWeighting(parts.weighting, scope);
    this.fitness = bindFitness(parts.fitness, scope);
    if (settings.saw) this.nextWeightUpdate = settings.saw.period;
    if (this.fitness?.update) this.nextFitnessUpdate = this.fitness.period;
  }

  /** Describes the population and the weights to a recorder. */
  readonly snapshot = (): SearchSnapshot => ({
    population: this.scope.population.ranked,
    weights: this.settings.saw ? this.scope.weights.committed : undefined,
  });

  initialise(): void {
    const { population } = this.scope;
    while (population.ranked.length < this.settings.population) {
      const newcomer = this.breeder.create();
      this.run.record(newcomer.genotype);
      if (this.fitness) newcomer.score = this.fitness.score(newcomer);
      population.add(newcomer);
    }
    this.run.sampler?.offer(this.run.effort.evaluations, this.snapshot);
  }

  /** Makes one generation. The run ends within it if the evaluations are spent. */
  advance(): void {
    const { effort, sampler } = this.run;
    const { replace, survivors } = this.replacement;
    this.breeder.mate();
    if (replace !== undefined) this.offerInTurn(replace);
    else if (survivors !== undefined) this.offerTogether(survivors);
    const spent = effort.evaluations - this.foreignEvaluations;
    if (spent >= this.nextWeightUpdate) this.adaptWeights(spent);
    if (spent >= this.nextFitnessUpdate) this.adaptFitness(spent);
    if (sampler !== undefined) sampler.offer(effort.evaluations, this.snapshot);
  }

  /** Puts an individual from elsewhere in the run in the place of a rank, scored as this EA's own are. */
  insert({ genotype, traits }: Member, rank: number): void {
    const { details, effort } = this.run;
    this.scope.activate();
    const newcomer = new Member(details, genotype, details.scoreAgain(genotype), effort.evaluations, traits);
    if (this.fitness) newcomer.score = this.fitness.score(newcomer);
    this.scope.population.replace(rank, newcomer);
  }

  /** Steady-state replacement. */
  private offerInTurn(placeOf: (child: Member) => number | undefined): void {
    const { fitness } = this;
    const { population } = this.scope;
    const { ranked } = population;
    const { rejectsWorse } = this.replacement;
    for (let left = this.offspring; left > 0; left--) {
      const limit = rejectsWorse === true ? ranked[ranked.length - 1].score : NO_LIMIT;
      // A limit on the fitness says nothing about the penalty.
      const child = this.breeder.nextChild(fitness === undefined ? limit : NO_LIMIT);
      if (child === undefined) continue;
      if (fitness !== undefined) child.score = this.scoreChild(fitness, child);
      const rank = child.score > limit ? undefined : placeOf(child);
      child.origin = undefined;
      if (rank !== undefined) population.replace(rank, child);
      if (rank !== undefined || child.genotype.faultCount === 0) this.run.record(child.genotype);
    }
  }

  /** Generational replacement. Every child enters the trace, so a shorter run is the start of a longer one. */
  private offerTogether(survivorsOf: (children: Member[]) => Member[]): void {
    const children: Member[] = [];
    while (children.length < this.offspring) {
      const child = this.breeder.nextChild(NO_LIMIT) as Member;
      this.run.record(child.genotype);
      if (this.fitness !== undefined) child.score = this.fitness.score(child);
      children.push(child);
    }
    this.scope.population.succeed(children, survivorsOf);
    for (const child of children) child.origin = undefined;
  }

  /** A solution is recorded first, since the fitness function may spend the run's last evaluations. */
  private scoreChild(fitness: Fitness, child: Member): number {
    if (child.genotype.faultCount === 0) this.run.record(child.genotype);
    return fitness.score(child);
  }

  private adaptWeights(spent: number): void {
    const { period, decay = 0 } = this.settings.saw as Saw;
    const { population, weights } = this.scope;
    const { values } = weights;
    this.nextWeightUpdate = nextMultiple(spent, period);
    if (decay > 0) for (let at = 0; at < values.length; at++) values[at] = 1 + (values[at] - 1) * (1 - decay);
    this.updateWeights(population.ranked[0]);
    if (!this.settings.rescore) return;
    for (const member of population.ranked) member.penalty = this.run.details.scoreAgain(member.genotype);
    this.rankAgain();
  }

  private adaptFitness(spent: number): void {
    const { period, update } = this.fitness as Fitness;
    this.nextFitnessUpdate = nextMultiple(spent, period);
    update?.(this.scope.population.ranked[0]);
    this.rankAgain();
  }

  private rankAgain(): void {
    const { population } = this.scope;
    for (const member of population.ranked) member.score = this.fitness ? this.fitness.score(member) : member.penalty;
    population.rankAgain();
  }
}

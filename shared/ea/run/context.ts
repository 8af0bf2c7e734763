import type { Csp } from '../../csp/csp.js';
import { weigh } from '../../search/evaluators/evaluator.js';
import type {
  Ea,
  EaSettings,
  Individual,
  PartialAssignment,
  PluginContext,
  Traits,
} from '../../search/parts/context.js';
import { type Genome, type Penalty, type Representation, randomGenome } from '../../search/parts/genome.js';
import { type ParameterSet, type ParameterValue, withDefaults } from '../../search/parts/parameters.js';
import type { Kind, PartOf, Plugin } from '../../search/parts/part.js';
import type { ReusableAssignment } from '../../search/parts/partial-assignment.js';
import type { SearchState } from '../../search/state/search-state.js';
import type { Random } from '../../support/random.js';
import type { Genotype } from './genotype.js';
import type { InstanceView } from './instance-view.js';
import { callPlugin, PluginError } from './plugin-error.js';
import type { Run } from './run.js';
import type { Scope } from './scope.js';
import { recordOwnSeries } from './series.js';

/** A part as an algorithm uses it. */
export interface Chosen<K extends Kind = Kind> {
  part: PartOf<K>;
  parameters: Record<string, ParameterValue>;
  isPlugin: boolean;
}

type AnyChosen = Omit<Chosen, 'part'> & { part: Plugin };
type Values = Readonly<Record<string, ParameterValue>>;
type Lists = readonly (readonly number[])[];
type Callee = Pick<Plugin, 'name' | 'parameters' | 'state'>;

const copyOf = (lists: Lists): Lists => lists.map((list) => list.slice());

function areSame(a: Values, b: Values): boolean {
  for (const name in a) if (a[name] !== b[name]) return false;
  for (const name in b) if (a[name] !== b[name]) return false;
  return true;
}

/** What one part sees of one run. Its functions are bound, since parts destructure it. */
export class Context implements PluginContext {
  /** `neighbours` is an own member, so that it survives `{...context}`, but it is built only if it is used. */
  private static readonly NEIGHBOURS: PropertyDescriptor = {
    enumerable: true,
    get(this: Context): Lists {
      this.#neighbours ??= copyOf(this.#run.setup.graph.neighbours);
      return this.#neighbours;
    },
  };

  readonly csp: Csp;
  readonly random: Random;
  readonly representation: Representation;
  readonly penalty: Penalty;
  state: unknown = undefined;
  declare readonly neighbours: Lists;

  readonly #run: Run;
  readonly #scope: Scope;
  readonly #isSolver: boolean;
  readonly #owner: Plugin;
  readonly #view: InstanceView | undefined;
  #neighbours: Lists | undefined;
  #scopes: Lists | undefined;
  #weights: Float64Array | undefined;
  #partialAssignment: ReusableAssignment | undefined;
  #callees: Map<Callee, { given: Values; context: Context }> | undefined;

  /** `owner` is the part that the spec names. It has a `view` if it is a plug-in. */
  constructor(
    scope: Scope,
    owner: Plugin,
    view: InstanceView | undefined,
    readonly parameters: Values,
  ) {
    const { run } = scope;
    this.#run = run;
    this.#scope = scope;
    this.#isSolver = owner.kind === 'solver';
    this.#owner = owner;
    this.#view = view;
    this.csp = view?.csp ?? run.setup.csp;
    this.random = run.random;
    this.representation = run.setup.representation;
    this.penalty = run.setup.penalty;
    Object.defineProperty(this, 'neighbours', Context.NEIGHBOURS);
  }

  /** Makes the part's state, and forgets the states of the parts that it has called. */
  static reset(context: Context): void {
    const part = context.#owner;
    context.#callees = undefined;
    context.state = undefined;
    if (typeof part.state !== 'function') return;
    context.state = callPlugin(part.name, () => part.state?.(context as PluginContext<ParameterSet, undefined>));
  }

  get scopes(): Lists {
    this.#scopes ??= copyOf(this.#run.setup.graph.scopes);
    return this.#scopes;
  }

  get population(): readonly Individual[] {
    return this.#scope.population.snapshot;
  }

  get parent(): Individual {
    const { parent } = this.#scope;
    if (parent !== undefined) return parent;
    throw new PluginError(this.#owner.name, 'asked for a parent or its traits, which only a mutation in an EA has');
  }

  get traits(): Traits {
    const { traits } = this.parent;
    this.#scope.ownTraits ??= { ...traits };
    return this.#scope.ownTraits;
  }

  get weights(): Float64Array {
    const { kind, name } = this.#owner;
    const { weights } = this.#scope;
    this.#weights ??= kind === 'weighting' || kind === 'solver' ? weights.values : weights.copyFor(name);
    return this.#weights;
  }

  get search(): SearchState {
    return this.#run.searchState ?? this.#run.searchFor(this.#isSolver);
  }

  get evaluations(): number {
    return this.#run.effort.evaluations;
  }

  get maxEvaluations(): number {
    const { seesBudget, name } = this.#scope.solver ?? this.#owner;
    const { maxEvaluations, visibleMaxEvaluations = maxEvaluations } = this.#run.budget;
    if (seesBudget) return visibleMaxEvaluations;
    throw new PluginError(name, 'read maxEvaluations, and for that it must declare seesBudget: true');
  }

  readonly conflict = (i: number, a: number, j: number, b: number): boolean => {
    const { effort, setup } = this.#run;
    this.#view?.needBinary('conflict');
    effort.checks++;
    effort.uncounted = true;
    return setup.graph.conflict(i, a, j, b);
  };

  readonly randomGenome = (): Genome => {
    const call = this.#scope.localSearch;
    const start = call?.evaluationsAtStart === this.evaluations ? call.start : undefined;
    if (call) call.start = undefined;
    return start ?? randomGenome(this.representation, this.#run.setup.csp, this.random);
  };

  readonly evaluate = (genome: readonly number[]): number => {
    // A local search must remember its best genome, and not just the run's.
    if (this.#scope.localSearch !== undefined) return this.assess(genome).faultCount;
    const { effort, scorer } = this.#run;
    this.#beginEvaluation();
    const faultCount = scorer.countFaults(genome, this.#owner.name, this.#record);
    if (effort.isOver) effort.end();
    return faultCount;
  };

  readonly assess = (genome: readonly number[]): Individual => {
    const { effort, scorer } = this.#run;
    const scope = this.#scope;
    this.#beginEvaluation();
    scope.activate();
    const genotype = scorer.assess(genome, this.#owner.name);
    const member = scope.memberOf(genotype);
    this.#run.record(genotype);
    const call = scope.localSearch;
    if (call && !(call.best && call.best.faultCount < genotype.faultCount)) call.best = genotype;
    if (effort.isOver) effort.end();
    // A solver changes its weights whenever it likes, without the evaluator's knowledge.
    const weights = this.#isSolver ? scope.weights.valuesIfUsed : undefined;
    if (weights) member.score = member.penalty = weigh(member.faults, weights);
    return member;
  };

  readonly createEa = (settings: EaSettings = {}): Ea => {
    const { createEa } = this.#run.options;
    if (this.#isSolver && createEa) return createEa(this.#run, settings, this.#scope.solver ?? this.#owner);
    throw new PluginError(this.#owner.name, 'called createEa, which only a solver may do');
  };

  readonly record = (name: string, value: number): void => {
    const { recorder } = this.#run.options;
    if (recorder !== undefined) recordOwnSeries(recorder, this.evaluations, name, value);
  };

  readonly emptyAssignment = (): PartialAssignment => {
    const { effort, setup } = this.#run;
    this.#partialAssignment ??= effort.untimed(() => setup.partialAssignment);
    const partialAssignment = this.#partialAssignment;
    partialAssignment.clear(effort);
    if (this.#owner.kind !== 'decoder') effort.uncounted = true;
    return partialAssignment;
  };

  readonly contextFor = <Q extends ParameterSet, S>(part: Callee, given: object = {}): PluginContext<Q, S> => {
    this.#callees ??= new Map();
    const earlier = this.#callees.get(part);
    let context = earlier?.context;
    if (!earlier || !areSame(earlier.given, given as Values)) {
      context = new Context(this.#scope, this.#owner, this.#view, withDefaults(part, given));
      context.state = earlier ? earlier.context.state : part.state?.(context as PluginContext<ParameterSet, undefined>);
      this.#callees.set(part, { given: { ...given } as Values, context });
    }
    return context as unknown as PluginContext<Q, S>;
  };

  readonly #record = (best: Genotype): void => this.#run.record(best);

  #beginEvaluation(): void {
    const { effort } = this.#run;
    if (effort.isOver) effort.end();
    if (this.#isSolver === true) effort.implyStep();
  }
}

/** Makes a part's context without its state. A plug-in sees its own copy of the instance. */
export function bareContextOf({ part, parameters, isPlugin }: AnyChosen, scope: Scope): Context {
  const view = isPlugin ? scope.run.setup.viewFor(scope.solver ?? part) : undefined;
  // A spread would give each run's parameters a shape of their own, which makes reading them slower.
  return new Context(scope, part, view, Object.freeze(Object.fromEntries(Object.entries(parameters))));
}

export function contextOf(chosen: AnyChosen, scope: Scope): Context {
  const context = bareContextOf(chosen, scope);
  Context.reset(context);
  return context;
}

import type { Csp } from '../../csp/csp.js';
import { weigh } from '../../search/evaluators/evaluator.js';
import type { Individual, PartialAssignment, PluginContext, Traits } from '../../search/parts/context.js';
import { type Genome, type Penalty, type Representation, randomGenome } from '../../search/parts/genome.js';
import { type ParameterSet, type ParameterValue, withDefaults } from '../../search/parts/parameters.js';
import type { Plugin } from '../../search/parts/part.js';
import type { SearchState } from '../../search/state/search-state.js';
import type { Random } from '../../support/random.js';
import type { InstanceView } from './instance-view.js';
import type { Member } from './member.js';
import { PluginError } from './plugin-error.js';
import type { Run } from './run.js';

type Values = Readonly<Record<string, ParameterValue>>;
type Lists = readonly (readonly number[])[];
type Callee = Pick<Plugin, 'name' | 'parameters' | 'state'>;

const copyOf = (lists: Lists): Lists => lists.map((list) => list.slice());

function areSame(a: Values, b: Values): boolean {
  for (const name in a) if (a[name] !== b[name]) return false;
  for (const name in b) if (a[name] !== b[name]) return false;
  return true;
}

/** What one part sees of one run. Its functions are bound, since parts take them apart from it. */
export class Context implements PluginContext {
  /** An own member, so that it survives `{...context}`, but made only if it is used. */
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
  readonly #owner: Plugin;
  readonly #view: InstanceView | undefined;
  #neighbours: Lists | undefined;
  #scopes: Lists | undefined;
  #weights: Float64Array | undefined;
  #callees: Map<Callee, { given: Values; context: Context }> | undefined;

  /** `owner` is the part that the spec names. It has a `view` if it is a plug-in. */
  constructor(
    run: Run,
    owner: Plugin,
    view: InstanceView | undefined,
    readonly parameters: Values,
  ) {
    this.#run = run;
    this.#owner = owner;
    this.#view = view;
    this.csp = view?.csp ?? run.setup.csp;
    this.random = run.random;
    this.representation = run.setup.representation;
    this.penalty = run.setup.penalty;
    Object.defineProperty(this, 'neighbours', Context.NEIGHBOURS);
  }

  get scopes(): Lists {
    this.#scopes ??= copyOf(this.#run.setup.graph.scopes);
    return this.#scopes;
  }

  get population(): readonly Individual[] {
    return this.#run.inLoop().population.snapshot;
  }

  get parent(): Individual {
    const { parent } = this.#run.inLoop();
    if (parent) return parent;
    throw new PluginError(this.#owner.name, 'asked for a parent or its traits, which only a mutation in an EA has');
  }

  get traits(): Traits {
    const { traits } = this.parent;
    this.#run.ownTraits ??= { ...traits };
    return this.#run.ownTraits;
  }

  get weights(): Float64Array {
    const { kind, name } = this.#owner;
    const run = this.#run.inLoop();
    this.#weights ??= kind === 'weighting' || kind === 'solver' ? run.weights : run.lendWeights(name);
    return this.#weights;
  }

  get search(): SearchState {
    return this.#run.inLoop().searchFor(this.#owner.kind === 'solver');
  }

  get evaluations(): number {
    return this.#run.effort.evaluations;
  }

  get maxEvaluations(): number {
    if (this.#owner.seesBudget) return this.#run.budget.maxEvaluations;
    throw new PluginError(this.#owner.name, 'read maxEvaluations, and for that it must declare seesBudget: true');
  }

  readonly conflict = (i: number, a: number, j: number, b: number): boolean => {
    const { effort, setup } = this.#run;
    this.#view?.needBinary('conflict');
    effort.checks++;
    effort.uncounted = true;
    return setup.graph.conflict(i, a, j, b);
  };

  readonly randomGenome = (): Genome => randomGenome(this.representation, this.#run.setup.csp, this.random);

  readonly evaluate = (genome: readonly number[]): number => this.#spend(genome).faultCount;

  readonly assess = (genome: readonly number[]): Individual => {
    const member = this.#spend(genome);
    // A solver changes the weights whenever it likes, without the evaluator's knowledge.
    if (this.#owner.kind === 'solver') member.penalty = weigh(this.#run.faultsOf(member), this.weights);
    return member;
  };

  readonly emptyAssignment = (): PartialAssignment => {
    const { partialAssignment } = this.#run.setup;
    partialAssignment.clear(this.#run.effort);
    if (this.#owner.kind !== 'decoder') this.#run.effort.uncounted = true;
    return partialAssignment;
  };

  readonly contextFor = <Q extends ParameterSet, S>(part: Callee, given: object = {}): PluginContext<Q, S> => {
    this.#callees ??= new Map();
    const earlier = this.#callees.get(part);
    let context = earlier?.context;
    if (!earlier || !areSame(earlier.given, given as Values)) {
      context = new Context(this.#run, this.#owner, this.#view, withDefaults(part, given));
      context.state = earlier ? earlier.context.state : part.state?.(context as PluginContext<ParameterSet, undefined>);
      this.#callees.set(part, { given: { ...given } as Values, context });
    }
    return context as unknown as PluginContext<Q, S>;
  };

  #spend(genome: readonly number[]): Member {
    const run = this.#run.inLoop();
    if (run.effort.isOver) run.effort.end();
    if (this.#owner.kind === 'solver') run.effort.implyStep();
    const member = run.evaluate(genome as Genome, Number.POSITIVE_INFINITY, this.#owner.name) as Member;
    run.record(member);
    if (run.effort.isOver) run.effort.end();
    return member;
  }
}

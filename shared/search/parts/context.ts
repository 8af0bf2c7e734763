import type { Assignment, Csp } from '../../csp/csp.js';
import type { Random } from '../../support/random.js';
import type { SearchState } from '../state/search-state.js';
import type { Genome, Penalty, Representation } from './genome.js';
import type { ParameterSet, ParameterValue, ValuesOf } from './parameters.js';

/** An evaluated genome. A part may keep it, and looking at it costs no evaluation. Its lists must not be changed. */
export interface Individual {
  readonly genome: readonly number[];
  /** A value index for each variable, or -1 where the decoder found none. */
  readonly assignment: Assignment;
  /** The weighted penalty, under the weights of the time when the individual was last scored. */
  readonly penalty: number;
  /** The number that individuals are ranked by: `penalty`, unless the algorithm has a fitness function. Lower is better. */
  readonly fitness: number;
  /** A child's parents, during the call of `replace` or `survivors` that offers it. Empty at any other time. */
  readonly parents: readonly Individual[];
  /** The constraints or variables that count in its penalty, ascending. They are indices into `weights`. */
  readonly faults: readonly number[];
  /** The variables that are unassigned or in a violated constraint, ascending. */
  readonly conflicted: readonly number[];
  readonly traits: Readonly<Traits>;
  /** The length of `faults`, which is the unweighted penalty. */
  readonly faultCount: number;
  /** The length of `conflicted`. */
  readonly conflictedCount: number;
  /** Gives `faults[random.below(faults.length)]`, without building the list. */
  randomFault(): number;
  /** Gives `conflicted[random.below(conflicted.length)]`, without building the list. */
  randomConflicted(): number;
}

/** Numbers that a child inherits beside its genome, such as a mutation rate of its own. */
export type Traits = Record<string, number | undefined>;

/** An assignment that a decoder builds, one variable at a time. */
export interface PartialAssignment {
  /** A value index for each variable, or -1 for one without a value. */
  readonly values: Assignment;
  /** Whether the value violates no constraint whose variables would then all be assigned. */
  fits(variable: number, value: number): boolean;
  /** How many values of the other unsettled variables fit now, and would not after this one. */
  valuesTaken(variable: number, value: number): number;
  /** Gives an unsettled variable its value for good, or with -1 leaves it unassigned. */
  settle(variable: number, value: number): void;
}

/** A built-in by name, a built-in with parameters, a part itself, or a part and its parameters. */
type PartSetting<K extends string> =
  | string
  | ({ name: string; kind?: undefined } & Record<string, ParameterValue | undefined>)
  | { kind: K; name: string }
  | readonly [{ kind: K; name: string }, Record<string, ParameterValue>];

type PartKeys = 'initialisation' | 'selection' | 'crossover' | 'mutation' | 'replacement' | 'weighting' | 'fitness';

/** The keys of an EA in a spec, with the same defaults. The representation, penalty and decoder are the solver's. */
export type EaSettings = { [K in PartKeys]?: PartSetting<K> } & {
  population?: number;
  offspring?: number;
  bias?: number;
  crossoverRate?: number;
  mutationRate?: number;
  saw?: boolean | { period?: number; increment?: number; decay?: number };
  rescore?: boolean;
  localSearch?: PartSetting<'solver'>;
  localSteps?: number;
};

/** The built-in EA, under the control of a solver. */
export interface Ea {
  /** The individuals, best first. */
  readonly population: readonly Individual[];
  /** Makes one generation, which is one step of the run. When the run is over, it throws: let that pass. */
  step(): void;
  /** Puts an individual of this run in the place of the one with that rank, by default the worst. Costs no evaluation. */
  insert(individual: Individual, rank?: number): void;
}

/** All that a part can see of its run. */
export interface PluginContext<P extends ParameterSet = ParameterSet, State = unknown> {
  /** The run's generator. Use it instead of `Math.random()`, or the run cannot be repeated. */
  readonly random: Random;
  readonly parameters: ValuesOf<P>;
  /** What the part's `state` function made for this run. */
  readonly state: State;
  readonly representation: Representation;
  readonly penalty: Penalty;

  readonly csp: Csp;
  /** For each variable, those that share a constraint with it. */
  readonly neighbours: readonly (readonly number[])[];
  /** For each constraint, its variables. */
  readonly scopes: readonly (readonly number[])[];
  /** Whether value index `a` of variable `i` conflicts with value index `b` of variable `j`. Costs no evaluation. */
  conflict(i: number, a: number, j: number, b: number): boolean;

  /** The individuals, best first. The list is empty in a solver. */
  readonly population: readonly Individual[];
  /** In a mutation: the individual that the child was copied from, or its first parent. */
  readonly parent: Individual;
  /** In a mutation: the child's traits, which start as its parent's. */
  readonly traits: Traits;
  /** One weight for each constraint or variable, starting at 1. Only a weighting or a solver may change them. */
  readonly weights: Float64Array;
  /** An assignment to improve move by move, in a solver or a mutation. It counts what it is asked. */
  readonly search: SearchState;
  /** The evaluations spent so far. */
  readonly evaluations: number;
  /** The budget, or Infinity. Only a part that declares `seesBudget` may read it. */
  readonly maxEvaluations: number;

  /** Draws a uniform genome. In a `localSearch`, the first call gives the genome to improve. */
  randomGenome(): Genome;
  /**
   * The genome's unweighted penalty, at the cost of one evaluation. When the run is over, it throws to end the
   * part's call: let that pass.
   */
  evaluate(genome: readonly number[]): number;
  /** As `evaluate`, but gives the whole individual, with its weighted penalty and its faults. */
  assess(genome: readonly number[]): Individual;
  /** In a solver: creates the built-in EA and evaluates its initial population. */
  createEa(settings?: EaSettings): Ea;
  /** Adds a point to a series under `inspect`, and does nothing in a sweep. */
  record(name: string, value: number): void;
  /** Gives a decoder an assignment to build. It is valid until the next call. */
  emptyAssignment(): PartialAssignment;
  /** The context for calling another part: with its defaults or these parameters, and its own state. */
  contextFor<Q extends ParameterSet, S>(
    part: { name: string; parameters?: Q; state?(context: never): S },
    parameters?: Partial<ValuesOf<NoInfer<Q>>>,
  ): PluginContext<Q, S>;
}

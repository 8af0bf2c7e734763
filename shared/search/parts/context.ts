import type { Assignment, Csp } from '../../csp/csp.js';
import type { Random } from '../../support/random.js';
import type { SearchState } from '../state/search-state.js';
import type { Genome, Penalty, Representation } from './genome.js';
import type { ParameterSet, ValuesOf } from './parameters.js';

/** An evaluated genome. Its lists never change, so a part may keep it, and looking at it costs no evaluation. */
export interface Individual {
  readonly genome: readonly number[];
  /** A value number for each variable, or -1 where the decoder found none. */
  readonly assignment: Assignment;
  /** Under the weights of the time when it was last scored. */
  readonly penalty: number;
  /** The number that it is ranked by: `penalty`, unless the algorithm has a fitness function. Lower is better. */
  readonly fitness: number;
  /** A child's parents, during the call of `replace` or `survivors` that offers it. Empty at any other time. */
  readonly parents: readonly Individual[];
  /** What counts in its penalty, ascending: constraints or variables. These are places in `weights`. */
  readonly faults: readonly number[];
  /** The variables that are unassigned or in a violated constraint, ascending. */
  readonly conflicted: readonly number[];
  readonly traits: Readonly<Traits>;
}

/** Numbers that a child inherits beside its genome, such as a mutation rate of its own. */
export type Traits = Record<string, number | undefined>;

/** An assignment that a decoder builds, one variable at a time. */
export interface PartialAssignment {
  /** -1 for a variable without a value. */
  readonly values: Assignment;
  /** Whether the value violates no constraint whose variables would then all be assigned. */
  fits(variable: number, value: number): boolean;
  /** How many values of the other unsettled variables fit now, and would not after this one. */
  valuesTaken(variable: number, value: number): number;
  /** Gives an unsettled variable its value for good, or with -1 leaves it unassigned. */
  settle(variable: number, value: number): void;
}

/** All that a part can see of its run. */
export interface PluginContext<P extends ParameterSet = ParameterSet, State = unknown> {
  /** The run's generator. A part that takes chance from anywhere else cannot be repeated. */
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
  /** Whether value number `a` of variable `i` conflicts with value number `b` of variable `j`. Costs no evaluation. */
  conflict(i: number, a: number, j: number, b: number): boolean;

  /** Best first. Empty in a solver. */
  readonly population: readonly Individual[];
  /** In a mutation: the individual that the child was copied from, or its first parent. */
  readonly parent: Individual;
  /** In a mutation: the child's traits, which start as its parent's. */
  readonly traits: Traits;
  /** One for each constraint or variable, from 1. Only a weighting or a solver may change them. */
  readonly weights: Float64Array;
  /** An assignment to improve move by move, in a solver or a mutation. It counts what it is asked. */
  readonly search: SearchState;
  /** Spent so far. */
  readonly evaluations: number;
  /** Only for a part that declares `seesBudget`. */
  readonly maxEvaluations: number;

  /** A uniform genome. */
  randomGenome(): Genome;
  /**
   * The genome's unweighted penalty, at the cost of one evaluation. When the run is over, it throws to end the
   * part's call: let that pass.
   */
  evaluate(genome: readonly number[]): number;
  /** As `evaluate`, but gives the whole individual, with its weighted penalty and its faults. */
  assess(genome: readonly number[]): Individual;
  /** For a decoder. It is valid until the next call. */
  emptyAssignment(): PartialAssignment;
  /** The context for calling another part: with its defaults or these parameters, and its own state. */
  contextFor<Q extends ParameterSet, S>(
    part: { name: string; parameters?: Q; state?(context: never): S },
    parameters?: Partial<ValuesOf<NoInfer<Q>>>,
  ): PluginContext<Q, S>;
}

import type { Assignment } from '../../csp/csp.js';
import type { Individual, PluginContext } from './context.js';
import type { EditableGenome } from './editable-genome.js';
import { type Genome, REPRESENTATIONS, type Representation } from './genome.js';
import type { ParameterSet } from './parameters.js';

// The parts that ship with sawsweep and the plug-ins that users write have the same interface.

interface Declaration<P extends ParameterSet, State> {
  /** The name that a spec uses for the part. */
  name: string;
  /** A part that names no representation serves both. */
  representation?: Representation;
  /** The only kind of problem that the part can run on. */
  problem?: 'colouring';
  parameters?: P;
  /** Makes `context.state`, anew for each run. */
  state?(context: PluginContext<P, undefined>): State;
  /** The part reads `csp.clauses` and `csp.relations` as well as `csp.constraints`. */
  anyArity?: boolean;
  /** The part reads `context.maxEvaluations`, so its runs are not reused under another budget. */
  seesBudget?: boolean;
}

export interface InitialisationPlugin<P extends ParameterSet = ParameterSet, State = unknown>
  extends Declaration<P, State> {
  kind: 'initialisation';
  /** Makes one genome of the initial population. */
  create(context: PluginContext<P, State>): Genome;
}

export interface SelectionPlugin<P extends ParameterSet = ParameterSet, State = unknown> extends Declaration<P, State> {
  kind: 'selection';
  /** Gives the rank of one parent. Rank 0 is the best. */
  select(population: readonly Individual[], context: PluginContext<P, State>): number;
}

export interface CrossoverPlugin<P extends ParameterSet = ParameterSet, State = unknown> extends Declaration<P, State> {
  kind: 'crossover';
  /** The number of parents. Default 2. */
  parents?: number;
  /** The number of children. The default is the number of parents. */
  children?: number;
  /** Gets copies of the parents' genomes, which it may change and return. */
  cross(parents: Genome[], context: PluginContext<P, State>): Genome[];
}

export interface MutationPlugin<P extends ParameterSet = ParameterSet, State = unknown> extends Declaration<P, State> {
  kind: 'mutation';
  /** Changes the child in place. No genome is copied, so the cost follows the number of changed genes. */
  edit?(child: EditableGenome, context: PluginContext<P, State>): void;
  /** The other form: it gets a copy of the genome, which it may change and return. If a part has both, this one is used. */
  mutate?(genome: Genome, context: PluginContext<P, State>): Genome;
}

/** A replacement has either `replace` or `survivors`. */
export interface ReplacementPlugin<P extends ParameterSet = ParameterSet, State = unknown>
  extends Declaration<P, State> {
  kind: 'replacement';
  /** Steady state, for each child in turn: the rank of the individual that it replaces, or undefined. */
  replace?(child: Individual, population: readonly Individual[], context: PluginContext<P, State>): number | undefined;
  /** `replace` never takes a child that is worse than the worst, so such a child need not be scored to the end. */
  rejectsWorse?: boolean;
  /** Generational, after all children are evaluated: the next population. Both lists are ranked, best first. */
  survivors?(
    children: readonly Individual[],
    population: readonly Individual[],
    context: PluginContext<P, State>,
  ): readonly Individual[];
}

export interface DecoderPlugin<P extends ParameterSet = ParameterSet, State = unknown> extends Declaration<P, State> {
  kind: 'decoder';
  /** Gives a value index for each variable, or -1 to leave it unassigned. */
  decode(order: readonly number[], context: PluginContext<P, State>): Assignment;
}

export interface WeightingPlugin<P extends ParameterSet = ParameterSet, State = unknown> extends Declaration<P, State> {
  kind: 'weighting';
  /** Changes `context.weights`, once in each period of SAW. */
  update(best: Individual, context: PluginContext<P, State>): void;
}

export interface FitnessPlugin<P extends ParameterSet = ParameterSet, State = unknown> extends Declaration<P, State> {
  kind: 'fitness';
  /** The number that individuals are ranked by. Lower is better. */
  score(individual: Individual, context: PluginContext<P, State>): number;
  /** Changes the part's state, once in each `period`. The population is then scored again. */
  update?(best: Individual, context: PluginContext<P, State>): void;
  /** The evaluations between two updates, or a function that gives them when a run starts. Default 250. */
  period?: number | ((context: PluginContext<P, State>) => number);
}

export interface SolverPlugin<P extends ParameterSet = ParameterSet, State = unknown> extends Declaration<P, State> {
  kind: 'solver';
  /** Evaluates until that ends the run, at a solution or at the budget. Returning earlier gives up. */
  solve(context: PluginContext<P, State>): void;
}

export type Plugin =
  | InitialisationPlugin
  | SelectionPlugin
  | CrossoverPlugin
  | MutationPlugin
  | ReplacementPlugin
  | DecoderPlugin
  | WeightingPlugin
  | FitnessPlugin
  | SolverPlugin;

/** A part's kind is also its key in a spec. */
export type Kind = Plugin['kind'];

export type PartOf<K extends Kind> = Extract<Plugin, { kind: K }>;

/** The loaded plug-ins, by name. */
export type Plugins = ReadonlyMap<string, Plugin>;

/** A part has one of the functions of its kind. */
export const FUNCTIONS: Record<Kind, readonly string[]> = {
  initialisation: ['create'],
  selection: ['select'],
  crossover: ['cross'],
  mutation: ['mutate', 'edit'],
  replacement: ['replace', 'survivors'],
  decoder: ['decode'],
  weighting: ['update'],
  solver: ['solve'],
  fitness: ['score'],
};

export const KINDS = Object.keys(FUNCTIONS) as Kind[];

/** The function of `sawsweep/plugin` that makes a part of this kind. */
export const definerOf = (kind: Kind): string => `define${kind[0].toUpperCase()}${kind.slice(1)}`;

export const parentsOf = (crossover: CrossoverPlugin): number => crossover.parents ?? 2;

export const childrenOf = (crossover: CrossoverPlugin): number => crossover.children ?? parentsOf(crossover);

export function representationsOf({ representation }: Pick<Plugin, 'representation'>): readonly Representation[] {
  return representation ? [representation] : REPRESENTATIONS;
}

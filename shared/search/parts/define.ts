import type { Representation } from './genome.js';
import type { ParameterSet } from './parameters.js';
import type {
  CrossoverPlugin,
  DecoderPlugin,
  FitnessPlugin,
  InitialisationPlugin,
  MutationPlugin,
  ReplacementPlugin,
  SelectionPlugin,
  SolverPlugin,
  WeightingPlugin,
} from './part.js';

/** Programs written against the first release may rely on `representation` being present in these kinds' types. */
type Typed<Part> = Part & { representation: Representation };

// These functions only tag their argument and infer its types.

export function defineInitialisation<const P extends ParameterSet, State = unknown>(
  plugin: Omit<InitialisationPlugin<P, State>, 'kind'>,
): InitialisationPlugin<P, State> {
  return { ...plugin, kind: 'initialisation' };
}

export function defineSelection<const P extends ParameterSet, State = unknown>(
  plugin: Omit<SelectionPlugin<P, State>, 'kind'>,
): SelectionPlugin<P, State> {
  return { ...plugin, kind: 'selection' };
}

export function defineCrossover<const P extends ParameterSet, State = unknown>(
  plugin: Omit<CrossoverPlugin<P, State>, 'kind'>,
): Typed<CrossoverPlugin<P, State>> {
  return { ...plugin, kind: 'crossover' } as Typed<CrossoverPlugin<P, State>>;
}

/** A mutation that certainly has the function of this name. */
export type MutationWith<Form extends 'edit' | 'mutate', P extends ParameterSet, State> = MutationPlugin<P, State> &
  Required<Pick<MutationPlugin<P, State>, Form>>;

export function defineMutation<const P extends ParameterSet, State = unknown>(
  plugin: Omit<MutationWith<'edit', P, State>, 'kind'>,
): Typed<MutationWith<'edit', P, State>>;
export function defineMutation<const P extends ParameterSet, State = unknown>(
  plugin: Omit<MutationWith<'mutate', P, State>, 'kind'>,
): Typed<MutationWith<'mutate', P, State>>;
export function defineMutation(plugin: object): object {
  return { ...plugin, kind: 'mutation' };
}

export function defineReplacement<const P extends ParameterSet, State = unknown>(
  plugin: Omit<ReplacementPlugin<P, State>, 'kind'>,
): ReplacementPlugin<P, State> {
  return { ...plugin, kind: 'replacement' };
}

export function defineDecoder<const P extends ParameterSet, State = unknown>(
  plugin: Omit<DecoderPlugin<P, State>, 'kind'>,
): DecoderPlugin<P, State> {
  return { ...plugin, kind: 'decoder' };
}

export function defineWeighting<const P extends ParameterSet, State = unknown>(
  plugin: Omit<WeightingPlugin<P, State>, 'kind'>,
): WeightingPlugin<P, State> {
  return { ...plugin, kind: 'weighting' };
}

export function defineFitness<const P extends ParameterSet, State = unknown>(
  plugin: Omit<FitnessPlugin<P, State>, 'kind'>,
): FitnessPlugin<P, State> {
  return { ...plugin, kind: 'fitness' };
}

export function defineSolver<const P extends ParameterSet, State = unknown>(
  plugin: Omit<SolverPlugin<P, State>, 'kind'>,
): Typed<SolverPlugin<P, State>> {
  return { ...plugin, kind: 'solver' } as Typed<SolverPlugin<P, State>>;
}

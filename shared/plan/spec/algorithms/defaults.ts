import { type EvolutionaryAlgorithm, isPlugin, nameOf, type PartUse, type PluginUse } from '../../../ea/algorithm.js';
import { EA_KEYS, hasEffect, OPTIONAL_KEY_LIST, PART_KEY_LIST } from '../../../ea/keys.js';
import { PAPER_BIAS, PAPER_MUTATION, PAPER_SAW } from '../../../ea/paper.js';
import { DEFAULT_CROSSOVER } from '../../../ea/parts.js';
import { childrenOf, type PartOf } from '../../../search/parts/part.js';
import { SpecError, type SpecPath } from '../source.js';
import { builtInChoice, type Choice, inheriting } from './choices.js';
import type { Combination } from './combinations.js';

const isBuiltIn = (use: PartUse | undefined, name: string): boolean =>
  use !== undefined && !isPlugin(use) && nameOf(use) === name;

/** The optional settings that a manifest holds: those that have an effect and differ from their defaults. */
export function optionalSettings(required: object, requested: Record<string, unknown>): Partial<EvolutionaryAlgorithm> {
  const kept: Record<string, unknown> = {};
  for (const [name, key] of OPTIONAL_KEY_LIST) {
    const value = requested[name] ?? key.default;
    const isDefault = key.type === 'part' ? isBuiltIn(value as PartUse, String(key.default)) : value === key.default;
    if ((key.alwaysStored || !isDefault) && hasEffect(key, { ...required, ...kept })) kept[name] = value;
  }
  return kept;
}

function crossoverOf(
  { base, representation, crossover }: Combination,
  population: number,
): Choice<PartOf<'crossover'>> {
  if (population === 1) return builtInChoice('crossover', 'none');
  const inherits = base?.representation === representation && base.population > 1;
  return crossover ?? builtInChoice('crossover', inherits ? nameOf(base.crossover) : DEFAULT_CROSSOVER[representation]);
}

function selectionOf(combination: Combination, path: SpecPath): Pick<EvolutionaryAlgorithm, 'bias' | 'selection'> {
  if (!combination.selection) return { bias: combination.bias ?? PAPER_BIAS };
  const selection = inheriting(combination.selection, 'bias', combination.bias, [...path, 'bias']);
  if (isBuiltIn(selection, 'ranking')) return { bias: Number((selection as PluginUse).parameters.bias) };
  return { bias: PAPER_BIAS, selection };
}

/** Naming a weighting turns SAW on, unless `saw` or the paper's experiment says otherwise. */
function weightingOf(combination: Combination, path: SpecPath): Pick<EvolutionaryAlgorithm, 'saw' | 'weighting'> {
  const given =
    combination.saw ?? (combination.base ? combination.base.saw && {} : combination.weighting !== undefined && {});
  if (!given) return { saw: false };
  const { period = PAPER_SAW.period, increment, decay }: NonNullable<Exclude<Combination['saw'], false>> = given;
  const saw = { period, increment: increment ?? PAPER_SAW.increment, ...(decay && { decay }) };
  if (!combination.weighting) return { saw };
  const weighting = inheriting(combination.weighting, 'increment', increment, [...path, 'saw']);
  if (!isBuiltIn(weighting, 'saw')) return { saw: { ...saw, increment: PAPER_SAW.increment }, weighting };
  return { saw: { ...saw, increment: Number((weighting as PluginUse).parameters.increment) } };
}

function refuseEmptyPlaces({ replacement, population, offspring }: EvolutionaryAlgorithm, path: SpecPath): void {
  if (!isBuiltIn(replacement, 'comma')) return;
  const elite = Number((replacement as PluginUse).parameters.elite);
  const places = population - elite;
  if (places < 1) {
    const complaint = `an elite of ${elite} leaves a child no place in a population of ${population}`;
    throw new SpecError([...path, 'replacement'], `${complaint}. Allowed: up to ${population - 1}.`);
  }
  if (offspring >= places) return;
  const complaint = `${offspring} cannot fill the ${places} places that comma replacement gives to children`;
  throw new SpecError([...path, 'offspring'], `${complaint}. Allowed: ${places} or more.`);
}

/** Fills in a combination's defaults, and takes out the settings that have no effect. */
export function withEaDefaults(combination: Combination, path: SpecPath): EvolutionaryAlgorithm {
  const { base, representation, replacement } = combination;
  const population = combination.population ?? base?.population ?? EA_KEYS.population.default;
  const crossover = crossoverOf(combination, population);
  const { bias, selection } =
    population > 1 ? selectionOf(combination, path) : { bias: PAPER_BIAS, selection: undefined };
  const { saw, weighting } = weightingOf(combination, path);
  const required: EvolutionaryAlgorithm = {
    solver: 'ea',
    representation,
    penalty: combination.penalty ?? base?.penalty ?? EA_KEYS.penalty.default,
    saw,
    rescore: saw !== false && combination.rescore,
    population,
    offspring: combination.offspring ?? (replacement?.part.survivors ? population : childrenOf(crossover.part)),
    bias,
    crossover: crossover.use,
    mutation: combination.mutation?.use ?? PAPER_MUTATION[representation],
  };
  const parts = PART_KEY_LIST.map(([name]) => [name, (combination[name] as Choice | undefined)?.use]);
  const requested = { ...combination, ...Object.fromEntries(parts), selection, weighting };
  const algorithm = { ...required, ...optionalSettings(required, requested) };
  refuseEmptyPlaces(algorithm, path);
  return algorithm;
}

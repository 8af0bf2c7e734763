import { basename } from 'node:path';
import { type Algorithm, type EvolutionaryAlgorithm, isNative, isPlugin, type PartUse } from '../../../ea/algorithm.js';
import { type EaKey, OPTIONAL_KEY_LIST, OPTIONAL_KEYS, type OptionalKeyName } from '../../../ea/keys.js';
import { experimentOf, PAPER_BIAS, PAPER_MUTATION, PAPER_SAW } from '../../../ea/paper.js';
import { builtInPart } from '../../../engine/built-in.js';
import { childrenOf, type Kind } from '../../../search/parts/part.js';
import { digest } from '../../../support/digest.js';
import { asName, joinName } from '../names.js';

/** The words that a part adds to an algorithm's name. A built-in's parameters at their defaults are left out. */
function wordsFor(kind: Kind, use: PartUse | undefined): string[] {
  if (typeof use !== 'object') return use === undefined ? [] : [use];
  const declared = isPlugin(use) ? undefined : builtInPart(kind, (use as { name: string }).name)?.parameters;
  const parameters = Object.entries(use.parameters)
    .filter(([name, value]) => value !== declared?.[name].default)
    .map(([name, value]) =>
      typeof value === 'number' ? `${name}${value}` : `${name}_${asName(String(value), digest(value).slice(0, 6))}`,
    );
  return [use.name, ...parameters];
}

function usualOffspring({ crossover }: EvolutionaryAlgorithm): number {
  const builtIn = typeof crossover === 'string' && builtInPart('crossover', crossover);
  return builtIn ? childrenOf(builtIn) : 2;
}

function wordsWithinThePaper(algorithm: EvolutionaryAlgorithm): string[] {
  const { representation, penalty, saw, rescore, population, crossover, offspring, bias, mutation } = algorithm;
  if (mutation === 'resample' && population === 1 && offspring === 1 && !saw) {
    return ['random-search', representation, penalty];
  }
  const isPaperSaw = saw && saw.period === PAPER_SAW.period && saw.increment === PAPER_SAW.increment;
  return [
    representation,
    penalty,
    saw ? (isPaperSaw ? 'saw' : `saw${saw.period}x${saw.increment}`) : '',
    saw !== false && saw.decay ? `decay${saw.decay}` : '',
    ...wordsFor('weighting', algorithm.weighting),
    rescore ? 'rescore' : '',
    `pop${population}`,
    ...(crossover === 'none' ? [] : wordsFor('crossover', crossover)),
    offspring === usualOffspring(algorithm) ? '' : `lambda${offspring}`,
    bias === PAPER_BIAS ? '' : `bias${bias}`,
    ...(mutation === PAPER_MUTATION[representation] ? [] : wordsFor('mutation', mutation)),
  ];
}

/** Released names list these keys in this order. Later keys follow in the order of their declarations. */
const RELEASED_ORDER = [
  'crossoverRate',
  'mutationRate',
  'selection',
  'replacement',
  'decoder',
  'initialisation',
] as const;
const NAMED_KEYS = [...new Set([...RELEASED_ORDER, ...OPTIONAL_KEY_LIST.map(([name]) => name)])];

function wordsOfKey(name: OptionalKeyName, value: unknown): string[] {
  const key: EaKey = OPTIONAL_KEYS[name];
  // The weighting is named beside SAW.
  if (value === undefined || value === key.default || name === 'weighting') return [];
  // A crossover is named "uniform" too.
  if (name === 'selection' && value === 'uniform') return ['uniform_selection'];
  return key.type === 'part' ? wordsFor(key.kind, value as PartUse) : [`${key.abbreviation ?? name}${value}`];
}

/** The words of an algorithm's name: one for each setting that differs from the paper's. */
function nameParts(algorithm: Algorithm): string[] {
  if (isNative(algorithm)) return [asName(basename(algorithm.command[0]), 'command')];
  if (algorithm.solver !== 'ea') {
    const { solver, penalty, decoder } = algorithm;
    return [...wordsFor('solver', solver), ...(isPlugin(solver) ? [penalty] : []), ...wordsFor('decoder', decoder)];
  }
  const optional = NAMED_KEYS.flatMap((name) => wordsOfKey(name, algorithm[name]));
  return [...wordsWithinThePaper(algorithm), ...optional].filter(Boolean);
}

export function algorithmName(algorithm: Algorithm): string {
  const experiment = experimentOf(algorithm);
  if (experiment === undefined || algorithm.solver !== 'ea') return joinName(nameParts(algorithm));
  return joinName([`exp${String(experiment).padStart(2, '0')}`, algorithm.rescore && 'rescore']);
}

/** For each algorithm, the parts of its name that not all of them have. */
export function differences(algorithms: readonly Algorithm[]): string[][] {
  const parts = algorithms.map(nameParts);
  const shared = parts[0].filter((part) => parts.every((others) => others.includes(part)));
  return parts.map((own) => own.filter((part) => !shared.includes(part)));
}

/** Appends a hash of the settings to a name that two algorithms would otherwise share. */
export function disambiguated(name: string, algorithm: Algorithm): string {
  return joinName([name, digest(algorithm).slice(0, 8)]);
}

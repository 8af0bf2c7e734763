import { type Algorithm, type EvolutionaryAlgorithm, isPlugin, type PartUse } from '../../../ea/algorithm.js';
import { experimentOf, PAPER_BIAS, PAPER_MUTATION, PAPER_SAW } from '../../../ea/paper.js';
import { builtInPart } from '../../../engine/built-in.js';
import { type Kind, parentsOf } from '../../../search/parts/part.js';
import { digest } from '../../../support/digest.js';
import { asName, joinName } from '../names.js';

/** A built-in's parameters at their defaults are left out. */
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
  return builtIn ? parentsOf(builtIn) : 2;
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

/** One part for each setting, leaving out those at the paper's value. */
export function nameParts(algorithm: Algorithm): string[] {
  if (algorithm.solver !== 'ea') {
    const { solver, penalty, decoder } = algorithm;
    return [...wordsFor('solver', solver), ...(isPlugin(solver) ? [penalty] : []), ...wordsFor('decoder', decoder)];
  }
  const { selection, crossoverRate, mutationRate } = algorithm;
  return [
    ...wordsWithinThePaper(algorithm),
    crossoverRate === undefined ? '' : `pc${crossoverRate}`,
    mutationRate === undefined ? '' : `pm${mutationRate}`,
    // A crossover has that name too.
    ...(selection === 'uniform' ? ['uniform_selection'] : wordsFor('selection', selection)),
    ...wordsFor('replacement', algorithm.replacement),
    ...wordsFor('decoder', algorithm.decoder),
    ...wordsFor('initialisation', algorithm.initialisation),
  ].filter(Boolean);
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

/** For a name that two algorithms would share, since a name cannot spell all of their settings. */
export function toldApart(name: string, algorithm: Algorithm): string {
  return joinName([name, digest(algorithm).slice(0, 8)]);
}

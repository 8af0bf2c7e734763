import type { Representation } from '../search/parts/genome.js';
import { parentsOf } from '../search/parts/part.js';
import { canonicalJson } from '../support/digest.js';
import { type Algorithm, type EvolutionaryAlgorithm, type Saw, withoutNames } from './algorithm.js';
import { EA_KEYS, SAW_KEYS } from './keys.js';
import { EA_PARTS } from './parts.js';

export const PAPER_SAW: Saw = { period: SAW_KEYS.period.default, increment: SAW_KEYS.increment.default };
export const PAPER_BIAS: number = EA_KEYS.bias.default;
export const PAPER_MUTATION: Record<Representation, string> = { integer: 'random-value', order: 'swap' };

const PAPER_CROSSOVERS: Record<Representation, (keyof typeof EA_PARTS.crossover)[]> = {
  integer: ['one-point', 'uniform', 'diagonal'],
  order: ['order1', 'cycle', 'pmx'],
};

function* tableI(): Generator<EvolutionaryAlgorithm> {
  for (const saw of [PAPER_SAW, false] as const) {
    for (const penalty of ['variable', 'constraint'] as const) {
      for (const representation of ['integer', 'order'] as const) {
        for (const population of [1, 10, 100]) {
          for (const crossover of population === 1 ? (['none'] as const) : PAPER_CROSSOVERS[representation]) {
            yield {
              solver: 'ea',
              representation,
              penalty,
              saw,
              rescore: false,
              population,
              offspring: parentsOf(EA_PARTS.crossover[crossover]),
              bias: PAPER_BIAS,
              crossover,
              mutation: PAPER_MUTATION[representation],
            };
          }
        }
      }
    }
  }
}

const EXPERIMENTS = [...tableI()];

export const EXPERIMENT_COUNT = EXPERIMENTS.length;

/** A row of the paper's Table I, from 1 to 56, without rescoring. */
export function paperExperiment(number: number): EvolutionaryAlgorithm {
  return EXPERIMENTS[number - 1];
}

const keyOf = (algorithm: Algorithm): string => canonicalJson({ ...withoutNames(algorithm), rescore: undefined });
const NUMBERS = new Map(EXPERIMENTS.map((experiment, index) => [keyOf(experiment), index + 1]));

/** The algorithm's row in Table I, whatever its name and whether or not it rescores. */
export function experimentOf(algorithm: Algorithm): number | undefined {
  return NUMBERS.get(keyOf(algorithm));
}

import fc from 'fast-check';
import { randomCsp } from '../support/arbitraries.js';

const pick = (...choices) => fc.constantFrom(...choices);

export const instances = fc
  .record({
    variables: pick(4, 5, 9, 16, 17, 33),
    values: pick(2, 3, 7, 16, 17, 40),
    mixed: fc.boolean(),
    degree: pick(1, 3),
    tightness: pick(0.2, 0.5, 0.8),
    seed: fc.nat(),
    clauses: pick(0, 0, 0, 4),
    relations: pick(0, 0, 0, 1),
  })
  .map(randomCsp);

const OF_REPRESENTATION = {
  integer: {
    crossover: pick('none', 'one-point', 'uniform', 'diagonal'),
    mutation: pick('random-value', 'random-value', 'each-gene', { name: 'each-gene', rate: 0.3 }, 'resample', 'none'),
  },
  order: {
    crossover: pick('none', 'order1', 'cycle', 'pmx'),
    mutation: pick('swap', 'swap', 'insert', 'invert', 'scramble', 'resample'),
    decoder: pick('lowest', 'lowest', 'lowest', 'least-constraining'),
  },
};

/** Entries of a spec that name a built-in part of every kind. */
export const entries = pick('integer', 'order').chain((representation) =>
  fc
    .record({
      representation: fc.constant(representation),
      ...OF_REPRESENTATION[representation],
      penalty: pick('constraint', 'variable'),
      saw: fc.oneof(
        pick(false),
        fc.record({ period: pick(1, 7, 25), increment: pick(1, 3), decay: pick(0, 0, 0.1, 1) }),
      ),
      rescore: fc.boolean(),
      population: pick(1, 2, 5, 40),
      offspring: pick(1, 2, 7),
      bias: pick(1.5, 1.9),
      initialisation: pick('random'),
      selection: pick('ranking', 'ranking', 'uniform', { name: 'tournament', size: 3 }),
      replacement: pick('plus', 'plus', 'worse-parent', 'comma', { name: 'comma', elite: 1 }),
      weighting: pick('saw'),
      fitness: pick('weighted-penalty'),
      crossoverRate: pick(1, 1, 0.6),
      mutationRate: pick(1, 1, 0.6),
    })
    .map((drawn) => {
      const entry = drawn.crossover === 'none' ? { ...drawn, crossoverRate: 1 } : drawn;
      if (entry.replacement === 'plus' || entry.replacement === 'worse-parent') return { ...entry };
      const population = Math.max(entry.population, entry.replacement === 'comma' ? 1 : 2);
      return { ...entry, population, offspring: population + entry.offspring - 1 };
    }),
);

import { defineReplacement } from '../../search/parts/define.js';

/**
 * Comma replacement, or (μ,λ) selection (Schwefel, 1981), with optional elitism. The best `elite` parents stay, and the
 * best children fill the other places.
 */
export default defineReplacement({
  name: 'comma',
  parameters: { elite: { type: 'integer', default: 0, min: 0 } },
  survivors(children, population, { parameters: { elite } }) {
    return population.map((parent, rank) => (rank < elite ? parent : children[rank - elite]));
  },
});

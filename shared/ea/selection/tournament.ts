import { defineSelection } from '../../search/parts/define.js';

/** Tournament selection (Goldberg and Deb, 1991). It picks the best ranked of `size` individuals, drawn with replacement. */
export default defineSelection({
  name: 'tournament',
  parameters: { size: { type: 'integer', default: 2, min: 1, max: 10_000 } },
  select(population, { random, parameters }) {
    let best = random.below(population.length);
    for (let drawn = 1; drawn < parameters.size; drawn++) best = Math.min(best, random.below(population.length));
    return best;
  },
});

import { defineReplacement } from '../../search/parts/define.js';

/**
 * Plus replacement, or (μ+λ) selection (Schwefel, 1981). Each child in turn replaces the worst individual, unless it
 * is worse.
 */
export default defineReplacement({
  name: 'plus',
  rejectsWorse: true,
  replace(child, population) {
    const worst = population.length - 1;
    return child.fitness <= population[worst].fitness ? worst : undefined;
  },
});

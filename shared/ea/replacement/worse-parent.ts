import { defineReplacement } from '../../search/parts/define.js';

/**
 * Worse-parent replacement, as in the hybrid EA of Galinier and Hao (1999). The child always replaces the worst of its
 * parents, the last among equals. If a sibling has replaced that parent, the child replaces the worst one that is left,
 * and if none is left, the worst individual.
 */
export default defineReplacement({
  name: 'worse-parent',
  replace({ parents }, population) {
    let worst = -1;
    for (const parent of parents) {
      const rank = population.indexOf(parent);
      if (rank >= 0 && (worst < 0 || parent.fitness >= population[worst].fitness)) worst = rank;
    }
    return worst < 0 ? population.length - 1 : worst;
  },
});

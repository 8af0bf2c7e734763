import { defineInitialisation } from '../../search/parts/define.js';

/** Uniform random initialisation: a uniform value for each variable, or a uniform permutation. */
export default defineInitialisation({
  name: 'random',
  create: (context) => context.randomGenome(),
});

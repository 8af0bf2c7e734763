import { defineMutation } from '../../search/parts/define.js';

/** Uniform resampling. It draws a whole new genome, which makes a (1+1) EA a random search. */
export default defineMutation({
  name: 'resample',
  // The loop takes this form, which is quicker when every gene changes.
  mutate: (_genome, context) => context.randomGenome(),
  edit(child, context) {
    const genome = context.randomGenome();
    for (let position = 0; position < genome.length; position++) child.set(position, genome[position]);
  },
});

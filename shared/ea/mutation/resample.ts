import { defineMutation } from '../../search/parts/define.js';

/** Uniform resampling. It draws a whole new genome, which makes a (1+1) EA a random search. */
export default defineMutation({
  name: 'resample',
  edit(child, context) {
    const genome = context.randomGenome();
    for (let position = 0; position < genome.length; position++) child.set(position, genome[position]);
  },
});

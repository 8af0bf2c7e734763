import { defineMutation } from '../../search/parts/define.js';

/** Swap mutation (Eiben and Smith, 2003). Two independent uniform positions, perhaps the same, exchange their genes. */
export default defineMutation({
  name: 'swap',
  representation: 'order',
  edit(child, { random }) {
    child.swap(random.below(child.length), random.below(child.length));
  },
});

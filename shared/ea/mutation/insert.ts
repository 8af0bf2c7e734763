import { defineMutation } from '../../search/parts/define.js';

/** Insert mutation (Eiben and Smith, 2003). The gene at a uniform position moves to another, perhaps the same. */
export default defineMutation({
  name: 'insert',
  representation: 'order',
  edit(child, { random }) {
    child.move(random.below(child.length), random.below(child.length));
  },
});

import { defineMutation } from '../../search/parts/define.js';

/** No mutation. The child stays as the crossover made it. */
export default defineMutation({
  name: 'none',
  edit() {},
});

import { defineMutation } from 'sawsweep/plugin';

/** With the chance `focus`, the variable that gets a uniform value is one of the parent's conflicted ones. */
export default defineMutation({
  name: 'conflict-directed',
  representation: 'integer',
  parameters: { focus: { type: 'number', default: 0.9, min: 0, max: 1 } },
  edit(child, { parent, random, csp, parameters }) {
    const aims = parent.conflictedCount > 0 && random.fraction() < parameters.focus;
    const variable = aims ? parent.randomConflicted() : random.below(child.length);
    child.set(variable, random.below(csp.domains[variable].length));
  },
});

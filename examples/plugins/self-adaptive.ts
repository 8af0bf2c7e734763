import { defineMutation, exp } from 'sawsweep/plugin';

/** Each individual carries a mutation rate. A child changes its parent's first, so good rates spread with good genes. */
export default defineMutation({
  name: 'self-adaptive',
  representation: 'integer',
  parameters: { step: { type: 'number', default: 0.5, min: 0 } },
  edit(child, { traits, random, csp, parameters }) {
    const lowest = 1 / child.length;
    const changed = (traits.rate ?? lowest) * exp(parameters.step * (2 * random.fraction() - 1));
    const rate = Math.min(Math.max(changed, lowest), 0.5);
    traits.rate = rate;
    for (let variable = 0; variable < child.length; variable++) {
      if (random.fraction() < rate) child.set(variable, random.below(csp.domains[variable].length));
    }
  },
});

import { defineFitness, defineMutation } from 'sawsweep/plugin';

// An EA for SAT with a refining function, after Gottlieb and Voss (2000). ideas-refining.yaml has the rest.

/** Among assignments that violate equally many clauses, prefers the one that agrees with each variable's learnt bias. */
const refining = defineFitness({
  name: 'refining',
  representation: 'integer',
  parameters: { level: { type: 'number', default: 1, min: 0 }, period: { type: 'integer', default: 20, min: 1 } },
  state: ({ csp }) => ({ bias: csp.domains.map(() => 0), total: 0 }),
  score({ genome, penalty }, { state, parameters }) {
    let agreement = 0;
    for (let variable = 0; variable < genome.length; variable++)
      agreement += (2 * genome[variable] - 1) * state.bias[variable];
    return penalty - (parameters.level * (1 + agreement / (1 + state.total))) / 2;
  },
  period: ({ parameters }) => parameters.period,
  // Each variable of a violated clause is biased away from the value that it has in the best individual.
  update({ genome, faults }, { state, scopes }) {
    for (const clause of faults)
      for (const variable of scopes[clause]) state.bias[variable] -= 2 * genome[variable] - 1;
    state.total = state.bias.reduce((sum, bias) => sum + Math.abs(bias), 0);
  },
});

/** Flips one variable of one violated clause. */
const clauseFlip = defineMutation({
  name: 'clause-flip',
  representation: 'integer',
  edit(child, { parent, scopes, random, csp }) {
    if (parent.faultCount === 0) return;
    const scope = scopes[parent.randomFault()];
    const variable = scope[random.below(scope.length)];
    child.set(variable, (child.get(variable) + 1) % csp.domains[variable].length);
  },
});

export default [refining, clauseFlip];

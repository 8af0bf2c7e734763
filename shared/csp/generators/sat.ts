import type { Random } from '../../support/random.js';
import type { Csp } from '../csp.js';
import { arityFault, drawScope, equalDomains, type Recipe, rounded } from './recipe.js';

export type SatModel = {
  model: 'SAT';
  variables: number;
  ratio: number;
  arity: number;
  forced: boolean;
};

/** Uniform random k-SAT. Forcing draws a clause again if a hidden assignment violates it. */
export function satModel({ variables, ratio, arity, forced }: SatModel): Recipe {
  const count = rounded(ratio * variables);
  function draw(random: Random): Csp {
    const hidden = forced ? Array.from({ length: variables }, () => random.below(2)) : undefined;
    const literals = new Int32Array(count * arity);
    for (let drawn = 0; drawn < count; ) {
      const clause = drawScope(arity, variables, random).map((variable) => 2 * variable + random.below(2));
      if (hidden && clause.every((literal) => hidden[literal >> 1] === (literal & 1))) continue;
      literals.set(clause, arity * drawn++);
    }
    const starts = Int32Array.from({ length: count + 1 }, (_, clause) => arity * clause);
    return {
      domains: equalDomains(variables, 2),
      constraints: [],
      ...(count > 0 && { clauses: { starts, literals } }),
    };
  }
  return {
    parameters: { model: 'SAT', variables, ratio, arity, forced },
    size: { values: 2, constraints: count, arity, terms: arity * count, bytes: 8 * arity * count },
    tableBytes: 4 * arity * count,
    choices: 2 * arity * count,
    sizedBy: 'variables or ratio',
    tightenedBy: 'ratio',
    isPlanted: forced,
    fault: arityFault(arity, variables),
    draw,
  };
}

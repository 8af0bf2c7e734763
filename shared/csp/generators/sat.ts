import { formatTightness } from '../../support/numbers.js';
import type { Random } from '../../support/random.js';
import type { Csp } from '../csp.js';
import { ARITY, FORCED, type ModelDefinition, VARIABLES } from './definition.js';
import { arityError, drawScope, equalDomains, type InstanceGenerator, rounded } from './generator.js';

export type SatModel = {
  model: 'SAT';
  variables: number;
  ratio: number;
  arity: number;
  forced: boolean;
};

/** With `forced`, a clause is drawn again if the hidden assignment violates it. */
function generator({ variables, ratio, arity, forced }: SatModel): InstanceGenerator {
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
    error: arityError(arity, variables),
    draw,
  };
}

/** Uniform random k-SAT. The default ratio is the satisfiability threshold of 3-SAT. */
export const satModel: ModelDefinition<SatModel> = {
  names: ['SAT'],
  keys: {
    variables: VARIABLES,
    arity: { ...ARITY, default: 3, help: 'The number of variables in a clause.' },
    ratio: { type: 'number', min: 0, max: 100_000, default: 4.26, help: 'The number of clauses for each variable.' },
    forced: FORCED,
  },
  nameParts: ({ arity, ratio, forced }) => [`k${arity}`, `r${formatTightness(ratio)}`, forced && 'forced'],
  generator,
};

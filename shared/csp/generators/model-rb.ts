import { formatCount, formatTightness } from '../../support/numbers.js';
import type { Random } from '../../support/random.js';
import type { CspBuilder } from '../builder.js';
import { MAX_VALUES } from '../csp.js';
import { FORCED, type ModelDefinition, TIGHTNESS, VARIABLES } from './definition.js';
import {
  anotherVariable,
  binaryGenerator,
  exactly,
  type InstanceGenerator,
  pairsOf,
  rounded,
  scopesMet,
} from './generator.js';

export type ModelRb = { model: 'RB'; variables: number; alpha: number; r: number; p: number; forced: boolean };

function rbError({ variables, alpha, p, forced }: ModelRb, domain: number, conflicts: number): string | undefined {
  if (!(domain >= 2 && domain <= MAX_VALUES)) {
    const advice = `${domain < 2 ? 'Raise' : 'Lower'} alpha or variables.`;
    return `Model RB's domain size ${variables}^${alpha} rounds to ${formatCount(domain)}, and must be from 2 to ${MAX_VALUES}. ${advice}`;
  }
  if (forced && conflicts >= domain ** 2) {
    return `p = ${p} forbids all ${formatCount(domain ** 2)} pairs of values, which leaves none for a forced solution. Lower p.`;
  }
  return undefined;
}

/** Scopes are drawn with repetition, and each scope's conflicts without. With `forced`, none hits the solution. */
function generator(model: ModelRb): InstanceGenerator {
  const { variables, alpha, r, p, forced } = model;
  const domain = rounded(variables ** alpha);
  const cells = domain ** 2;
  const scopes = rounded(r * variables * Math.log(variables));
  const conflicts = rounded(p * cells);
  function addConflicts(builder: CspBuilder, random: Random): void {
    const hidden = forced ? Array.from({ length: variables }, () => random.below(domain)) : undefined;
    for (let left = scopes; left > 0; left--) {
      const i = random.below(variables);
      const j = anotherVariable(i, variables, random);
      const spared = hidden ? hidden[i] * domain + hidden[j] : undefined;
      const isConflict = exactly(conflicts, hidden ? cells - 1 : cells, random);
      for (let cell = 0; cell < cells; cell++) {
        if (cell !== spared && isConflict()) builder.forbid(i, Math.floor(cell / domain), j, cell % domain);
      }
    }
  }
  return {
    ...binaryGenerator(variables, domain, conflicts > 0 ? scopesMet(pairsOf(variables), scopes) : 0, addConflicts),
    parameters: { model: 'RB', variables, alpha, r, p, forced },
    choices: scopes * (2 + cells),
    sizedBy: 'variables, alpha or r',
    tightenedBy: 'p',
    isPlanted: forced,
    error: rbError(model, domain, conflicts),
  };
}

/** Model RB (Xu and Li, 2000). The defaults are those of the frb benchmarks. */
export const modelRb: ModelDefinition<ModelRb> = {
  names: ['RB'],
  keys: {
    variables: VARIABLES,
    alpha: { type: 'number', min: 0, max: 10, default: 0.8, help: 'Each variable has n^alpha values.' },
    r: { type: 'number', min: 0, max: 1000, default: 2.78, help: 'The model draws r n ln n constraints.' },
    p: { ...TIGHTNESS, default: 0.25 },
    forced: FORCED,
  },
  nameParts: ({ alpha, r, p, forced }) => [`a${alpha}`, `r${r}`, `p${formatTightness(p)}`, forced && 'forced'],
  generator,
};

import { formatTightness } from '../../support/numbers.js';
import type { Random } from '../../support/random.js';
import type { CspBuilder } from '../builder.js';
import type { Csp, TupleRelation } from '../csp.js';
import { getOrCreate } from '../get-or-create.js';
import { power } from '../relations/evaluate.js';
import { ARITY, DOMAIN, type ModelDefinition, TIGHTNESS, VARIABLES } from './definition.js';
import {
  anotherVariable,
  arityError,
  binaryGenerator,
  drawScope,
  equalDomains,
  type InstanceGenerator,
  pairsOf,
  rounded,
  scopesMet,
} from './generator.js';

/** The arity is 2 unless given. */
export type ModelE = { model: 'E'; variables: number; domain: number; p: number; arity?: number };

const SIZED_BY = 'variables, domain or p';

function binaryModelE({ variables, domain, p }: ModelE): InstanceGenerator {
  const conflicts = rounded(p * pairsOf(variables) * domain ** 2);
  function addConflicts(builder: CspBuilder, random: Random): void {
    for (let left = conflicts; left > 0; left--) {
      const i = random.below(variables);
      const j = anotherVariable(i, variables, random);
      builder.forbid(i, random.below(domain), j, random.below(domain));
    }
  }
  return {
    ...binaryGenerator(variables, domain, scopesMet(pairsOf(variables), conflicts), addConflicts),
    parameters: { model: 'E', variables, domain, p },
    choices: 4 * conflicts,
    sizedBy: SIZED_BY,
    tightenedBy: 'p',
  };
}

/** `cells` holds each conflict as a number whose digits are its values, the last place lowest. */
function relationOf(scope: number[], cells: number[], domain: number): TupleRelation {
  const distinct = Float64Array.from(new Set(cells)).sort();
  const tuples = new Int16Array(distinct.length * scope.length);
  distinct.forEach((cell, tuple) => {
    for (let place = scope.length - 1, rest = cell; place >= 0; place--, rest = Math.floor(rest / domain)) {
      tuples[tuple * scope.length + place] = rest % domain;
    }
  });
  return { scope, supports: false, tuples };
}

/** Conflicts on the same variables make one constraint, as they do on a pair. */
function drawWide({ variables, domain }: ModelE, arity: number, conflicts: number, random: Random): Csp {
  const byScope = new Map<string, number[]>();
  for (let left = conflicts; left > 0; left--) {
    // A scope written as characters is a short map key that sorts in the right order.
    const scope = String.fromCharCode(...drawScope(arity, variables, random));
    let cell = 0;
    for (let place = 0; place < arity; place++) cell = cell * domain + random.below(domain);
    getOrCreate(byScope, scope, (): number[] => []).push(cell);
  }
  const relations = [...byScope.keys()].sort().map((key) => {
    const scope = Array.from(key, (character) => character.charCodeAt(0));
    return relationOf(scope, byScope.get(key) as number[], domain);
  });
  return { domains: equalDomains(variables, domain), constraints: [], ...(conflicts > 0 && { relations }) };
}

function generator(model: ModelE): InstanceGenerator {
  const { variables, domain, p, arity = 2 } = model;
  if (arity === 2) return binaryModelE(model);
  let scopes = 1;
  for (let taken = 0; taken < arity; taken++) scopes = (scopes * (variables - taken)) / (taken + 1);
  const cells = power(domain, arity);
  const conflicts = rounded(p * scopes * cells);
  const constraints = scopesMet(scopes, conflicts);
  const tooManyCells = `A constraint would have ${domain}^${arity} tuples, and the limit is 2^53. Lower domain or arity.`;
  return {
    parameters: { model: 'E', variables, domain, p, arity },
    size: {
      values: domain,
      constraints,
      arity,
      terms: Math.round(arity * constraints),
      bytes: Math.round(3 * arity * conflicts + 6 * (arity + 2) * constraints),
    },
    tableBytes: 2 * arity * conflicts,
    choices: 2 * arity * conflicts,
    sizedBy: `arity, ${SIZED_BY}`,
    tightenedBy: 'p',
    error: arityError(arity, variables) ?? (Number.isSafeInteger(cells) ? undefined : tooManyCells),
    draw: (random) => drawWide(model, arity, conflicts, random),
  };
}

/** Model E (Achlioptas et al., 1997) draws each conflict independently, with repetition. */
export const modelE: ModelDefinition<ModelE> = {
  names: ['E'],
  keys: {
    variables: VARIABLES,
    domain: DOMAIN,
    arity: { ...ARITY, default: 2, absentAtDefault: true, help: 'The number of variables in a conflict.' },
    p: TIGHTNESS,
  },
  nameParts: ({ domain, arity, p }) => [`d${domain}`, arity !== undefined && `k${arity}`, `p${formatTightness(p)}`],
  generator,
};

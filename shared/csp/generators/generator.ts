import type { Random } from '../../support/random.js';
import { CspBuilder } from '../builder.js';
import type { Csp, CspSize } from '../csp.js';
import { valuesFrom } from '../formats/values.js';
import { tableBytes } from '../table.js';

/** Draws the instances of one model with given parameters, and knows their expected size. */
export interface InstanceGenerator {
  /** The parameters that are hashed into an instance's seed, with the sweep's seed and the instance's number. */
  parameters: object;
  /** The expected size of an instance. */
  size: Omit<CspSize, 'variables'>;
  /** The expected bytes of an instance's distinct tables. */
  tableBytes: number;
  /** The expected count of random numbers that one instance takes. */
  choices: number;
  /** The parameters to lower for a smaller instance. */
  sizedBy: string;
  /** The parameters to lower for more soluble instances. */
  tightenedBy: string;
  /** Whether every instance hides a solution. */
  isPlanted?: boolean;
  error?: string;
  draw(random: Random): Csp;
}

/** Rounds halves up as in decimal: 0.29 * 50 is 14.5 and gives 15, though the binary product lies below 14.5. */
export const rounded = (count: number): number => Math.round(Number(count.toPrecision(14)));

export const pairsOf = (variables: number): number => (variables * (variables - 1)) / 2;

/** The expected number of distinct scopes among `draws` that are made with repetition. */
export const scopesMet = (scopes: number, draws: number): number =>
  scopes > 1e12 ? draws : scopes * (1 - (1 - 1 / scopes) ** draws);

export const anotherVariable = (variable: number, variables: number, random: Random): number =>
  (variable + 1 + random.below(variables - 1)) % variables;

/** Selection sampling (Knuth's Algorithm S): of `total` calls of the result, a uniform set of `wanted` return true. */
export function exactly(wanted: number, total: number, random: Random): () => boolean {
  return () => {
    const chosen = random.below(total--) < wanted;
    if (chosen) wanted--;
    return chosen;
  };
}

export const equalDomains = (variables: number, values: number): number[][] =>
  Array(variables).fill(valuesFrom(0, values));

/** A uniform set of different variables, ascending (Floyd's sampling). */
export function drawScope(arity: number, variables: number, random: Random): number[] {
  const scope: number[] = [];
  for (let last = variables - arity; last < variables; last++) {
    const variable = random.below(last + 1);
    scope.push(scope.includes(variable) ? last : variable);
  }
  return scope.sort((a, b) => a - b);
}

export const arityError = (arity: number, variables: number): string | undefined =>
  arity > variables
    ? `An arity of ${arity} needs as many variables, and there are ${variables}. Lower arity.`
    : undefined;

/** The part of a generator that all models with binary tables share. */
export function binaryGenerator(
  variables: number,
  values: number,
  constraints: number,
  addConflicts: (builder: CspBuilder, random: Random) => void,
): Pick<InstanceGenerator, 'size' | 'tableBytes' | 'draw'> {
  return {
    size: { values, constraints },
    tableBytes: constraints * tableBytes(values ** 2),
    draw(random) {
      const builder = new CspBuilder(equalDomains(variables, values));
      addConflicts(builder, random);
      return builder.build();
    },
  };
}

import type { Csp } from '../../csp.js';
import type { Bounds } from '../../relations/bounds.js';
import { compile } from '../../relations/evaluate.js';
import { type Expression, withOwnScope } from '../../relations/expression.js';
import type { LiveDomains } from '../live-domains.js';

/** Removes some or all of the values that are in no solution of its constraint. Returns false on a failure. */
export type Propagator = () => boolean;

/** The original and the current domains, which propagators work on. */
export interface DomainStore {
  readonly domains: Csp['domains'];
  readonly live: LiveDomains;
}

/** A term that depends on one variable, tabulated for each value of that variable. */
export interface View {
  variable: number;
  values: Float64Array;
}

/** Gives a term its own scope. The variables of `original` are positions in `outer`. */
export function termIn(original: Expression, outer: readonly number[]): { scope: number[]; expression: Expression } {
  const { scope, expression } = withOwnScope(original);
  return { scope: scope.map((place) => outer[place]), expression };
}

/** Tabulates a term of one variable; otherwise returns undefined. A constant is tabulated over `outer[0]`. */
export function viewOf(original: Expression, outer: readonly number[], { domains }: DomainStore): View | undefined {
  const { scope, expression } = termIn(original, outer);
  if (scope.length > 1) return undefined;
  const [variable, evaluate, argument] = [scope[0] ?? outer[0], compile(expression), new Float64Array(1)];
  return { variable, values: Float64Array.from(domains[variable], (value) => evaluate(argument.fill(value))) };
}

/** The term's lowest value on the current domain. It is infinite if the term is undefined everywhere. */
export function lowestOf({ variable, values }: View, live: LiveDomains): number {
  let lowest = Number.POSITIVE_INFINITY;
  for (let value = live.next(variable, 0); value >= 0; value = live.next(variable, value + 1)) {
    if (values[value] < lowest) lowest = values[value];
  }
  return lowest;
}

export function highestOf({ variable, values }: View, live: LiveDomains): number {
  let highest = Number.NEGATIVE_INFINITY;
  for (let value = live.next(variable, 0); value >= 0; value = live.next(variable, value + 1)) {
    if (values[value] > highest) highest = values[value];
  }
  return highest;
}

export const keepWithin = ({ variable, values }: View, low: number, high: number, live: LiveDomains): boolean =>
  live.retain(variable, (value) => values[value] >= low && values[value] <= high);

export const liveBounds = (scope: readonly number[], { domains, live }: DomainStore): Bounds[] =>
  scope.map((variable) => [domains[variable][live.lowest(variable)], domains[variable][live.highest(variable)]]);

/** Removes values from both ends of each domain, as long as fixing that value makes the bounds impossible. */
export function shave(
  scope: readonly number[],
  store: DomainStore,
  isPossible: (bounds: Bounds[]) => boolean,
): boolean {
  const { domains, live } = store;
  const bounds = liveBounds(scope, store);
  return scope.every((variable, place) => {
    if (live.size[variable] === 1) return true;
    const fits = (value: number): boolean => {
      bounds[place] = [domains[variable][value], domains[variable][value]];
      return isPossible(bounds);
    };
    while (live.size[variable] > 0 && !fits(live.lowest(variable))) live.remove(variable, live.lowest(variable));
    while (live.size[variable] > 1 && !fits(live.highest(variable))) live.remove(variable, live.highest(variable));
    if (live.size[variable] === 0) return false;
    [bounds[place]] = liveBounds([variable], store);
    return true;
  });
}

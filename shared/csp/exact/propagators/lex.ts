import type { Predicate } from '../../csp.js';
import { isCall } from '../../relations/expression.js';
import { type DomainStore, highestOf, keepWithin, lowestOf, type Propagator, viewOf } from './propagator.js';

/** Propagates `lex` on the first pair that need not be equal: strictly, if later pairs cannot order the lists. */
export function lexPropagator({ scope, expression }: Predicate, store: DomainStore): Propagator | undefined {
  if (!isCall(expression)) return undefined;
  const {
    operator,
    operands: [lists],
  } = expression;
  if (!isCall(lists) || lists.operator !== 'lex') return undefined;
  const views = lists.operands.map((term) => viewOf(term, scope, store));
  if (!views.every((view) => view !== undefined) || views.some(({ values }) => values.includes(Number.NaN)))
    return undefined;
  const { live } = store;
  const side = Number(operator === 'ge' || operator === 'gt');
  const [earlier, later] = [side, 1 - side].map((parity) => views.filter((_, at) => at % 2 === parity));

  function canBeInOrder(from: number): boolean {
    for (let at = from; at < earlier.length; at++) {
      const gap = highestOf(later[at], live) - lowestOf(earlier[at], live);
      if (gap !== 0) return gap > 0;
    }
    return operator === 'le' || operator === 'ge';
  }

  return () => {
    live.steps += 10 * earlier.length;
    for (let at = 0; at < earlier.length; at++) {
      const [low, high] = [lowestOf(earlier[at], live), highestOf(later[at], live)];
      const gap = low === high || canBeInOrder(at + 1) ? 0 : 1;
      if (!keepWithin(earlier[at], low, high - gap, live) || !keepWithin(later[at], low + gap, high, live))
        return false;
      if (low < high) return true;
    }
    return canBeInOrder(earlier.length);
  };
}

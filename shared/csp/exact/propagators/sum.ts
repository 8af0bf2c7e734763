import type { Predicate } from '../../csp.js';
import { type Bounds, boundsOf } from '../../relations/bounds.js';
import { compile } from '../../relations/evaluate.js';
import { call, type Expression, isCall, type Operator } from '../../relations/expression.js';
import {
  type DomainStore,
  highestOf,
  keepWithin,
  liveBounds,
  lowestOf,
  type Propagator,
  shave,
  termIn,
  viewOf,
} from './propagator.js';

const UNBOUNDED = Number.POSITIVE_INFINITY;

/** For each comparison, the bounds that it allows for its left side minus its right side. */
const DIFFERENCES: Partial<Record<Operator, Bounds>> = {
  lt: [-UNBOUNDED, -1],
  le: [-UNBOUNDED, 0],
  eq: [0, 0],
  ge: [0, UNBOUNDED],
  gt: [1, UNBOUNDED],
};

/** A term of two variables, such as a product, is tabulated if it has at most this many pairs of values. */
const MOST_CELLS = 400;

interface Term {
  bounds(): Bounds;
  keepWithin(low: number, high: number): boolean;
}

function addends(expression: Expression, isNegated: boolean): Expression[] {
  if (isCall(expression) && (expression.operator === 'add' || expression.operator === 'sub')) {
    return expression.operands.flatMap((each, at) =>
      addends(each, isNegated !== (expression.operator === 'sub' && at === 1)),
    );
  }
  return [isNegated ? call('neg', expression) : expression];
}

function pairTerm([x, y]: number[], expression: Expression, { domains, live }: DomainStore): Term {
  const [evaluate, pair, columns] = [compile(expression), new Float64Array(2), domains[y].length];
  const table = new Float64Array(domains[x].length * columns).map((_, cell) => {
    pair[0] = domains[x][Math.floor(cell / columns)];
    pair[1] = domains[y][cell % columns];
    return evaluate(pair);
  });
  function hasPartner(other: number, start: number, stride: number, low: number, high: number): boolean {
    for (let value = live.next(other, 0); value >= 0; value = live.next(other, value + 1)) {
      if (table[start + stride * value] >= low && table[start + stride * value] <= high) return true;
    }
    return false;
  }
  return {
    bounds() {
      let [low, high] = [UNBOUNDED, -UNBOUNDED];
      for (let a = live.next(x, 0); a >= 0; a = live.next(x, a + 1)) {
        for (let b = live.next(y, 0); b >= 0; b = live.next(y, b + 1)) {
          const value = table[a * columns + b];
          if (value < low) low = value;
          if (value > high) high = value;
        }
      }
      return [low, high];
    },
    keepWithin: (low, high) =>
      live.retain(x, (a) => hasPartner(y, a * columns, 1, low, high)) &&
      live.retain(y, (b) => hasPartner(x, b, columns, low, high)),
  };
}

function termOf(addend: Expression, outer: readonly number[], store: DomainStore): Term {
  const { domains, live } = store;
  const { scope, expression } = termIn(addend, outer);
  const view = viewOf(addend, outer, store);
  if (view) {
    return {
      bounds: () => [lowestOf(view, live), highestOf(view, live)],
      keepWithin: (low, high) => keepWithin(view, low, high, live),
    };
  }
  if (scope.length === 2 && domains[scope[0]].length * domains[scope[1]].length <= MOST_CELLS)
    return pairTerm(scope, expression, store);
  return {
    bounds: () => boundsOf(expression, liveBounds(scope, store)),
    keepWithin: (low, high) =>
      shave(scope, store, (bounds) => {
        const [least, most] = boundsOf(expression, bounds);
        return least <= high && most >= low;
      }),
  };
}

/** Propagates bounds in a comparison of sums: each term must fit into the range that the other terms leave. */
export function sumPropagator({ scope, expression }: Predicate, store: DomainStore): Propagator | undefined {
  if (!isCall(expression) || expression.operands.length !== 2) return undefined;
  const allowed = DIFFERENCES[expression.operator];
  const parts = allowed ? addends(call('sub', ...expression.operands), false) : [];
  if (!allowed || parts.length < 3) return undefined;
  const terms = parts.map((part) => termOf(part, scope, store));
  const [lows, highs] = [new Float64Array(terms.length), new Float64Array(terms.length)];
  return () => {
    let [room, excess] = [allowed[1], -allowed[0]];
    for (let at = 0; at < terms.length; at++) {
      const bounds = terms[at].bounds();
      if (bounds[0] > bounds[1]) return false;
      room -= lows[at] = bounds[0];
      excess += highs[at] = bounds[1];
    }
    store.live.steps += 10 * terms.length;
    if (room < 0 || excess < 0) return false;
    for (let at = 0; at < terms.length; at++) {
      if (highs[at] - lows[at] <= Math.min(room, excess)) continue;
      if (!terms[at].keepWithin(highs[at] - excess, lows[at] + room)) return false;
    }
    return true;
  };
}

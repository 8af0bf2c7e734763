import type { Predicate } from '../../csp.js';
import { type Expression, isCall } from '../../relations/expression.js';
import { type DomainStore, type Propagator, type View, viewOf } from './propagator.js';

/** An item, or an index that chooses among further selections, as a matrix's row index does. */
type IndexedItem = View | { index: View; choices: IndexedItem[] };

function selectionOf(expression: Expression, scope: readonly number[], store: DomainStore): IndexedItem | undefined {
  if (!isCall(expression) || expression.operator !== 'element') return viewOf(expression, scope, store);
  const index = viewOf(expression.operands[0], scope, store);
  const choices = expression.operands.slice(1).map((item) => selectionOf(item, scope, store));
  return index && choices.every((choice) => choice !== undefined) ? { index, choices } : undefined;
}

/** Propagates `element(…) = result`: an index needs an item that can equal the result, and a result such an item. */
export function elementPropagator({ scope, expression }: Predicate, store: DomainStore): Propagator | undefined {
  if (!isCall(expression) || expression.operator !== 'eq' || !isCall(expression.operands[0], 'element'))
    return undefined;
  const [root, result] = [
    selectionOf(expression.operands[0], scope, store),
    viewOf(expression.operands[1], scope, store),
  ];
  if (!root || !result) return undefined;
  const { live } = store;
  const [wanted, reached] = [new Set<number>(), new Set<number>()];

  function reach(selection: IndexedItem | undefined): boolean {
    if (!selection) return false;
    const { variable, values } = 'index' in selection ? selection.index : selection;
    let isReached = false;
    for (let value = live.next(variable, 0); value >= 0; value = live.next(variable, value + 1)) {
      live.steps += 10;
      if ('index' in selection ? !reach(selection.choices[values[value]]) : !wanted.has(values[value])) continue;
      if (!('index' in selection)) reached.add(values[value]);
      isReached = true;
      if (reached.size === wanted.size) break;
    }
    return isReached;
  }

  /** Descends through the selections while each index has only one value left. */
  function narrow(selection: IndexedItem): boolean {
    if (!('index' in selection)) return live.retain(selection.variable, (value) => wanted.has(selection.values[value]));
    const {
      index: { variable, values },
      choices,
    } = selection;
    if (!live.retain(variable, (value) => reach(choices[values[value]]))) return false;
    return live.size[variable] > 1 || narrow(choices[values[live.lowest(variable)]]);
  }

  return () => {
    const { variable, values } = result;
    wanted.clear();
    reached.clear();
    for (let value = live.next(variable, 0); value >= 0; value = live.next(variable, value + 1))
      wanted.add(values[value]);
    return narrow(root) && live.retain(variable, (value) => reached.has(values[value]));
  };
}

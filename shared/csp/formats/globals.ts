import { type Call, call, type Expression, isCall, type Operator } from '../relations/expression.js';
import type { InstanceBuilder } from './builder/instance-builder.js';

// These functions turn the global constraints of both versions of XCSP into expressions.

/** Like `call`, but takes the operands as an array, which may be too long to spread. */
export const over = (operator: Operator, operands: readonly Expression[]): Call => ({ operator, operands });

export const sumOf = (terms: readonly Expression[]): Expression => (terms.length > 0 ? over('add', terms) : 0);

export const isAmong = (term: Expression, values: readonly Expression[]): Expression =>
  values.length === 1 ? call('eq', term, values[0]) : call('in', term, over('set', values));

export function requireOfPairs<Item>(
  builder: InstanceBuilder,
  items: readonly Item[],
  demand: (a: Item, b: Item) => Expression,
  line: number,
): void {
  builder.limits.statements.expect((items.length * (items.length - 1)) / 2, line);
  items.forEach((a, at) => {
    for (let later = at + 1; later < items.length; later++) builder.require(demand(a, items[later]), line);
  });
}

function splitOffset(term: Expression): [Expression, number] {
  if (!isCall(term) || term.operands.length !== 2) return [term, 0];
  const [base, offset] = term.operands;
  if (typeof offset !== 'number' || (term.operator !== 'add' && term.operator !== 'sub')) return [term, 0];
  return [base, term.operator === 'add' ? offset : -offset];
}

/** x + a ≠ y + b is stated as x + (a − b) ≠ y, so that pairs such as those of n queens share their tables. */
function differ(left: Expression, right: Expression): Expression {
  const [[x, a], [y, b]] = [splitOffset(left), splitOffset(right)];
  return call('ne', a === b ? x : call('add', x, a - b), y);
}

/** Adds a constraint for each pair of terms. The values in `except` may be repeated. */
export function requireAllDifferent(
  builder: InstanceBuilder,
  terms: readonly Expression[],
  except: readonly Expression[],
  line: number,
): void {
  const demand = (a: Expression, b: Expression): Expression =>
    except.length > 0 ? call('or', differ(a, b), isAmong(a, except)) : differ(a, b);
  requireOfPairs(builder, terms, demand, line);
}

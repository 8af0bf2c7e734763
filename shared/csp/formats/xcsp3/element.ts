import { call, type Expression } from '../../relations/expression.js';
import { isAmong, over } from '../globals.js';
import { quoted } from '../source.js';
import { numberIn, unsupported } from '../xml.js';
import type { ConstraintKind, ParsedConstraint } from './parsed-constraint.js';

const itemAt = (index: Expression, start: number, items: Expression[]): Expression =>
  over('element', [start === 0 ? index : call('sub', index, start), ...items]);

function selected(constraint: ParsedConstraint): Expression {
  const {
    attributes: { rank = 'any' },
    line,
  } = constraint.part('index');
  if (rank !== 'any') throw unsupported(`The rank ${quoted(rank)} of <index>`, line);
  const [indices, matrix] = [constraint.list('index'), constraint.optional('matrix')];
  constraint.checkLength('index', indices, matrix ? 2 : 1);
  if (!matrix) return itemAt(indices[0], numberIn(constraint.part('list'), 'startIndex', 0), constraint.list());
  const rows = constraint.rows(matrix).map((row) => itemAt(indices[1], numberIn(matrix, 'startColIndex', 0), row));
  return itemAt(indices[0], numberIn(matrix, 'startRowIndex', 0), rows);
}

/** An index out of range violates `element`. Without an index, some item must have the value or meet the condition. */
export const element: ConstraintKind = {
  parts: {
    list: ['startIndex'],
    matrix: ['startRowIndex', 'startColIndex'],
    index: ['rank'],
    value: [],
    condition: [],
  },
  post(constraint) {
    const value = (): Expression => constraint.term(constraint.part('value').source);
    if (!constraint.optional('index')) {
      const items = constraint.list();
      if (constraint.optional('value')) constraint.require(isAmong(value(), items));
      else constraint.require(over('or', [0, ...items.map((item) => constraint.condition(item))]));
    } else if (constraint.optional('value')) constraint.require(call('eq', selected(constraint), value()));
    else constraint.require(constraint.condition(selected(constraint), true));
  },
};

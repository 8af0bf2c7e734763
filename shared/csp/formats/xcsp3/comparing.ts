import { call, type Expression, type Operator } from '../../relations/expression.js';
import { isAmong, over, requireAllDifferent, requireOfPairs } from '../globals.js';
import { quoted } from '../source.js';
import type { ConstraintKind, ParsedConstraint } from './parsed-constraint.js';

// The constraints that compare terms or lists with one another.

type List = Expression[];

const ORDERS = new Map<string, Operator>([
  ['lt', 'lt'],
  ['le', 'le'],
  ['ge', 'ge'],
  ['gt', 'gt'],
  ['strictlyincreasing', 'lt'],
  ['increasing', 'le'],
  ['decreasing', 'ge'],
  ['strictlydecreasing', 'gt'],
]);

function orderOf(constraint: ParsedConstraint): Operator {
  const written = (constraint.template.attributes.case ?? constraint.part('operator').source.text).trim();
  const order = ORDERS.get(written.toLowerCase());
  if (order) return order;
  throw constraint.error(`has the unknown operator ${quoted(written)}. Use lt, le, ge or gt.`);
}

/** A matrix's rows, and its columns. */
function linesOf(rows: List[]): List[][] {
  return [rows, rows[0].map((_, column) => rows.map((row) => row[column]))];
}

function listsOf(constraint: ParsedConstraint): List[] {
  const lists = constraint.all('list').map(({ source }) => constraint.terms(source));
  if (lists.length < 2) throw constraint.error('needs a <matrix>, or at least two of <list>.');
  for (const list of lists) constraint.checkLength('list', list, lists[0].length);
  return lists;
}

function differentLists(constraint: ParsedConstraint): void {
  const lists = listsOf(constraint);
  const except = constraint.optional('except');
  const repeatable = except ? constraint.rows(except) : [];
  for (const tuple of repeatable) constraint.checkLength('except', tuple, lists[0].length);
  const compared = (operator: Operator, a: List, b: List): List => a.map((term, at) => call(operator, term, b[at]));
  const differ = (a: List, b: List): Expression =>
    a.length === 0
      ? 0
      : over('or', [...compared('ne', a, b), ...repeatable.map((tuple) => over('and', compared('eq', a, tuple)))]);
  requireOfPairs(constraint.builder, lists, differ, constraint.line);
}

export const allDifferent: ConstraintKind = {
  parts: { list: [], matrix: [], except: [] },
  post(constraint) {
    const matrix = constraint.optional('matrix');
    if (!matrix && constraint.all('list').length > 1) return differentLists(constraint);
    const except = constraint.optionalList('except') ?? [];
    const lists = matrix ? linesOf(constraint.rows(matrix)).flat() : [constraint.list()];
    for (const list of lists) requireAllDifferent(constraint.builder, list, except, constraint.line);
  },
};

export const allEqual: ConstraintKind = {
  parts: { list: [], except: [] },
  post(constraint) {
    const [terms, except] = [constraint.list(), constraint.optionalList('except')];
    if (except) {
      const agree = (a: Expression, b: Expression): Expression =>
        call('or', call('eq', a, b), isAmong(a, except), isAmong(b, except));
      requireOfPairs(constraint.builder, terms, agree, constraint.line);
    } else for (let at = 1; at < terms.length; at++) constraint.require(call('eq', terms[at - 1], terms[at]));
  },
};

export const ordered: ConstraintKind = {
  attributes: ['case'],
  parts: { list: [], lengths: [], operator: [] },
  post(constraint) {
    const [terms, lengths, order] = [constraint.list(), constraint.optionalList('lengths'), orderOf(constraint)];
    if (lengths) constraint.checkLength('lengths', lengths, terms.length - 1);
    for (let at = 0; at + 1 < terms.length; at++) {
      constraint.require(call(order, lengths ? call('add', terms[at], lengths[at]) : terms[at], terms[at + 1]));
    }
  },
};

/** Lexicographic order, as one constraint for each list and the next. */
export const lex: ConstraintKind = {
  attributes: ['case'],
  parts: { list: [], matrix: [], operator: [] },
  post(constraint) {
    const [matrix, order] = [constraint.optional('matrix'), orderOf(constraint)];
    for (const lists of matrix ? linesOf(constraint.rows(matrix)) : [listsOf(constraint)]) {
      for (let next = 1; next < lists.length; next++) {
        const pairs = lists[next - 1].flatMap((term, at) => [term, lists[next][at]]);
        constraint.require(call(order, over('lex', pairs), 0));
      }
    }
  },
};

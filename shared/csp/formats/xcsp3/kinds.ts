import { call } from '../../relations/expression.js';
import { allDifferent, allEqual, lex, ordered } from './comparing.js';
import { cardinality, count, sum } from './counting.js';
import { element } from './element.js';
import { extension } from './extension.js';
import type { ConstraintKind } from './parsed-constraint.js';

const intension: ConstraintKind = {
  parts: { function: [] },
  post: (constraint) => constraint.require(constraint.term(constraint.part('function').source)),
};

const instantiation: ConstraintKind = {
  // A solver prints its solution as an <instantiation> with these attributes, which do not change the constraint.
  attributes: ['type', 'cost'],
  parts: { list: [], values: [] },
  post(constraint) {
    const [terms, values] = [constraint.list(), constraint.list('values')];
    constraint.checkLength('values', values, terms.length);
    for (const [at, term] of terms.entries()) constraint.require(call('eq', term, values[at]));
  },
};

/** The supported constraints, by the names of their elements. */
export const CONSTRAINT_KINDS: Record<string, ConstraintKind> = {
  intension,
  extension,
  allDifferent,
  allEqual,
  ordered,
  lex,
  sum,
  count,
  cardinality,
  element,
  instantiation,
};

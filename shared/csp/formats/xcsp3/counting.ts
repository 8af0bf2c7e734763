import { call, type Expression } from '../../relations/expression.js';
import { isAmong, over, sumOf } from '../globals.js';
import { wordsIn } from '../source.js';
import { isSet } from '../xml.js';
import type { ConstraintKind } from './parsed-constraint.js';

// The constraints that sum or count terms.

const occurrences = (terms: Expression[], values: Expression[]): Expression =>
  sumOf(terms.map((term) => isAmong(term, values)));

export const sum: ConstraintKind = {
  parts: { list: [], coeffs: [], condition: [] },
  post(constraint) {
    const [terms, coefficients] = [constraint.list(), constraint.optionalList('coeffs')];
    if (coefficients) constraint.checkLength('coeffs', coefficients, terms.length);
    const weighted = terms.map((term, at) =>
      coefficients && coefficients[at] !== 1 ? call('mul', term, coefficients[at]) : term,
    );
    constraint.require(constraint.condition(sumOf(weighted)));
  },
};

export const count: ConstraintKind = {
  parts: { list: [], values: [], condition: [] },
  post: (constraint) =>
    constraint.require(constraint.condition(occurrences(constraint.list(), constraint.list('values')))),
};

export const cardinality: ConstraintKind = {
  parts: { list: [], values: ['closed'], occurs: [] },
  post(constraint) {
    const [terms, values] = [constraint.list(), constraint.list('values')];
    const demands = [...wordsIn(constraint.part('occurs').source)].flatMap((word): Expression[][] => {
      const range = constraint.range(word);
      return range ? [range] : constraint.terms(word).map((exactly) => [exactly]);
    });
    constraint.checkLength('occurs', demands, values.length);
    constraint.builder.limits.terms.expectInAll(3 * terms.length * values.length, constraint.line);
    const comparisons = demands.flatMap(([low, high], at) => {
      const found = occurrences(terms, [values[at]]);
      if (high === undefined) return [call('eq', found, low)];
      return low === 0 ? [call('le', found, high)] : [call('ge', found, low), call('le', found, high)];
    });
    if (comparisons.length > 0) constraint.require(over('and', comparisons));
    if (isSet(constraint.part('values'), 'closed')) for (const term of terms) constraint.require(isAmong(term, values));
  },
};

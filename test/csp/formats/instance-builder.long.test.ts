import { expect, test } from 'vitest';
import { InstanceBuilder } from '../../../shared/csp/formats/builder/instance-builder.js';
import { expressionFromText } from '../../../shared/csp/formats/expression-parser.js';
import { valuesFrom } from '../../../shared/csp/formats/values.js';

function draftOf(variables, values) {
  const builder = new InstanceBuilder();
  for (let left = variables; left > 0; left--) builder.addVariable(valuesFrom(0, values), 1);
  return builder;
}

function constrainAll(builder, variables, relationFor) {
  for (let i = 0; i < variables; i++) for (let j = 0; j < i; j++) builder.constrainPair(j, i, relationFor(i, j), 7);
}

test('refuses more than a million constraints', () => {
  const relation = { semantics: 'conflicts', arity: 2, values: [0, 0] };
  const builder = draftOf(1415, 2);
  constrainAll(builder, 1415, () => relation);
  expect(() => builder.finish()).toThrow(/too many constraints.*1,000,000/);
});

test('the limit on tables counts different ones only', () => {
  const [alike, different] = [draftOf(65, 512), draftOf(65, 512)];
  const relation = { semantics: 'conflicts', arity: 2, values: [0, 0] };
  constrainAll(alike, 65, () => relation);
  constrainAll(different, 65, (i, j) => ({ semantics: 'conflicts', arity: 2, values: [i, j] }));
  expect(alike.finish().constraints).toHaveLength(2080);
  expect(() => different.finish()).toThrow(/too many different conflict tables.*64 MB/);
});

test('refuses relations that would take too long to apply', () => {
  const relation = { semantics: 'supports', ranges: Array(2_000_000).fill([0, 0]) };
  expect(() => draftOf(1, 512).restrict(0, relation, 7)).toThrow(/too long to apply/);
});

test('binary predicates stay predicates once tables fill half of their room', () => {
  const builder = draftOf(3, 2);
  builder.require(expressionFromText('lt(%2,%0)'), 7);
  builder.limits.bytes.spend(2 ** 25, 7);
  expect(builder.finish()).toMatchObject({
    constraints: [],
    relations: [{ scope: [2, 0], expression: expressionFromText('lt(%0,%1)') }],
  });
});

import { expect, test } from 'vitest';
import { countInText, expectSolversAgree } from '../any-arity.js';
import { conflictsOf, read, refusal, XCSP2 } from '../samples.js';

test('reads supports, conflicts, reversed scopes and unary relations', async () => {
  const csp = await read('a.xml', XCSP2);
  expect(csp.domains.map(String)).toEqual(['1,3', '1,2,3', '-1,7']);
  expect(conflictsOf(csp)).toEqual({ '0 1': '1,2 3,3', '0 2': '3,-1' });
});

test('an empty unary supports relation empties the domain', async () => {
  const csp = await read('a.xml', XCSP2.replace('"2" semantics="supports">1|3', '"0" semantics="supports">'));
  expect(csp.domains[0]).toEqual([]);
});

test.each([
  ['"R" arity="2"', '"R" arity="3"', /:6: The tuple "1 2" does not have 3 values/],
  ['"conflicts"', '"soft"', /:6: The semantics "soft"/],
  ['1 2|3 3', '1 2..3|3 3', /:6: The tuple "1 2..3" holds a range/],
  ['1 2|3 3', '1 2|\n3', /:7: The tuple "3" does not have 2 values/],
  ['1 2|3 3', '1 2', /:6: <relation> announces nbTuples="2", and has 1/],
  ['nbConstraints="3"', 'nbConstraints="4"', /:10: <constraints> announces nbConstraints="4", and has 3/],
  ['reference="R"', 'reference="global:cumulative"', /:11: The global constraint "global:cumulative"/],
  ['reference="R"', 'reference="U"', /:11: The relation "U" and this scope differ in arity/],
  ['reference="R"', 'reference="Q"', /:11: The relation "Q" is not declared/],
  [' reference="R"', '', /:11: <constraint> has no attribute "reference"/],
  ['</relations>', '</relations><predicates><predicate name="P0"/></predicates>', /:9: The <predicate> "P0" needs/],
  ['format=', 'type="WCSP" format=', /:2: The type "WCSP"/],
  ['<constraints ', '<constraints maximalCost="5" ', /:10: The attribute "maximalCost"/],
  [/instance>/g, 'html>', /:1: <html> in place of <instance>/],
])('refuses %s changed to %s', async (before, after, message) => {
  expect(await refusal('a.xml', XCSP2.replace(before, after))).toMatch(message);
});

const withConstraint = (reference, parameters = '') =>
  XCSP2.replace(
    /<relations.*<\/constraints>/s,
    `<relations><relation name="T" arity="3" semantics="supports">1 2 7|3 3 -1|1 2 5</relation></relations>
<predicates><predicate name="P"><parameters>int X int Y int Z int K</parameters>
<expression><functional>and(true,lt(add(X,Y),sub(Z,K)))</functional></expression></predicate></predicates>
<constraints><constraint scope="a b c" reference="${reference}">${parameters && `<parameters>${parameters}</parameters>`}</constraint></constraints>`,
  );

test.each([
  ['T', '', 2],
  ['P', 'a b c 3', 3],
  ['P', 'c a b -1', 8],
  ['global:allDifferent', '', 12],
  ['global:alldifferent', '[ a b 2 ]', 4],
])('%s with the parameters "%s" has %i solutions', (reference, parameters, count) => {
  const text = withConstraint(reference, parameters);
  expect([countInText(text), expectSolversAgree(text)]).toEqual([count, count]);
});

test('refuses a predicate with too few parameters', async () => {
  expect(await refusal('a.xml', withConstraint('P', 'a b'))).toMatch(
    /:8: The predicate takes 4 parameters, and this constraint gives 2/,
  );
});

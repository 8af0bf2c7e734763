import { expect, test } from 'vitest';
import { solve } from '../../../shared/csp/exact/solve.js';
import { parseXcsp } from '../../../shared/csp/formats/xcsp.js';
import { sizeOf } from '../../../shared/csp/size.js';
import { contentDigest } from '../../../shared/csp/stored.js';
import { refusal, xcsp3 } from '../samples.js';

const countOf = (constraints, variables?) =>
  Number(solve(parseXcsp(xcsp3(constraints, variables)), { count: true }).solutions);
const array = (size, values) => `<array id="x" size="${size}"> ${values} </array>`;

test.each([
  // Of 81 tuples, 3 * 2^3 have the last variable's value nowhere among the first three.
  [
    'element with a condition and no index',
    '<element><list>x[0..2]</list><condition>(eq,x[3])</condition></element>',
    array('[4]', '0..2'),
    57,
  ],
  [
    'element with an inequality and no index',
    '<element><list>x[]</list><condition>(gt,1)</condition></element>',
    array('[3]', '0..2'),
    19,
  ],
  [
    'a group with more arguments than it uses',
    '<group><intension>ne(%0,%1)</intension><args>x[]</args></group>',
    array('[3]', '0..2'),
    18,
  ],
  [
    'an instantiation as a solver prints it',
    '<instantiation type="optimum" cost="7"><list>x[0]</list><values>1</values></instantiation>',
    array('[3]', '0..2'),
    9,
  ],
  ['Latin squares', '<allDifferent><matrix> x[][] </matrix></allDifferent>', array('[4][4]', '1..4'), 576],
  [
    'a matrix within a cube',
    '<allDifferent><matrix> x[][0][1..2] </matrix></allDifferent>',
    array('[2][1][3]', '0 1'),
    8,
  ],
  [
    'doubly sorted matrices',
    '<lex><matrix> x[][] </matrix><operator> le </operator></lex>',
    array('[3][3]', '0 1'),
    45,
  ],
  ['ordered by its case', '<ordered case="strictlyIncreasing"> x[] </ordered>', array('[3]', '1..5'), 10],
  [
    'three dice that make ten',
    '<sum><list> x[] </list><condition> ( eq , 10 ) </condition></sum>',
    array('[3]', '1..6'),
    27,
  ],
  ['spaces in an expression', '<intension> eq( add( x[0] , x[1] ),\n x[2] ) </intension>', undefined, 3],
  ['a constant that is false', '<intension> lt(2,1) </intension>', undefined, 0],
  [
    'a parameter in a range',
    '<group><count><list>x[]</list><values>1</values><condition>(in,%0..%1)</condition></count><args>2 3</args></group>',
    undefined,
    7,
  ],
  [
    'a slide over two lists',
    '<slide><list collect="2" offset="2">x[0..3]</list><list>x[4..5]</list><intension>eq(add(%0,%1),%2)</intension></slide>',
    array('[6]', '0 1'),
    9,
  ],
  [
    'a sliding table',
    '<slide circular="true"><list>x[]</list><extension><list>%0 %1</list><conflicts>(1,1)</conflicts></extension></slide>',
    array('[6]', '0 1'),
    18,
  ],
  [
    'magic sequences',
    '<cardinality><list>x[]</list><values>0 1 2 3</values><occurs>x[]</occurs></cardinality>',
    array('[4]', '0..3'),
    2,
  ],
])('counts %s', (_, constraints, variables, count) => {
  expect(countOf(constraints, variables)).toBe(count);
});

test('allDifferent, allEqual, ordered and binary predicates become tables that merge by pair', () => {
  const constraints =
    '<allDifferent>x[]</allDifferent><ordered><list>x[]</list><operator>le</operator></ordered><allEqual>x[0..1]</allEqual><intension>ne(x[2],add(x[0],1))</intension>';
  expect(sizeOf(parseXcsp(xcsp3(constraints)))).toEqual({ variables: 3, values: 3, constraints: 3 });
});

test('a large sum is one constraint, and is solved without trying its tuples', () => {
  const csp = parseXcsp(
    xcsp3('<sum><list>x[]</list><condition>(eq,19999)</condition></sum>', array('[200]', '0..100')),
  );
  expect(sizeOf(csp)).toMatchObject({ constraints: 1, arity: 200 });
  expect(solve(csp, { count: true }).solutions).toBe(200n);
});

test('the values that a predicate computes with are part of the content', () => {
  const digests = ['1..3', '2..4'].map((values) =>
    contentDigest(parseXcsp(xcsp3('<intension>eq(add(x[0],x[1]),x[2])</intension>', array('[3]', values)))),
  );
  expect(digests[0]).not.toBe(digests[1]);
});

const intension = (text) => `<intension>${text}</intension>`;
const sum = (parts) => `<sum><list>x[]</list>${parts}</sum>`;

test.each([
  ['<regular/>', /:4: <regular> in <constraints> is not supported/],
  ['<group>\n<channel>%...</channel></group>', /:5: <channel> in <group>/],
  [intension('eq(x[0],\nsqrt(x[1]))'), /:5: The operator "sqrt" is not supported/],
  [intension('constructor(1)'), /:4: The operator "constructor"/],
  [intension('element(0,1)'), /:4: The operator "element"/],
  [intension('process.exit(1)'), /:4: The operator "process.exit"/],
  [intension('sub(x[0])'), /:4: The operator "sub" takes 2 operands, and has 1/],
  [intension('eq(x[0],1'), /:4: Expected "," or "\)".*its end/],
  [intension('eq(x[0],1))'), /:4: Expected a number, a variable or an operator.*"\)"/],
  [intension('eq(x[0],1) eq(x[1],1)'), /:4: Expected one .* has 2/],
  [intension('eq(x[0],1.5)'), /:4: "1.5" is not a whole number/],
  [intension('eq(x[0],set(1))'), /:4: .*a set can stand nowhere else/],
  [intension('eq(\n\ny,1)'), /:6: The variable "y" is not declared/],
  [intension('eq(%0,1)'), /:4: <intension> takes 1 parameter, and gets 0/],
  [intension('eq(pow(x[0],mul(x[1],20)),1)'), /:4: .*past 2\^53/],
  [intension(`${'not('.repeat(1001)}x[0]${')'.repeat(1001)}`), /:4: .*deeper than the limit of 1000/],
  [sum(''), /:4: <sum> has no <condition>/],
  [sum('<condition>(between,1)</condition>'), /:4: The condition "\(between,1\)" cannot be read/],
  [sum('<coeffs>1 2</coeffs><condition>(le,1)</condition>'), /:4: <sum> needs 3 entries in <coeffs>, and has 2/],
  [sum('<coeffs>1x99999999999</coeffs><condition>(le,1)</condition>'), /:4: A list has more than the limit/],
  [sum('<index>x[0]</index>'), /:4: <index> in <sum> is not supported/],
  ['<allDifferent reifiedBy="b">x[]</allDifferent>', /:4: The attribute "reifiedBy"/],
  ['<allDifferent><matrix>x[]</matrix></allDifferent>', /:4: "x\[\]" is not a matrix/],
  ['<allDifferent><matrix>(1,2)(2,1)</matrix><list>x[]</list></allDifferent>', /:4: .*<list> beside its other parts/],
  ['<allEqual><list>x[0..1]</list><list>x[1..2]</list></allEqual>', /:4: <allEqual> has more than one <list>/],
  ['<element><list>x[]</list><index rank="first">x[0]</index><value>1</value></element>', /:4: The rank "first"/],
  ['<ordered><list>x[]</list><operator>subset</operator></ordered>', /:4: .*unknown operator "subset"/],
  [`<slide><list offset="0">x[]</list>${intension('ne(%0,%1)')}</slide>`, /:4: <slide> needs an offset from 1/],
])('refuses case %#', async (constraints, message) => {
  expect(await refusal('a.xml', xcsp3(constraints))).toMatch(message);
});

test('an expression may nest as deep as the limit', () => {
  expect(
    countOf(
      intension(
        `eq(${'add(1,'.repeat(999)}add(x[0..1])${')'.repeat(999)},x[2])`
          .replace('add(1,', 'add(-998,')
          .replace('add(x[0..1])', 'x[0],x[1]'),
      ),
    ),
  ).toBe(3);
});

test('refuses an allDifferent with too many pairs before it makes any', async () => {
  expect(await refusal('a.xml', xcsp3('<allDifferent>x[]</allDifferent>', array('[30000]', '0 1')))).toMatch(
    /:4: .*too many constraints/,
  );
});

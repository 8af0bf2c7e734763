import { describe, expect, test } from 'vitest';
import { conflictsOf, extension, read, refusal, xcsp3 } from '../samples.js';

const pair = (semantics, tuples) => extension('x[0] x[1]', semantics, tuples);
const group = (list, ...args) =>
  `<group>${extension(list, 'conflicts', '(1,2)')}${args.map((each) => `\n<args> ${each} </args>`).join('')}</group>`;

describe('constraints', () => {
  test.each([
    ['conflicts', pair('conflicts', '(1,2) ( 3 , +1 )'), { '0 1': '1,2 3,1' }],
    ['supports', pair('supports', '(1,1)(1,2)(1,3)(2,1)(2,2)(3,2)(3,3)'), { '0 1': '2,3 3,1' }],
    ['* in conflicts', pair('conflicts', '(1,*)(*,3)'), { '0 1': '1,1 1,2 1,3 2,3 3,3' }],
    ['* in supports', pair('supports', '(1,*)(*,3)'), { '0 1': '2,1 2,2 3,1 3,2' }],
    ['* in a reversed scope', extension('x[2] x[0]', 'conflicts', '(1,*)'), { '0 2': '1,1 2,1 3,1' }],
    ['(*,*) as supports', pair('supports', '(*,*)'), {}],
    ['empty conflicts', pair('conflicts', ''), {}],
    ['empty supports', pair('supports', ''), { '0 1': '1,1 1,2 1,3 2,1 2,2 2,3 3,1 3,2 3,3' }],
    ['values outside the domains', pair('conflicts', '(1,9)(0,*)(*,7)(2,2)'), { '0 1': '2,2' }],
    ['comments and CDATA', pair('conflicts', '(1,1)<!-- (2,2) --><![CDATA[(3,3)]]>'), { '0 1': '1,1 3,3' }],
    ['both orders', pair('conflicts', '(1,2)') + extension('x[1] x[0]', 'conflicts', '(1,3)'), { '0 1': '1,2 3,1' }],
    [
      'nested blocks',
      `<block class="a"><block note="b">${pair('conflicts', '(1,2)')}</block></block>`,
      { '0 1': '1,2' },
    ],
    ['a group', group('%1 %0', 'x[0..1]', 'x[2] x[1]'), { '0 1': '2,1', '1 2': '1,2' }],
    ['a group with a fixed variable', group('x[0] %0', 'x[1]', 'x[2]'), { '0 1': '1,2', '0 2': '1,2' }],
    ['a group with %...', group('%...', 'x[1..2]') + group('%... %0', 'x[0] x[1]'), { '0 1': '2,1', '1 2': '1,2' }],
  ])('%s', async (_, constraints, expected) => {
    expect(conflictsOf(await read('a.xml', xcsp3(constraints)))).toEqual(expected);
  });

  test.each([
    ['supports', '0..1 3', [1, 3]],
    ['supports', '(2)(3)', [2, 3]],
    ['supports', '', []],
    ['supports', '-9999999999..2', [1, 2]],
    ['conflicts', '2', [1, 3]],
    ['conflicts', '(*)', []],
    ['conflicts', '', [1, 2, 3]],
  ])('unary %s "%s"', async (semantics, tuples, domain) => {
    const { domains } = await read('a.xml', xcsp3(extension('x[1]', semantics, tuples)));
    expect(domains).toEqual([[1, 2, 3], domain, [1, 2, 3]]);
  });

  test('a later unary constraint narrows the tables before it', async () => {
    const csp = await read('a.xml', xcsp3(pair('supports', '(1,1)(2,2)(3,3)') + extension('x[0]', 'supports', '2')));
    expect(csp.constraints).toEqual([{ first: 0, second: 1, columns: 3, conflicts: Uint8Array.of(0b101) }]);
  });

  test('equal tables are stored once', async () => {
    const twice = pair('conflicts', '(1,2)') + extension('x[2] x[1]', 'conflicts', '(2,1)');
    const { constraints } = await read('a.xml', xcsp3(twice));
    expect(constraints[0].conflicts).toBe(constraints[1].conflicts);
  });
});

describe('variables', () => {
  test('have any integer domains, ascending', async () => {
    const variables = '<var id="a" type="integer"> 9000000000 -2..0 -1 </var><var id="b" as="a"/><var id="c">4</var>';
    const wide = [-2, -1, 0, 9000000000];
    expect((await read('a.xml', xcsp3('', variables))).domains).toEqual([wide, wide, [4]]);
  });

  test('of an array count row by row, and may differ in domain', async () => {
    const array = `<array id="m" size="[2][3]"><domain for="m[0][] m[1][2]">1 2</domain><domain for="others">5</domain></array>`;
    const csp = await read('a.xml', xcsp3(extension('m[][1]', 'conflicts', '(2,5)'), array));
    expect(csp.domains.map(String)).toEqual(['1,2', '1,2', '1,2', '5', '5', '1,2']);
    expect(conflictsOf(csp)).toEqual({ '1 4': '2,5' });
  });

  test('a cell without a domain is no variable', async () => {
    const array = '<array id="x" size="[3]"><domain for="x[0] x[2]">1 2</domain></array>';
    const csp = await read('a.xml', xcsp3(extension('x[]', 'conflicts', '(2,1)'), array));
    expect(conflictsOf(csp)).toEqual({ '0 1': '2,1' });
    expect(await refusal('a.xml', xcsp3(pair('conflicts', ''), array))).toMatch(/:4: "x\[1\]" has no domain/);
  });

  test('may reach the limits', async () => {
    const { domains } = await read('a.xml', xcsp3('', '<array id="x" size="[160][200]"> 1..512 </array>'));
    expect([domains.length, domains[31_999].length]).toEqual([32_000, 512]);
  });

  test.each([
    ['<array id="x" size="[99999][99999]"> 0 1 </array>', /9,999,800,001 variables.*limit is 32,000/],
    ['<array id="x" size="[32000]"> 0 </array><var id="y"> 0 </var>', /32,001 variables/],
    ['<var id="x"> 0..9999999999999 </var>', /limit of 512 values/],
    ['<var id="x"> 0..+infinity </var>', /"\+infinity" in "0..\+infinity" is not a whole number/],
    ['<var id="x"> 0.5 </var>', /"0.5" is not a whole number/],
    ['<var id="x"> 9007199254740993 </var>', /too large/],
    ['<var id="x"> 3..1 </var>', /runs backwards/],
    ['<var id="x" type="symbolic"> a b </var>', /type "symbolic"/],
    ['<var id="x"/>', /"x" has no domain/],
    ['<var id="x">1</var><var id="x">2</var>', /declared twice/],
    ['<array id="x" size="3">1</array>', /size "3" cannot be read/],
    ['<array id="x" size="[3]" startIndex="1">1</array>', /attribute "startIndex"/],
    ['<array id="x" size="[2]"><domain for="x[] x[0]">1</domain></array>', /second domain/],
  ])('refuses %s', async (variables, message) => {
    const found = await refusal('a.xml', xcsp3('', variables));
    expect(found).toMatch(/^a.xml:2: /);
    expect(found).toMatch(message);
  });
});

describe('refuses by name and line', () => {
  test.each([
    [group('%...', 'x[0] x[1]', 'x[]'), /:4: The tuple "\(1,2\)" does not have 3 values/],
    ['<block>\n<circuit\n> x[] </circuit></block>', /:5: <circuit> in <block>/],
    ['<slide/>', /:4: <slide>/],
    ['<constructor/>', /:4: <constructor>/],
    [pair('supports', '(1,1)\n<!--\n-->(1,2..9)'), /:6: The tuple "\(1,2..9\)" holds a range/],
    [pair('supports', '(1,{2,3})'), /:4: The tuple "\(1,\{2,3\}\)" does not have 2 values/],
    [pair('supports', '(1)'), /:4: .*does not have 2 values/],
    [pair('supports', '(1,)'), /:4: "" in "\(1,\)" is not a whole number/],
    [pair('supports', '(1,2)(2,3'), /:4: Expected a tuple.*"\(2,3"/],
    [pair('supports', '1 2'), /:4: Expected a tuple/],
    [pair('supports', '').replace('<extension', '<extension reifiedBy="b"'), /:4: The attribute "reifiedBy"/],
    [pair('supports', '').replace('<extension', '<extension type="soft"'), /:4: The attribute "type"/],
    ['<extension><list> x[0] </list></extension>', /:4: <extension> needs one <list>, and one <supports>/],
    [extension('x[0] x[3]', 'conflicts', ''), /:4: "x\[3\]" does not exist: "x" has the size \[3\]/],
    [extension('x[0] X[1]', 'conflicts', ''), /:4: The variable "X" is not declared.*Did you mean "x"/],
    [group('%0 %1', 'x[0]'), /:5: .*takes 2 parameters, and gets 1/],
    [group('%0 %1'), /:4: <group> needs/],
    ['ne(x[0],x[1])', /:3: <constraints> holds the stray text "ne\(x/],
    ['<block>'.repeat(200), /:4: Elements nest over 100 deep/],
  ])('case %#', async (constraints, message) => {
    expect(await refusal('a.xml', xcsp3(constraints))).toMatch(message);
  });

  test('optimization, though not hints on how to search', async () => {
    const ending = (element) => xcsp3('').replace('</instance>', `${element}</instance>`);
    const objective = ending('<objectives><minimize> x[0] </minimize></objectives>').replace('"CSP"', '"COP"');
    expect(await refusal('a.xml', `\n\n${objective}`)).toMatch(/:8: .*objectives are not supported/);
    const large = objective.replace('</variables>', '<var id="cost"> 0..100000 </var></variables>');
    const unread = objective.replace('</constraints>', '<cumulative/></constraints>');
    for (const text of [large, unread, large.replace('"COP"', '"CSP"')]) {
      expect(await refusal('a.xml', text)).toMatch(/objectives are not supported/);
    }
    expect(await refusal('a.xml', xcsp3('<circuit/><!-- <objectives/> -->'))).toMatch(/<circuit>/);
    expect(await refusal('a.xml', xcsp3('').replace('"CSP"', '"MaxCSP"'))).toMatch(/:1: The type "MaxCSP"/);
    const hinted = await read('a.xml', ending('<annotations><decision> x[] </decision></annotations>'));
    expect(hinted.domains).toHaveLength(3);
  });

  test('a file cut anywhere', async () => {
    const whole = xcsp3(pair('conflicts', '(1,2)')).trimEnd();
    for (let length = 1; length < whole.length; length += 7) {
      expect(await refusal('a.xml', whole.slice(0, length))).toMatch(/:\d: The XML is not well formed.*cut short/);
    }
  });

  test.each(['"(1,2)"', 'SYSTEM "tuples.txt"'])('an entity declared as %s', async (entity) => {
    const file = `<!DOCTYPE instance [<!ENTITY t ${entity}>]>${xcsp3(pair('conflicts', '&t;'))}`;
    expect(await refusal('a.xml', file)).toMatch(/:4: .*Entities are never expanded/);
  });
});

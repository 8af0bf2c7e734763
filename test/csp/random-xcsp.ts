import { randomFrom, xcsp3 } from './samples.js';

const UNARY = ['neg', 'abs', 'sqr', 'not'];
const BINARY = ['sub', 'div', 'mod', 'dist', 'lt', 'le', 'ge', 'gt', 'imp'];
const ANY_ARITY = ['add', 'mul', 'min', 'max', 'eq', 'ne', 'and', 'or', 'xor', 'iff'];
const ORDERS = ['lt', 'le', 'ge', 'gt'];

const tag = (name, content, attributes = '') => `<${name}${attributes}> ${content} </${name}>`;

/** Writers of random XCSP3 constraints, one for each kind and form, on the array x of six cells. */
export function writers(seed: number) {
  const random = randomFrom(seed);
  const between = (low, high) => low + random.below(high - low + 1);
  const pick = (...items) => items[random.below(items.length)];
  const several = (count, make) => Array.from({ length: count }, make);
  const constant = () => between(-1, 3);
  const variable = () => `x[${random.below(6)}]`;
  const simple = () => pick(variable, variable, variable, constant)();
  const term = () =>
    pick(variable, variable, () => `${pick('add', 'sub', 'mul', 'dist')}(${variable()},${simple()})`)();
  const list = (make = variable, count = between(2, 4)) => several(count, make).join(' ');
  const rows = (count, length, make = variable) => several(count, () => `(${several(length, make)})`).join('');
  const optional = (text) => pick('', text);

  function expression(depth) {
    if (depth === 0) return simple();
    const operand = () => expression(pick(0, depth - 1, depth - 1));
    return pick(
      () => `${pick(...UNARY)}(${operand()})`,
      () => `${pick(...BINARY)}(${several(2, operand)})`,
      () => `${pick(...BINARY)}(${several(2, operand)})`,
      () => `${pick(...ANY_ARITY)}(${several(between(2, 3), operand)})`,
      () => `${pick(...ANY_ARITY)}(${several(between(2, 3), operand)})`,
      () => `${pick('in', 'notin')}(${operand()},set(${several(between(0, 3), operand)}))`,
      () => pick(`if(${several(3, operand)})`, `pow(${several(2, simple)})`),
    )();
  }

  function condition() {
    const low = constant();
    const membership = `${pick('in', 'notin')},${pick(`${low}..${low + 2}`, `{${low},${low + 2}}`)}`;
    return tag(
      'condition',
      `(${pick(`${pick(...ORDERS, 'eq', 'eq', 'ne')},${simple()}`, `eq,${simple()}`, membership)})`,
    );
  }

  function extension(arity, make = variable) {
    const table = rows(between(0, 3 ** arity), arity, () => (random.below(8) === 0 ? '*' : constant()));
    return tag('extension', tag('list', list(make, arity)) + tag(pick('supports', 'conflicts'), table));
  }

  const operator = () => tag('operator', pick(...ORDERS));
  const threeLists = () => several(between(2, 3), () => tag('list', list(variable, 2))).join('');
  const kinds = {
    intension: () => tag('intension', pick(expression(3), tag('function', expression(2)))),
    extension: () => extension(between(1, 4), pick(variable, simple)),
    allDifferent: () => tag('allDifferent', list(term)),
    'allDifferent with except': () =>
      tag('allDifferent', tag('list', list()) + tag('except', list(constant, between(1, 2)))),
    'allDifferent of lists': () => tag('allDifferent', threeLists() + optional(tag('except', rows(2, 2, constant)))),
    'allDifferent of a matrix': () => tag('allDifferent', tag('matrix', rows(2, 2)) + optional(tag('except', 0))),
    allEqual: () => tag('allEqual', pick(list(term), tag('list', list()) + tag('except', constant()))),
    ordered: () =>
      tag('ordered', tag('list', list(variable, 3)) + optional(tag('lengths', list(simple, 2))) + operator()),
    lex: () => tag('lex', pick(threeLists(), tag('matrix', rows(2, 3))) + operator()),
    sum: () =>
      tag('sum', tag('list', list(term, 4)) + optional(tag('coeffs', list(pick(constant, simple), 4))) + condition()),
    count: () => tag('count', tag('list', list(term)) + tag('values', list(simple, between(1, 2))) + condition()),
    cardinality() {
      const occurs = list(() => pick(variable(), between(0, 2), '0..1', '1..3'), 2);
      const values = tag('values', list(pick(constant, simple), 2), optional(' closed="true"'));
      return tag('cardinality', tag('list', list(variable, 4)) + values + tag('occurs', occurs));
    },
    element() {
      const demand = () => pick(tag('value', simple()), tag('value', simple()), condition());
      const matrix = tag('matrix', rows(2, 3, simple), optional(' startRowIndex="1" startColIndex="-1"'));
      return tag(
        'element',
        pick(
          tag('list', list(simple), optional(' startIndex="1"')) + tag('index', variable()) + demand(),
          matrix + tag('index', list(variable, 2)) + demand(),
          tag('list', list()) + demand(),
        ),
      );
    },
    instantiation: () =>
      tag('instantiation', tag('list', list(variable, 2)) + tag('values', pick(list(constant, 2), '1x2'))),
    slide() {
      const template = tag('intension', pick('ne(%0,%1)', 'le(%0,add(%1,%2))', 'ne(add(%0,%2),%1)'));
      return tag(
        'slide',
        tag('list', list(variable, 5), optional(' offset="2"')) + template,
        optional(' circular="true"'),
      );
    },
    group() {
      const template = pick(
        tag('sum', tag('list', '%...') + tag('condition', '(le,%0)')),
        tag('intension', 'ge(add(%...),%0)'),
        tag('allDifferent', '%...'),
      );
      return tag('group', template + several(2, () => tag('args', list(simple, 4))).join(''));
    },
  };

  /** A file with the constraints, whose six variables have `size` values each, or one less. */
  function file(constraints: string[], size: number) {
    const domains = several(6, (_, index) => {
      const low = between(-1, 0);
      return tag('domain', `${low}..${low + size - between(1, 2)}`, ` for="x[${index}]"`);
    });
    return xcsp3(constraints.join('\n'), tag('array', domains.join(''), ' id="x" size="[6]"'));
  }

  return { kinds, file, pick };
}

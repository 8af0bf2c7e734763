import type { Csp, Relation, TupleRelation } from '../csp.js';
import { type Call, type Expression, formatExpression, isCall } from '../relations/expression.js';
import { WILDCARD } from '../relations/tuple-lookup.js';

// These functions write a relation as an XCSP3 element, with %0 for the first variable of its scope, and so on.

const listed = (terms: readonly Expression[]): string => terms.map(formatExpression).join(' ');

export const elementLines = (name: string, parts: string[]): string[] => [
  `<${name}>`,
  ...parts.map((part) => `  ${part}`),
  `</${name}>`,
];

function tupleLines({ domains }: Csp, { scope, supports, tuples }: TupleRelation): string[] {
  const rows: string[] = [];
  for (let start = 0; start < tuples.length; start += scope.length) {
    const values = scope.map((variable, place) =>
      tuples[start + place] === WILDCARD ? '*' : domains[variable][tuples[start + place]],
    );
    rows.push(`(${values.join()})`);
  }
  const name = supports ? 'supports' : 'conflicts';
  return elementLines('extension', [
    `<list> ${scope.map((_, place) => `%${place}`).join(' ')} </list>`,
    `<${name}> ${rows.join('')} </${name}>`,
  ]);
}

function indexAndStart({ operands: [index] }: Call): [Expression, number] {
  return isCall(index, 'sub') && typeof index.operands[1] === 'number'
    ? [index.operands[0], index.operands[1]]
    : [index, 0];
}

function selectionLines(element: Call): string[] {
  const [index, start] = indexAndStart(element);
  const items = element.operands.slice(1);
  const attribute = (name: string, value: number): string => (value === 0 ? '' : ` ${name}="${value}"`);
  if (items.length === 0 || !isCall(items[0], 'element')) {
    return [`<list${attribute('startIndex', start)}> ${listed(items)} </list>`, `<index> ${listed([index])} </index>`];
  }
  const [column, columnStart] = indexAndStart(items[0]);
  const rows = items.map((row) => `(${(row as Call).operands.slice(1).map(formatExpression).join()})`);
  return [
    `<matrix${attribute('startRowIndex', start)}${attribute('startColIndex', columnStart)}> ${rows.join('')} </matrix>`,
    `<index> ${listed([index, column])} </index>`,
  ];
}

/** `element` and `lex` are not XCSP3 operators, so they become elements. Each is a comparison's first operand. */
function predicateLines(expression: Expression): string[] {
  const {
    operator,
    operands: [subject = 0, operand],
  } = expression as Call;
  if (isCall(subject, 'lex')) {
    const lists = [0, 1].map((side) => `<list> ${listed(subject.operands.filter((_, at) => at % 2 === side))} </list>`);
    return elementLines('lex', [...lists, `<operator> ${operator} </operator>`]);
  }
  if (!isCall(subject, 'element')) return [`<intension> ${formatExpression(expression)} </intension>`];
  const written = isCall(operand, 'set') ? `{${operand.operands.map(formatExpression).join()}}` : listed([operand]);
  const demand =
    operator === 'eq' ? `<value> ${written} </value>` : `<condition> (${operator},${written}) </condition>`;
  return elementLines('element', [...selectionLines(subject), demand]);
}

export const relationLines = (csp: Csp, relation: Relation): string[] =>
  'tuples' in relation ? tupleLines(csp, relation) : predicateLines(relation.expression);

import { type Expression, substitute, variableAt } from '../relations/expression.js';
import { onlyOne, parseExpressions } from './expression-parser.js';
import { matchesIn, ParseError, quoted, type TextSpan } from './source.js';
import { SymbolTable } from './symbol-table.js';
import { type Element, type Reader, required, unsupported } from './xml.js';

/** An XCSP 2.x <predicate>. Its expression names the parameters by their numbers. */
export interface Xcsp2Predicate {
  parameterCount: number;
  expression: Expression;
}

export const TRUTH_VALUES = new Map([
  ['false', 0],
  ['true', 1],
]);

function parseFormula(parameters: TextSpan, functional: TextSpan): Xcsp2Predicate {
  const names = new SymbolTable<Expression>('parameter');
  let parameterCount = 0;
  for (const { text, line } of matchesIn(parameters, /\S+(\s+\S+)?/g)) {
    const [type, name] = text.split(/\s+/);
    if (type !== 'int' || !name) throw unsupported(`The parameter ${quoted(text)}`, line);
    names.declare(name, variableAt(parameterCount++), line);
  }
  const terms = parseExpressions(functional, ({ text, line }) => [TRUTH_VALUES.get(text) ?? names.find(text, line)]);
  return { parameterCount, expression: onlyOne(terms, functional) };
}

export function predicateReader(element: Element, done: (formula: Xcsp2Predicate) => void): Reader {
  const [parameters, functionals]: TextSpan[][] = [[], []];
  const sameAgain = (): Reader => ({ ignoresContent: true });
  return {
    children: {
      parameters: () => ({ text: (source) => parameters.push(source) }),
      expression: () => ({
        children: {
          functional: () => ({ text: (source) => functionals.push(source) }),
          math: sameAgain,
          postfix: sameAgain,
          infix: sameAgain,
        },
      }),
    },
    end() {
      if (parameters.length !== 1 || functionals.length !== 1) {
        const name = quoted(required(element, 'name'));
        throw new ParseError(
          `The <predicate> ${name} needs <parameters>, and an <expression> in <functional> notation.`,
          element.line,
        );
      }
      done(parseFormula(parameters[0], functionals[0]));
    },
  };
}

export function applied(
  { parameterCount, expression }: Xcsp2Predicate,
  parameters: Expression[],
  line: number,
): Expression {
  if (parameters.length === parameterCount) return substitute(expression, (parameter) => parameters[parameter]);
  throw new ParseError(
    `The predicate takes ${parameterCount} parameters, and this constraint gives ${parameters.length}. Correct one of them.`,
    line,
  );
}

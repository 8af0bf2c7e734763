import { CORE_OPERATORS, type Expression, isCall, type Operator, variableAt } from '../relations/expression.js';
import { countLineEnds, ParseError, quoted, type TextSpan, wholeNumber } from './source.js';

const MAX_EXPRESSION_DEPTH = 1000;

/** The most entries in a list or operands of an operator. A short word such as `x[]` can stand for very many. */
export const MAX_LIST_LENGTH = 1_000_000;

/** Resolves a word that is neither a plain number nor an operator, such as a variable's name. */
export type Resolve = (word: TextSpan) => readonly Expression[];

const TOKEN = /[(),]|[^\s(),]+/g;

function checkCall(name: string, operands: Expression[], line: number): void {
  if (!Object.hasOwn(CORE_OPERATORS, name)) {
    const known = Object.keys(CORE_OPERATORS).join(', ');
    throw new ParseError(`The operator ${quoted(name)} is not supported. These are: ${known}.`, line);
  }
  const [fewest, most] = CORE_OPERATORS[name as keyof typeof CORE_OPERATORS];
  if (operands.length < fewest || operands.length > most) {
    const wanted = `${fewest === most ? '' : 'at least '}${fewest} operand${fewest === 1 ? '' : 's'}`;
    throw new ParseError(`The operator ${quoted(name)} takes ${wanted}, and has ${operands.length}.`, line);
  }
  const takesSet = name === 'in' || name === 'notin';
  if (operands.some((operand, at) => isCall(operand, 'set') !== (takesSet && at === 1))) throw misplacedSet(line);
}

const misplacedSet = (line: number): ParseError =>
  new ParseError('"in" and "notin" take a set(…) as their second operand, and a set can stand nowhere else.', line);

/** Recursive descent over `word` and `operator(operand,…)`. */
class Parser {
  private readonly tokens: string[];
  private next = 0;

  constructor(
    private readonly source: TextSpan,
    private readonly resolve: Resolve,
    private readonly isTrusted: boolean,
  ) {
    this.tokens = source.text.match(TOKEN) ?? [];
  }

  list(): Expression[] {
    const items: Expression[] = [];
    try {
      while (this.next < this.tokens.length) this.addTo(items, 0);
    } catch (error) {
      // The error's line is found only here, since counting lines takes longer than parsing.
      throw error instanceof ParseError && error.line === this.source.line
        ? new ParseError(error.message, this.lineNow())
        : error;
    }
    if (items.some((item) => isCall(item, 'set'))) throw misplacedSet(this.source.line);
    return items;
  }

  private addTo(items: Expression[], depth: number): void {
    const { line } = this.source;
    const text = this.tokens[this.next++];
    if (text === undefined || '(),'.includes(text)) throw this.unexpected('a number, a variable or an operator');
    if (this.tokens[this.next] === '(') items.push(this.call(text, depth));
    else if (/^[+-]?\d+$/.test(text)) items.push(this.isTrusted ? Number(text) : wholeNumber(text, line));
    else for (const item of this.resolve({ text, line })) items.push(item);
    if (items.length > MAX_LIST_LENGTH && !this.isTrusted) {
      throw new ParseError('A list has more than the limit of a million entries. Use a smaller instance.', line);
    }
  }

  private call(name: string, depth: number): Expression {
    if (depth >= MAX_EXPRESSION_DEPTH && !this.isTrusted) {
      const advice = 'Give add, and or or all their operands at once.';
      throw new ParseError(
        `An expression nests deeper than the limit of ${MAX_EXPRESSION_DEPTH}. ${advice}`,
        this.source.line,
      );
    }
    const operands: Expression[] = [];
    if (this.tokens[++this.next] === ')') this.next++;
    else {
      do this.addTo(operands, depth + 1);
      while (this.tokens[this.next++] === ',');
      if (this.tokens[this.next - 1] !== ')') throw this.unexpected('"," or ")"');
    }
    if (!this.isTrusted) checkCall(name, operands, this.source.line);
    return { operator: name as Operator, operands };
  }

  private unexpected(wanted: string): ParseError {
    const { text, line } = this.source;
    const token = this.tokens[this.next - 1];
    const found = token === undefined ? 'its end' : quoted(token);
    return new ParseError(`Expected ${wanted} in ${quoted(text.trim())}, and found ${found}.`, line);
  }

  private lineNow(): number {
    const { text, line } = this.source;
    let [count, end] = [0, 0];
    for (const match of text.matchAll(TOKEN)) {
      if (count++ === this.next) break;
      end = match.index;
    }
    return line + countLineEnds(text, 0, end);
  }
}

/** Reads expressions that stand side by side, such as `x add(y,1) 3`. */
export const parseExpressions = (source: TextSpan, resolve: Resolve): Expression[] =>
  new Parser(source, resolve, false).list();

export function onlyOne(items: readonly Expression[], { text, line }: TextSpan): Expression {
  if (items.length === 1) return items[0];
  throw new ParseError(
    `Expected one number, variable or expression, and ${quoted(text.trim())} has ${items.length}.`,
    line,
  );
}

/** The inverse of `formatExpression`. */
export const expressionFromText = (text: string): Expression =>
  new Parser({ text, line: 1 }, (word) => [variableAt(Number(word.text.slice(1)))], true).list()[0];

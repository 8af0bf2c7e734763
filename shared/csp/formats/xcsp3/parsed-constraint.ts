import { call, type Expression, type Operator, variableAt } from '../../relations/expression.js';
import type { InstanceBuilder } from '../builder/instance-builder.js';
import { MAX_LIST_LENGTH, onlyOne, parseExpressions } from '../expression-parser.js';
import { over } from '../globals.js';
import { matchesIn, ParseError, quoted, type TextSpan, wholeNumber } from '../source.js';
import { valuesFrom } from '../values.js';
import type { Element } from '../xml.js';
import type { Xcsp3Variables } from './variables.js';

/** An element with its own text. */
export interface ChildElement extends Element {
  source: TextSpan;
}

/** A constraint as it is written, perhaps with parameters: `%0`, `%1` and so on, and `%...` for those after them. */
export interface ConstraintTemplate extends Element {
  parts: ChildElement[];
  /** One more than the highest numbered parameter. */
  numbered: number;
}

export interface ReaderContext {
  builder: InstanceBuilder;
  variables: Xcsp3Variables;
}

/** One kind of constraint. */
export interface ConstraintKind {
  attributes?: string[];
  /** The constraint's child elements, each with its attributes. Its own text stands for the first. */
  parts: Record<string, string[]>;
  post(constraint: ParsedConstraint): void;
}

const COMPARISONS = ['lt', 'le', 'ge', 'gt', 'eq', 'ne'];

const isRange = (text: string): boolean => /^[^[]*[^%.]\.\.[^.]/.test(text);

/** A template with its arguments. Its methods read the forms that many kinds of constraint share. */
export class ParsedConstraint {
  readonly builder: InstanceBuilder;
  private readonly read = new Set<ChildElement>();

  constructor(
    readonly template: ConstraintTemplate,
    private readonly parameters: readonly Expression[],
    private readonly context: ReaderContext,
    readonly line: number,
  ) {
    this.builder = context.builder;
  }

  error(message: string): ParseError {
    return new ParseError(`<${this.template.name}> ${message}`, this.line);
  }

  require(expression: Expression): void {
    this.builder.require(expression, this.line);
  }

  all(name: string): ChildElement[] {
    const parts = this.template.parts.filter((part) => part.name === name);
    for (const part of parts) this.read.add(part);
    return parts;
  }

  optional(name: string): ChildElement | undefined {
    const parts = this.all(name);
    if (parts.length > 1) throw this.error(`has more than one <${name}>. Keep one.`);
    return parts[0];
  }

  part(name: string): ChildElement {
    const part = this.optional(name);
    if (!part) throw this.error(`has no <${name}>. Add it.`);
    return part;
  }

  /** Refuses a child element that was not read, so that no unsupported form is half understood. */
  checkAllRead(): void {
    const stray = this.template.parts.find((part) => !this.read.has(part));
    if (stray) throw this.error(`with this <${stray.name}> beside its other parts is not supported.`);
  }

  terms(source: TextSpan): Expression[] {
    return parseExpressions(source, (word) => this.resolve(word));
  }

  term(source: TextSpan): Expression {
    return onlyOne(this.terms(source), source);
  }

  list(name = 'list'): Expression[] {
    return this.terms(this.part(name).source);
  }

  optionalList(name: string): Expression[] | undefined {
    return this.optional(name) && this.list(name);
  }

  checkLength(name: string, items: readonly unknown[], length: number): void {
    if (items.length !== length) throw this.error(`needs ${length} entries in <${name}>, and has ${items.length}.`);
  }

  /** Rows written as `(a,b)(c,d)`, or a part of an array such as `x[][]`. All are equally long. */
  rows({ name, source }: ChildElement): Expression[][] {
    const { text, line } = source;
    const rows = text.trimStart().startsWith('(')
      ? Array.from(matchesIn(source, /\([^()]*\)|\S+/g), (row) => this.row(row))
      : this.context.variables.rowsOf({ text: text.trim(), line }).map((row) => row.map(variableAt));
    for (const row of rows) this.checkLength(name, row, rows[0].length);
    return rows;
  }

  /** Returns both ends of a range such as `1..%0`, or undefined if the text is not a range. */
  range({ text, line }: TextSpan): Expression[] | undefined {
    if (!isRange(text)) return undefined;
    const dots = text.indexOf('..');
    return [text.slice(0, dots), text.slice(dots + 2)].map((end) => this.term({ text: end, line }));
  }

  /** What <condition> demands of the subject: `(le,x)`, `(in,1..5)` or `(notin,{2,4})`. */
  condition(subject: Expression, listsRanges = false): Expression {
    const { text, line } = this.part('condition').source;
    const [, word = '', written = ''] = /^\(\s*(\w+)\s*,(.*)\)$/s.exec(text.trim()) ?? [];
    const [operator, operand] = [word.toLowerCase() as Operator, { text: written.trim(), line }];
    if (COMPARISONS.includes(operator)) return call(operator, subject, this.term(operand));
    const members = /^(?:\{(.*)\}|set\((.*)\))$/s.exec(operand.text);
    const range = this.range(operand);
    if ((operator !== 'in' && operator !== 'notin') || !(members || range)) {
      throw new ParseError(
        `The condition ${quoted(text.trim())} cannot be read. Write it as "(le,5)" or "(in,1..5)".`,
        line,
      );
    }
    if (members) return call(operator, subject, over('set', this.row({ text: `(${members[1] ?? members[2]})`, line })));
    const [low, high] = range as Expression[];
    if (!listsRanges) {
      const within = call('and', call('ge', subject, low), call('le', subject, high));
      return operator === 'in' ? within : call('not', within);
    }
    if (typeof low !== 'number' || typeof high !== 'number' || high - low > MAX_LIST_LENGTH) {
      throw this.error(`with the range ${quoted(operand.text)} is not supported.`);
    }
    return call(operator, subject, over('set', valuesFrom(low, high - low + 1)));
  }

  private row({ text, line }: TextSpan): Expression[] {
    if (/^\(.*\)$/s.test(text)) return this.terms({ text: text.slice(1, -1).replaceAll(',', ' '), line });
    throw new ParseError(`Expected a row such as "(x,y)", and found ${quoted(text)}.`, line);
  }

  private resolve(word: TextSpan): readonly Expression[] {
    const { text } = word;
    if (text === '%...') return this.parameters.slice(this.template.numbered);
    if (/^%\d+$/.test(text)) return [this.parameters[Number(text.slice(1))]];
    return resolveWord(word, this.context.variables);
  }
}

/** Resolves a word to variables, as in `x[2][]`, or to a repeated number, as in `0x5`. */
export function resolveWord(word: TextSpan, variables: Xcsp3Variables): Expression[] {
  const { text, line } = word;
  if (!/^[+-]?\d/.test(text)) return variables.find(word).map(variableAt);
  const [, value = text, times = 1] = /^(.*)x(\d+)$/.exec(text) ?? [];
  return Array(Math.min(Number(times), MAX_LIST_LENGTH + 1)).fill(wholeNumber(value, line, text));
}

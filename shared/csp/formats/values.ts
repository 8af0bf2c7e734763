import { formatCount } from '../../support/numbers.js';
import { MAX_VALUES } from '../csp.js';
import { ParseError, quoted, type TextSpan, wholeNumber, wordsIn } from './source.js';

/** A range of integers that includes both ends. */
export type IntegerRange = [low: number, high: number];

/** Stands for `*` in a tuple. */
export const ANY = Number.POSITIVE_INFINITY;

export const valuesFrom = (low: number, count: number): number[] =>
  Array.from({ length: count }, (_, index) => low + index);

/** Reads `3` or `3..7`. */
export function parseRange({ text, line }: TextSpan): IntegerRange {
  const dots = text.indexOf('..');
  const low = wholeNumber(dots < 0 ? text : text.slice(0, dots), line, text);
  const high = dots < 0 ? low : wholeNumber(text.slice(dots + 2), line, text);
  if (low > high) throw new ParseError(`The range ${quoted(text)} runs backwards. Put its lower end first.`, line);
  return [low, high];
}

/** Reads values and ranges such as `0 2..5`, into ascending values. */
export function parseDomain(source: TextSpan): number[] {
  const values = new Set<number>();
  for (const word of wordsIn(source)) {
    const [low, high] = parseRange(word);
    for (let value = low; value <= high && values.size <= MAX_VALUES; value++) values.add(value);
    if (values.size > MAX_VALUES) {
      throw new ParseError(
        `With ${quoted(word.text)} a domain passes the limit of ${formatCount(MAX_VALUES)} values. Use a smaller instance.`,
        word.line,
      );
    }
  }
  return [...values].sort((a, b) => a - b);
}

/** Adds the values of a tuple, which is shown in messages as `tuple`. */
export function addTuple(values: number[], entries: string[], arity: number, tuple: TextSpan): void {
  if (entries.length !== arity) {
    throw new ParseError(
      `The tuple ${quoted(tuple.text)} does not have ${arity === 1 ? '1 value' : `${arity} values`}. Give one for each variable of its constraint.`,
      tuple.line,
    );
  }
  for (const entry of entries) {
    if (entry.includes('..')) {
      throw new ParseError(
        `The tuple ${quoted(tuple.text)} holds a range, which is not supported. Write a tuple for each value.`,
        tuple.line,
      );
    }
    values.push(entry === '*' ? ANY : wholeNumber(entry, tuple.line, tuple.text));
  }
}

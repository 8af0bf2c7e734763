import { decodeText } from '../../support/text.js';

/** An error in an instance file. `readInstance` adds the file's name. */
export class ParseError extends Error {
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

/** Some text of a file, and the line on which it starts. */
export interface TextSpan {
  text: string;
  line: number;
}

/** Reports something in a file that is ignored. `readInstance` adds the file's name. */
export type Warn = (message: string, line?: number) => void;

const LONGEST_QUOTE = 60;

export const NO_VARIABLES = 'The file has no variables. Check that it is an instance.';

export const CUT_SHORT = 'If the file was cut short, copy or download it again.';

export function textOf(bytes: Uint8Array): string {
  const text = decodeText(bytes);
  if (!/\S/.test(text)) throw new ParseError('The file is empty. Copy or download it again.');
  return text;
}

/** A file's text, made short and safe to print. */
export function quoted(text: string): string {
  const shown = text.slice(0, LONGEST_QUOTE).replace(/\s+/g, ' ').replace(/\p{C}/gu, '?');
  return `"${shown}${text.length > LONGEST_QUOTE ? '…' : ''}"`;
}

export function countLineEnds(text: string, from = 0, to = text.length): number {
  let count = 0;
  for (let index = from; index < to; index++) if (text.charCodeAt(index) === 10) count++;
  return count;
}

/** Yields the matches one at a time, so that a file past a limit is refused before all of it is split. */
export function* matchesIn({ text, line }: TextSpan, pattern: RegExp): Generator<TextSpan> {
  let counted = 0;
  for (const match of text.matchAll(pattern)) {
    line += countLineEnds(text, counted, match.index);
    counted = match.index;
    yield { text: match[0], line };
  }
}

export const wordsIn = (source: TextSpan): Iterable<TextSpan> => matchesIn(source, /\S+/g);

/** The trimmed lines of a file that are neither blank nor comments. */
export function* statementsIn(text: string): Generator<TextSpan> {
  for (const found of matchesIn({ text, line: 1 }, /\S[^\n]*/g)) {
    if (!/^[c#]/i.test(found.text)) yield { text: found.text.trimEnd(), line: found.line };
  }
}

/** Parses an integer. If the number is part of a longer text, an error message shows `within`. */
export function wholeNumber(text: string, line: number, within = text): number {
  const place = (): string => (within === text ? quoted(text) : `${quoted(text)} in ${quoted(within)}`);
  if (!/^[+-]?\d+$/.test(text)) throw new ParseError(`${place()} is not a whole number. Only integers are read.`, line);
  if (Math.abs(Number(text)) >= 1e15) {
    throw new ParseError(`${place()} is too large. Use numbers of up to 15 digits.`, line);
  }
  // Adding zero turns -0 into 0.
  return Number(text) + 0;
}

import { InputError } from '../../../support/errors.js';

/** One part of a word: text in single quotes, text in double quotes, an escaped character, or plain text. */
const WORD_PART = /'([^']*)'|"((?:[^"\\]|\\[\s\S])*)"|\\([\s\S])|([^\s'"\\]+)/y;
/** A pipe, a redirection or a separator of commands, which only a shell understands. */
const SHELL_OPERATOR = /^(\d?[<>]|&>|[|&;]+$)/;

/** Splits a command line into words by the quoting rules of a POSIX shell. Variables and patterns are not expanded. */
export function splitWords(line: string): string[] {
  const words: string[] = [];
  let word: string | undefined;
  for (let at = 0; at < line.length; ) {
    if (/\s/.test(line[at])) {
      if (word !== undefined) words.push(word);
      [word, at] = [undefined, at + 1];
      continue;
    }
    WORD_PART.lastIndex = at;
    const [matched, single, double, escaped, plain] = WORD_PART.exec(line) ?? [];
    if (!matched)
      throw new InputError(line[at] === '\\' ? 'ends with a backslash.' : `has a ${line[at]} that is not closed.`);
    if (word === undefined && plain && SHELL_OPERATOR.test(plain)) {
      throw new InputError(`has ${plain}, but no shell runs the command. Quote it, or put the command in a script.`);
    }
    at += matched.length;
    if (escaped !== '\n')
      word = (word ?? '') + (single ?? double?.replace(/\\\n|\\(["\\$`])/g, '$1') ?? escaped ?? plain);
  }
  return word === undefined ? words : [...words, word];
}

import { formatCount } from '../../support/numbers.js';
import { type Csp, MAX_VALUES } from '../csp.js';
import { getOrCreate } from '../get-or-create.js';
import { InstanceBuilder } from './builder/instance-builder.js';
import type { TupleList } from './builder/tuple-list.js';
import { checkVariableCount, pastLimit } from './parser-limits.js';
import { CUT_SHORT, matchesIn, ParseError, quoted, statementsIn, type TextSpan } from './source.js';
import { valuesFrom } from './values.js';

/** Equal lists of conflicts up to this many characters are parsed and kept once. */
const SHORT_LIST = 40;

function parseConflicts(source: TextSpan): TupleList {
  const pairs: number[] = [];
  for (const { text, line } of matchesIn(source, /\([^()]*\)?|\S+/g)) {
    const match = /^\(\s*(\d{1,15})\s+(\d{1,15})\s*\)$/.exec(text);
    if (!match) {
      const advice = text.endsWith(')') ? 'Give two values, counted from 0.' : CUT_SHORT;
      throw new ParseError(`Expected a conflict such as "(3 14)", and found ${quoted(text)}. ${advice}`, line);
    }
    pairs.push(Number(match[1]), Number(match[2]));
  }
  // The copy has no spare capacity, which saves memory in a file of a million lines.
  return { semantics: 'conflicts', arity: 2, values: pairs.slice() };
}

/**
 * Lines such as `22 29: (12 11) (4 5)`: two variables and their conflicts, all counted from 0. There is no header, so
 * the highest variable and value that occur give the sizes.
 */
export function parseModelRb(file: string): Csp {
  const builder = new InstanceBuilder();
  const lengths: number[] = [];
  const shortLists = new Map<string, TupleList>();
  let [variables, values, lastLine] = [0, 1, 1];
  for (const { text, line } of statementsIn(file)) {
    const head = /^(\d{1,15})\s+(\d{1,15})\s*:/.exec(text);
    if (!head) {
      throw new ParseError(
        `Expected two variables and their conflicts, as in "0 1: (3 14) (2 7)", and found ${quoted(text)}.`,
        line,
      );
    }
    const scope = [Number(head[1]), Number(head[2])];
    const list = text.slice(head[0].length);
    const parse = (): TupleList => parseConflicts({ text: list, line });
    const tupleList = list.length <= SHORT_LIST ? getOrCreate(shortLists, list, parse) : parse();
    const pairs = tupleList.values;
    variables = Math.max(variables, scope[0] + 1, scope[1] + 1);
    for (const value of pairs) values = Math.max(values, value + 1);
    checkVariableCount(variables, line);
    if (values > MAX_VALUES)
      throw pastLimit(`a domain of ${formatCount(values)} values`, formatCount(MAX_VALUES), line);
    if (scope[0] === scope[1]) {
      throw new ParseError('This constraint joins a variable to itself (a self-loop). Correct or remove it.', line);
    }
    builder.constrainPair(scope[0], scope[1], tupleList, line);
    lengths.push(pairs.length / 2);
    lastLine = line;
  }

  // Model RB gives every line the same number of conflicts, so a shorter last line reveals a truncated file.
  const last = lengths.pop() ?? 0;
  const othersAreEqual = lengths.length > 1 && lengths.every((length) => length === lengths[0]);
  if (othersAreEqual && last < lengths[0] && !file.slice(file.trimEnd().length).includes('\n')) {
    throw new ParseError(
      `The last line stops after ${last} conflicts, and all others have ${lengths[0]}. ${CUT_SHORT} Otherwise end it with a line break.`,
      lastLine,
    );
  }
  const domain = valuesFrom(0, values);
  for (let variable = 0; variable < variables; variable++) builder.addVariable(domain, lastLine);
  return builder.finish();
}

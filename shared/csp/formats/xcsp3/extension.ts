import { getOrCreate } from '../../get-or-create.js';
import { isVariable } from '../../relations/expression.js';
import type { InstanceBuilder } from '../builder/instance-builder.js';
import { allows, type Semantics, type TupleList, type ValueList } from '../builder/tuple-list.js';
import { countLineEnds, matchesIn, ParseError, quoted, type TextSpan, wordsIn } from '../source.js';
import { addTuple, parseRange } from '../values.js';
import type { ChildElement, ConstraintKind, ParsedConstraint } from './parsed-constraint.js';

/** Equal tables up to this many characters are parsed and kept once, even outside a group. */
const SHORT_TABLE = 200;

/** A fast path for the leading tuples of plain numbers, which usually are all. Returns the text that is left. */
function addPlainTuples(values: number[], { text, line }: TextSpan, arity: number): TextSpan {
  const plainTuple = /\s*\((\d{1,15}(?:,\d{1,15})*)\)/y;
  let end = 0;
  for (let match = plainTuple.exec(text); match; match = plainTuple.exec(text)) {
    const entries = match[1].split(',');
    if (entries.length !== arity) break;
    for (const entry of entries) values.push(Number(entry));
    end = plainTuple.lastIndex;
  }
  return { text: text.slice(end), line: line + countLineEnds(text, 0, end) };
}

function parseTupleList({ name, source }: ChildElement, arity: number): TupleList | ValueList {
  const semantics = name as Semantics;
  if (arity === 1 && !source.text.includes('(')) return { semantics, ranges: Array.from(wordsIn(source), parseRange) };
  const values: number[] = [];
  for (const tuple of matchesIn(addPlainTuples(values, source, arity), /\([^()]*\)?|[^\s(]+/g)) {
    if (!tuple.text.startsWith('(') || !tuple.text.endsWith(')')) {
      throw new ParseError(`Expected a tuple such as "(1,2)", and found ${quoted(tuple.text.trim())}.`, tuple.line);
    }
    const entries = tuple.text.slice(1, -1).split(',', arity + 1);
    addTuple(
      values,
      entries.map((entry) => entry.trim()),
      arity,
      tuple,
    );
  }
  return { semantics, arity, values };
}

const parsed = new WeakMap<ChildElement | InstanceBuilder, Map<string, TupleList | ValueList>>();

function tupleListOf(constraint: ParsedConstraint, arity: number): TupleList | ValueList {
  const tables = [...constraint.all('supports'), ...constraint.all('conflicts')];
  if (tables.length !== 1) throw constraint.error('needs one <list>, and one <supports> or <conflicts>.');
  const [table] = tables;
  const isShort = table.source.text.length <= SHORT_TABLE;
  const known = getOrCreate(parsed, isShort ? constraint.builder : table, () => new Map());
  return getOrCreate(known, [arity, table.name, isShort && table.source.text].join(), () =>
    parseTupleList(table, arity),
  );
}

export const extension: ConstraintKind = {
  parts: { list: [], supports: [], conflicts: [] },
  post(constraint) {
    const { builder, line } = constraint;
    const terms = constraint.list();
    if (terms.length === 0) throw constraint.error('has an empty <list>. Name its variables.');
    const tupleList = tupleListOf(constraint, terms.length);
    const [first] = terms;
    if ('values' in tupleList) builder.constrain(terms, tupleList, line);
    else if (isVariable(first)) builder.restrict(first.variable, tupleList, line);
    else if (typeof first === 'number') constraint.require(Number(allows(tupleList, first)));
    else throw constraint.error('on an expression is not supported. Give the expression a variable of its own.');
  },
};

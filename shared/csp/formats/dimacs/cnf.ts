import { counted, formatCount } from '../../../support/numbers.js';
import type { Csp } from '../../csp.js';
import { IntList } from '../../int-list.js';
import { MAX_CONSTRAINTS, MAX_TABLE_BYTES } from '../../limits.js';
import { checkVariableCount, pastLimit } from '../parser-limits.js';
import { CUT_SHORT, NO_VARIABLES, ParseError, quoted, statementsIn, type TextSpan, type Warn } from '../source.js';

const MAX_LITERALS = MAX_TABLE_BYTES / Int32Array.BYTES_PER_ELEMENT;

/** A variable's domain, indexed by the values that unit clauses rule out: bit 0 for false, and bit 1 for true. */
const DOMAINS = [[0, 1], [1], [0], []];

/** Collects clauses. A literal is twice its variable, plus the value that makes it false. */
class ClauseList {
  /** The number of clauses read so far, including dropped ones. */
  count = 0;
  isOpen = false;
  private isTautology = false;
  private readonly starts = new IntList();
  private readonly literals = new IntList();
  private readonly ruledOut: Uint8Array;
  /** For each literal, the last clause that had it, from 1. */
  private readonly lastIn: Int32Array;

  constructor(readonly variables: number) {
    this.starts.push(0);
    this.ruledOut = new Uint8Array(variables);
    this.lastIn = new Int32Array(2 * variables);
  }

  add(literal: number, line: number): void {
    this.isOpen = true;
    if (this.lastIn[literal] === this.count + 1) return;
    this.lastIn[literal] = this.count + 1;
    this.isTautology ||= this.lastIn[literal ^ 1] === this.count + 1;
    if (this.literals.length === MAX_LITERALS) throw pastLimit('too many literals', formatCount(MAX_LITERALS), line);
    this.literals.push(literal);
  }

  endClause(): void {
    const { starts, literals } = this;
    const start = starts.items[starts.length - 1];
    const length = literals.length - start;
    if (length === 0) this.ruledOut[0] = 3;
    if (length === 1) this.ruledOut[literals.items[start] >> 1] |= 1 << (literals.items[start] & 1);
    if (length > 1 && !this.isTautology) starts.push(literals.length);
    else literals.length = start;
    this.count++;
    this.isOpen = this.isTautology = false;
  }

  /** Drops the clauses that a unit clause satisfies, and replaces values by value indices. */
  finish(): Csp {
    const { ruledOut } = this;
    const [starts, literals] = [this.starts.items, this.literals.items];
    let kept = 0;
    for (let clause = 1, from = 0; clause < this.starts.length; clause++) {
      let [end, canFail] = [starts[kept], true];
      for (; from < starts[clause]; from++) {
        const literal = literals[from];
        canFail &&= (ruledOut[literal >> 1] & (1 << (literal & 1))) === 0;
        literals[end++] = ruledOut[literal >> 1] ? literal & ~1 : literal;
      }
      if (canFail) starts[++kept] = end;
    }
    const clauses = { starts: starts.slice(0, kept + 1), literals: literals.slice(0, starts[kept]) };
    return {
      domains: Array.from(ruledOut, (values) => DOMAINS[values]),
      constraints: [],
      ...(kept > 0 && { clauses }),
    };
  }
}

function parseHeader({ text, line }: TextSpan): { variables: number; clauses: number } {
  const match = /^p\s+cnf\s+(\d{1,15})\s+(\d{1,15})$/i.exec(text);
  if (!match) {
    const advice = /^p\s+wcnf|^h\s/i.test(text) ? ' Weighted formulas (wcnf) are not supported.' : '';
    throw new ParseError(`Expected the header "p cnf VARIABLES CLAUSES", and found ${quoted(text)}.${advice}`, line);
  }
  const [variables, clauses] = [Number(match[1]), Number(match[2])];
  if (variables === 0) throw new ParseError(NO_VARIABLES, line);
  checkVariableCount(variables, line);
  if (clauses > MAX_CONSTRAINTS) throw pastLimit(`${formatCount(clauses)} clauses`, formatCount(MAX_CONSTRAINTS), line);
  return { variables, clauses };
}

function readClauses({ text, line }: TextSpan, formula: ClauseList, announced: number, warn: Warn): void {
  for (const [word] of text.matchAll(/\S+/g)) {
    if (!formula.isOpen && /^c$/i.test(word)) return;
    if (!/^([+-]?0*[1-9]\d*|0)$/.test(word)) {
      const advice = word === '-' ? CUT_SHORT : 'Only clauses are read: whole numbers, and a 0 after each clause.';
      throw new ParseError(`Expected a literal, and found ${quoted(word)}. ${advice}`, line);
    }
    const number = Number(word);
    if (formula.count === announced) {
      // Some published files end with an extra 0.
      if (number === 0) continue;
      throw new ParseError(
        `The header announces ${counted(announced, 'clause')}, and here is one more. Correct the header.`,
        line,
      );
    }
    if (Math.abs(number) > formula.variables) {
      const announcement = `the header announces ${counted(formula.variables, 'variable')}`;
      throw new ParseError(`The literal ${quoted(word)} has an unknown variable: ${announcement}. Correct one.`, line);
    }
    if (number !== 0) formula.add(number > 0 ? 2 * number - 2 : -2 * number - 1, line);
    else {
      if (!formula.isOpen) warn('This 0 ends an empty clause, which makes the formula insoluble.', line);
      formula.endClause();
    }
  }
}

/** DIMACS CNF, where a variable has the values 0 (false) and 1 (true). SATLIB's files end with `%` and `0`. */
export function parseCnf(text: string, warn: Warn): Csp {
  const statements = statementsIn(text);
  const first: TextSpan | undefined = statements.next().value;
  if (!first) throw new ParseError(`The header "p cnf VARIABLES CLAUSES" is missing. ${CUT_SHORT}`);
  const { variables, clauses } = parseHeader(first);
  const formula = new ClauseList(variables);
  let [lastLine, hasEnded] = [first.line, false];
  for (const statement of statements) {
    hasEnded ||= statement.text.startsWith('%');
    if (!hasEnded) {
      readClauses(statement, formula, clauses, warn);
      lastLine = statement.line;
    } else if (!/^[%0\s]*$/.test(statement.text)) {
      throw new ParseError(
        `"%" ends the formula, yet the file goes on with ${quoted(statement.text)}. Remove one.`,
        statement.line,
      );
    }
  }
  // The format lets the last 0 be left out, but only a line end shows that the clause is whole.
  if (formula.isOpen && formula.count === clauses - 1 && text.slice(text.trimEnd().length).includes('\n'))
    formula.endClause();
  if (formula.count === clauses) return formula.finish();
  const found = `${formatCount(formula.count)}${formula.isOpen ? ', and one without its closing 0' : ''}`;
  throw new ParseError(
    `The header announces ${counted(clauses, 'clause')}, and the file ends here after ${found}. ${CUT_SHORT} Otherwise correct the header.`,
    lastLine,
  );
}

import { type Constraint, MAX_VARIABLES, type Predicate } from '../../csp.js';
import { getOrCreate } from '../../get-or-create.js';
import { IntList } from '../../int-list.js';
import { MAX_TABLE_BYTES } from '../../limits.js';
import { compile, holds } from '../../relations/evaluate.js';
import { type Expression, termsIn } from '../../relations/expression.js';
import { emptyTable, setCell } from '../../table.js';
import { checkConstraintCount, MAX_STATEMENTS, type ParserLimits } from '../parser-limits.js';
import { conflictTable, type Numbering, type TupleList } from './tuple-list.js';

/** A variable's values. Equal domains share one object. */
export interface Domain {
  id: number;
  values: readonly number[];
  numbering: Numbering;
}

/** One table or predicate that a file puts on a pair of variables. */
export type Rule = TupleList | { expression: Expression };

interface Statement {
  rule: Rule;
  /** Twice the rule's number, plus one if the pair's higher variable comes first in it. */
  use: number;
  line: number;
}

/** The most terms evaluated to turn predicates into tables, in a few seconds. Later predicates stay as they are. */
const MAX_TABULATED_TERMS = 1_000_000_000;

/** Smaller tables are rebuilt instead of cached, so that a million different ones fit in memory. */
const LEAST_CACHED_CELLS = 64;

const isReversed = ({ use }: Statement): boolean => use % 2 === 1;

function predicateTable(expression: Expression, reversed: boolean, rows: Domain, columns: Domain): Uint8Array {
  const table = emptyTable(rows.values.length * columns.values.length);
  const [evaluate, values] = [compile(expression), new Float64Array(2)];
  let cell = 0;
  for (const row of rows.values) {
    values[Number(reversed)] = row;
    for (const column of columns.values) {
      values[Number(!reversed)] = column;
      if (!holds(evaluate(values))) setCell(table, cell);
      cell++;
    }
  }
  return table;
}

/** Merges all that a file says about each pair of variables into one table, and shares equal tables. */
export class PairTables {
  private readonly pairs = new IntList();
  private readonly uses = new IntList();
  private readonly lines = new IntList();
  private readonly ruleNumbers = new Map<Rule, number>();
  private readonly byGenerator = new Map<string, Uint8Array | undefined>();
  private readonly byContent = new Map<string, Uint8Array>();
  private tabulatedTerms = 0;

  constructor(private readonly limits: ParserLimits) {}

  /** Adds a rule on two different variables. */
  add(i: number, j: number, rule: Rule, line: number): void {
    this.pairs.push(Math.min(i, j) * MAX_VARIABLES + Math.max(i, j));
    this.uses.push(2 * getOrCreate(this.ruleNumbers, rule, () => this.ruleNumbers.size) + Number(i > j));
    this.lines.push(line);
  }

  /** Builds the tables. The returned `predicates` are those whose tables would take too much time or memory. */
  finish(domains: readonly Domain[]): { constraints: Constraint[]; predicates: Predicate[] } {
    const constraints: Constraint[] = [];
    const predicates: Predicate[] = [];
    for (const [pair, statements] of this.statementsByPair()) {
      const [first, second] = [Math.floor(pair / MAX_VARIABLES), pair % MAX_VARIABLES];
      const [rows, columns] = [domains[first], domains[second]];
      const canTabulate = this.tabulatedTerms < MAX_TABULATED_TERMS && this.limits.bytes.left > MAX_TABLE_BYTES / 2;
      const tabulated = statements.filter((each) => {
        if (canTabulate || !('expression' in each.rule)) return true;
        predicates.push({
          scope: isReversed(each) ? [second, first] : [first, second],
          expression: each.rule.expression,
        });
        return false;
      });
      const conflicts = this.tableOf(tabulated, rows, columns);
      if (conflicts) constraints.push({ first, second, columns: columns.values.length, conflicts });
      checkConstraintCount(constraints.length + predicates.length, statements[0].line);
    }
    return { constraints, predicates };
  }

  private *statementsByPair(): Generator<[number, Statement[]]> {
    const { pairs, uses, lines } = this;
    const rules = [...this.ruleNumbers.keys()];
    this.ruleNumbers.clear();
    const order = new Float64Array(pairs.length).map((_, index) => pairs.items[index] * MAX_STATEMENTS + index).sort();
    let statements: Statement[] = [];
    for (let at = 0; at < order.length; at++) {
      const index = order[at] % MAX_STATEMENTS;
      statements.push({ rule: rules[uses.items[index] >> 1], use: uses.items[index], line: lines.items[index] });
      if (pairs.items[index] === Math.floor(order[at + 1] / MAX_STATEMENTS)) continue;
      yield [pairs.items[index], statements];
      statements = [];
    }
  }

  /** The merged conflict table of one pair, or undefined if its statements forbid nothing. */
  private tableOf(statements: Statement[], rows: Domain, columns: Domain): Uint8Array | undefined {
    const cells = rows.values.length * columns.values.length;
    const merge = (): Uint8Array | undefined => {
      const merged = emptyTable(cells);
      for (const statement of statements) {
        const table = this.ownTable(statement, rows, columns);
        for (let byte = 0; byte < table.length; byte++) merged[byte] |= table[byte];
      }
      return merged.some(Boolean) ? this.shared(merged, rows, columns, statements[0].line) : undefined;
    };
    const isQuick = statements.every(({ rule }) => 'values' in rule && rule.values.length < LEAST_CACHED_CELLS);
    if (cells < LEAST_CACHED_CELLS && isQuick) return merge();
    return getOrCreate(this.byGenerator, [rows.id, columns.id, ...statements.map(({ use }) => use)].join(), merge);
  }

  private ownTable(statement: Statement, rows: Domain, columns: Domain): Uint8Array {
    const { rule, line } = statement;
    const cells = rows.values.length * columns.values.length;
    if ('values' in rule) {
      this.limits.steps.spend(cells + 4 * rule.values.length, line);
      return conflictTable(rule, isReversed(statement), rows.numbering, columns.numbering);
    }
    const terms = cells * termsIn(rule.expression);
    // This limit catches a single pair with very many predicates, or with a very long one.
    if (this.tabulatedTerms + terms > 2 * MAX_TABULATED_TERMS) this.limits.steps.spend(terms, line);
    this.tabulatedTerms += terms;
    return predicateTable(rule.expression, isReversed(statement), rows, columns);
  }

  private shared(table: Uint8Array, rows: Domain, columns: Domain, line: number): Uint8Array {
    const content = [rows.values.length, columns.values.length, Buffer.from(table).toString('latin1')].join();
    return getOrCreate(this.byContent, content, () => {
      this.limits.bytes.spend(table.length, line);
      return table;
    });
  }
}

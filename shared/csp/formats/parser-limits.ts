import { formatCount } from '../../support/numbers.js';
import { MAX_VARIABLES } from '../csp.js';
import { MAX_CONSTRAINTS, MAX_TABLE_BYTES, megabytes } from '../limits.js';
import { ParseError } from './source.js';

/** This limit lets a file state every constraint in both directions. */
export const MAX_STATEMENTS = 2 * MAX_CONSTRAINTS;

/** The most work to apply relations to domains, some seconds. A short file can apply a long relation often. */
const MAX_STEPS = 1_000_000_000;

/** The most numbers, variables and operators in all different expressions. */
const MAX_TERMS = 4_000_000;

export function pastLimit(found: string, limit: string, line?: number): ParseError {
  return new ParseError(`The file has ${found}, and the limit is ${limit}. Use a smaller instance.`, line);
}

export function checkVariableCount(count: number, line: number): void {
  if (count > MAX_VARIABLES)
    throw pastLimit(`at least ${formatCount(count)} variables`, formatCount(MAX_VARIABLES), line);
}

export function checkConstraintCount(count: number, line?: number): void {
  if (count > MAX_CONSTRAINTS) throw pastLimit('too many constraints', formatCount(MAX_CONSTRAINTS), line);
}

/** Counts one resource that parsing a file uses, and refuses the file at the limit. */
class ParserLimit {
  left: number;

  constructor(
    private readonly total: number,
    private readonly excess: string,
    private readonly limit = formatCount(total),
  ) {
    this.left = total;
  }

  /** Refuses an amount above the whole limit, without spending it. The caller may have spent some of it already. */
  expectInAll(amount: number, line: number): void {
    this.expect(amount - (this.total - this.left), line);
  }

  /** Refuses in advance an amount that calls of `spend` would only refuse later. */
  expect(amount: number, line: number): void {
    if (amount > this.left) throw pastLimit(this.excess, this.limit, line);
  }

  spend(amount: number, line: number): void {
    this.expect(amount, line);
    this.left -= amount;
  }
}

export class ParserLimits {
  readonly statements = new ParserLimit(MAX_STATEMENTS, 'too many constraints, counting repeats');
  readonly steps = new ParserLimit(
    MAX_STEPS,
    'relations that take too long to apply',
    `${formatCount(MAX_STEPS)} steps`,
  );
  readonly bytes = new ParserLimit(MAX_TABLE_BYTES, 'too many different conflict tables', megabytes(MAX_TABLE_BYTES));
  readonly terms = new ParserLimit(MAX_TERMS, 'too many numbers, variables and operators in different expressions');
}

import { isSolution } from '../../constraints.js';
import type { Assignment, Csp } from '../../csp.js';
import { ClauseSearch } from './clause-search.js';
import { Encoding } from './encoding.js';

/** Backtracking runs alone for this many steps, about a second, and then the two solvers take turns. */
const HEAD_START = 200_000_000;
const TURN = 10_000_000;

/** A CSP with more values than this would need too much memory as a formula. */
const MAX_VALUES_IN_ALL = 200_000;

/** Runs clause learning in turns with backtracking. It quickly decides many problems that backtracking never would. */
export class PortfolioSolver {
  private nextTurn: number;
  private formula: { encoding: Encoding; search: ClauseSearch } | undefined;

  constructor(
    private readonly csp: Csp,
    private readonly fixed: readonly number[],
    private readonly headStart = HEAD_START,
  ) {
    const values = csp.domains.reduce((sum, { length }) => sum + length, 0);
    this.nextTurn = values > MAX_VALUES_IN_ALL ? Number.POSITIVE_INFINITY : headStart;
  }

  /** Runs one turn of clause learning if backtracking has made enough steps. Returns a verdict at most once. */
  verdictAfter(steps: number): { solution: Assignment | undefined } | undefined {
    if (steps < this.nextTurn) return undefined;
    this.nextTurn = steps + TURN;
    if (!this.formula) {
      const encoding = new Encoding(this.csp, this.fixed);
      this.formula = { encoding, search: new ClauseSearch(encoding.domains, encoding.clauses, false) };
    }
    // A step of clause learning takes about four times as long as one of backtracking.
    const answer = this.formula.search.search((own) => 4 * own > steps + TURN - this.headStart);
    if (!answer.finished) return undefined;
    this.nextTurn = Number.POSITIVE_INFINITY;
    const solution = answer.solution && this.formula.encoding.decode(answer.solution);
    return !solution || isSolution(this.csp, solution) ? { solution } : undefined;
  }
}

import { constraintCount, violationTest } from '../csp/constraints.js';
import { type Csp, UNASSIGNED } from '../csp/csp.js';

/** The extension of the instance's file, which decides what an answer's numbers mean. */
export type AnswerForm = 'cnf' | 'col' | 'xml';

export interface ScoredAnswer {
  /** Value indices. */
  assignment: number[];
  penalty: number;
}

/** Reads assignments from a program's `v` lines. An assignment may span lines, and the last complete one counts. */
export class AnswerReader {
  /** What was wrong with the first `v` line that could not be read. */
  error: string | undefined;
  private numbers: number[] = [];
  private complete: number[] | undefined;
  /** Inside the `<list>` of an XCSP3 instantiation, which names the variables. */
  private isInList = false;

  constructor(
    private readonly csp: Csp,
    private readonly form: AnswerForm,
  ) {}

  /** `text` is a line without its `v`. */
  read(text: string): void {
    for (const [word] of text.matchAll(/<[^<>]*>|[^\s<]+|</g)) {
      if (this.error) return;
      if (this.form === 'xml' && word.endsWith('>')) this.isInList = word.startsWith('<list');
      else if (this.isInList) continue;
      else if (!/^[-+]?\d{1,16}$/.test(word)) this.error = `"${word.slice(0, 40)}" on a v line is not a whole number`;
      else if (this.form === 'cnf') this.addLiteral(Number(word));
      else this.addValue(Number(word));
    }
  }

  /** Called if the program ended by itself, since only then is an unfinished assignment its own mistake. */
  end(): void {
    const variables = this.csp.domains.length;
    if (this.error || this.numbers.length === 0) return;
    if (this.form === 'cnf') this.addLiteral(0);
    else this.error = `the v lines end after ${this.numbers.length} of an assignment's ${variables} values`;
  }

  /** The last complete assignment with its number of violated constraints, or undefined if there is none. */
  score(): ScoredAnswer | undefined {
    const { csp, complete } = this;
    if (!complete || this.error) return undefined;
    // Unit clauses have narrowed the domains. A value outside one violates that clause, and stands as the allowed value.
    const indices = csp.domains.map((domain, variable) => domain.indexOf(complete[variable] ?? domain[0]));
    const assignment = indices.map((index) => Math.max(0, index));
    const isViolated = violationTest(csp);
    let penalty = indices.filter((index) => index === UNASSIGNED).length;
    for (let left = constraintCount(csp); left > 0; left--) if (isViolated(left - 1, assignment)) penalty++;
    return { assignment, penalty };
  }

  /** A variable that the literals leave out may have either value. */
  private addLiteral(literal: number): void {
    const [variable, value] = [Math.abs(literal) - 1, Number(literal > 0)];
    if (literal === 0) this.finishAssignment();
    else if (variable >= this.csp.domains.length) this.error = `the literal ${literal} names no variable`;
    else if (this.numbers[variable] === 1 - value) this.error = `variable ${variable + 1} is both true and false`;
    else this.numbers[variable] = value;
  }

  private addValue(value: number): void {
    const { domains } = this.csp;
    const variable = this.numbers.length;
    // Programs that follow the habit of DIMACS end an assignment with 0.
    if (this.form === 'col' && value === 0 && variable === 0 && this.complete) return;
    const isAllowed =
      this.form === 'col' ? value >= 1 && value <= domains[0].length : domains[variable].includes(value);
    if (!isAllowed) {
      const range = this.form === 'col' ? `a colour from 1 to ${domains[0].length}` : 'in its domain';
      this.error = `the value ${value} of variable ${variable + 1} is not ${range}`;
      return;
    }
    this.numbers.push(this.form === 'col' ? domains[variable][value - 1] : value);
    if (this.numbers.length === domains.length) this.finishAssignment();
  }

  private finishAssignment(): void {
    if (this.numbers.length > 0 || !this.complete) this.complete = this.numbers;
    this.numbers = [];
  }
}

import type { Csp } from '../csp/csp.js';
import { type AnswerForm, AnswerReader } from './answer.js';
import { LineBuffer, Tail } from './lines.js';

/** Room for a line with one number for each variable of the largest instance, or with their names too. */
const MAX_ANSWER_LINE = 1 << 21;
/** The `steps` pattern sees only this much of a line, which bounds the time that a pattern can take. */
const MAX_STEPS_LINE = 1000;
const STDERR_TAIL = 800;

/** What sawsweep keeps of a native program's output: its answer, its count of steps, and the end of its errors. */
export class ProgramOutput {
  readonly answer: AnswerReader;
  /** The word of the last `s` line, such as SATISFIABLE. */
  status: string | undefined;
  /** From the last line, of either stream, that matches the pattern. */
  steps: number | undefined;
  readonly stderrTail = new Tail(STDERR_TAIL);
  private readonly stdout = new LineBuffer(MAX_ANSWER_LINE, (text) => this.readStdout(text));
  private readonly stderr = new LineBuffer(MAX_STEPS_LINE, (text) => this.readSteps(text));

  constructor(
    csp: Csp,
    form: AnswerForm,
    private readonly stepsPattern: RegExp | undefined,
  ) {
    this.answer = new AnswerReader(csp, form);
  }

  readonly onStdout = (bytes: Buffer): void => this.stdout.write(bytes);

  readonly onStderr = (bytes: Buffer): void => {
    this.stderrTail.write(bytes);
    if (this.stepsPattern) this.stderr.write(bytes);
  };

  /** Reads the last lines of a program that ended by itself. Those of a killed program may be cut inside a number. */
  end(): void {
    this.stdout.end();
    this.stderr.end();
    this.answer.end();
  }

  private readStdout(text: string): void {
    for (const [, kind, rest] of text.matchAll(/^([sv])[ \t](.*)/gm)) {
      if (kind === 'v') this.answer.read(rest);
      else this.status = rest.slice(0, 40).trim();
    }
    this.readSteps(text);
  }

  private readSteps(text: string): void {
    if (!this.stepsPattern) return;
    for (const line of text.split(/[\r\n]+/)) {
      const count = this.stepsPattern.exec(line.slice(0, MAX_STEPS_LINE))?.[1];
      if (count && Number.isSafeInteger(Number(count)) && Number(count) >= 0) this.steps = Number(count);
    }
  }
}

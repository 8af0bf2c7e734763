import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { constraintCount } from '../csp/constraints.js';
import { type Csp, UNASSIGNED } from '../csp/csp.js';
import { formatDimacs } from '../csp/formats/write-dimacs.js';
import { formatXcsp3 } from '../csp/formats/write-xcsp3.js';
import type { Outcome } from '../search/outcome.js';
import type { Seed } from '../support/random.js';
import type { AnswerForm, ScoredAnswer } from './answer.js';
import { checkNativeProgram } from './check-program.js';
import { type Execution, execute } from './execute.js';
import { ProgramOutput } from './output.js';
import { RunResources } from './resources.js';

/** Besides 0, the solver competitions' codes for satisfiable, unsatisfiable and optimal. */
const NORMAL_EXIT_CODES = [0, 10, 20, 30];

/** Runs of one native program on one instance. */
export interface NativeRuns {
  csp: Csp;
  /** With `dimacs`, an instance that is neither a formula nor a graph colouring is still written as XCSP3. */
  format: 'dimacs' | 'xcsp3';
  /** The program's absolute path, and its arguments with their placeholders. */
  command: readonly string[];
  /** The program's working directory. */
  folder: string;
  /** A regular expression whose first group is the number of steps. */
  steps?: string;
  seeds: readonly Seed[];
  maxSeconds: number;
  /** Called before each run, with its position in `seeds`. */
  onRun?(at: number): void;
}

function crashOf({ signal, exitCode }: Execution): string | undefined {
  if (signal) return `was ended by ${signal}`;
  return exitCode === undefined || NORMAL_EXIT_CODES.includes(exitCode) ? undefined : `exited with code ${exitCode}`;
}

/** What the user should know about a run that did not crash and is not solved. */
function complaintAbout({ timedOut }: Execution, output: ProgramOutput, answer?: ScoredAnswer): string | undefined {
  if (output.answer.error) return `printed an answer that cannot be read: ${output.answer.error}`;
  if (timedOut)
    return timedOut === 'idle' ? 'was ended because it mostly slept, or waited for its output to be read' : undefined;
  if (output.status === 'SATISFIABLE') {
    return `claimed a solution, but ${answer ? `its assignment has the penalty ${answer.penalty}` : 'printed no v line'}`;
  }
  return answer || output.status ? undefined : 'printed neither a v line nor an s line such as "s UNKNOWN"';
}

function outcomeOf(csp: Csp, execution: Execution, output: ProgramOutput): Outcome {
  const crash = crashOf(execution);
  if (!execution.timedOut && !crash) output.end();
  const answer = crash ? undefined : output.answer.score();
  // A run without an assignment has the worst penalty that an assignment could have.
  const penalty = answer?.penalty ?? Math.max(1, constraintCount(csp));
  const outcome: Outcome = {
    evaluations: 0,
    stop: penalty === 0 ? 'solved' : execution.timedOut ? 'seconds' : 'gave-up',
    seconds: execution.seconds,
    trace: [{ evaluation: 0, penalty }],
    best: answer?.assignment ?? csp.domains.map(() => UNASSIGNED),
  };
  if (output.steps !== undefined) Object.assign(outcome, { steps: output.steps, marksSteps: true });
  const failure = penalty === 0 ? undefined : (crash ?? complaintAbout(execution, output, answer));
  const errors = output.stderrTail.text;
  if (failure) outcome.failure = `The program ${failure}.${errors && ` Its standard error ends with:\n${errors}`}`;
  return outcome;
}

/** Runs a native program once for each seed, and checks its answers. A crash gives an unsolved run with a `failure`. */
export function runNative({ csp, format, command, folder, steps, seeds, maxSeconds, onRun }: NativeRuns): Outcome[] {
  const [program, ...words] = command;
  checkNativeProgram(program);
  const file = (format === 'dimacs' && formatDimacs(csp)) || { extension: 'xml', text: formatXcsp3(csp) };
  const stepsPattern = steps === undefined ? undefined : new RegExp(steps);
  const resources = new RunResources();
  try {
    const instance = join(resources.folder, `instance.${file.extension}`);
    return seeds.map((seed, at) => {
      onRun?.(at);
      // The file is written for each run, in case the program changes or removes it.
      writeFileSync(instance, file.text);
      const values = { instance, seed: seed[0] >>> 2, colours: csp.domains[0].length, seconds: maxSeconds };
      const filled = words.map((word) =>
        word.replace(/\{(instance|seed|colours|seconds)\}/g, (_, name: keyof typeof values) => String(values[name])),
      );
      const output = new ProgramOutput(csp, file.extension as AnswerForm, stepsPattern);
      const { onStdout, onStderr } = output;
      return outcomeOf(
        csp,
        execute([program, ...filled], resources, { folder, maxSeconds, onStdout, onStderr }),
        output,
      );
    });
  } finally {
    resources.close();
  }
}

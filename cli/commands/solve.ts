import type { Command } from 'commander';
import { type SolveFileOptions, solveFile } from '../../api/solve.js';
import { SawsweepError } from '../../shared/support/errors.js';
import { examples, positiveInteger, positiveNumber } from '../arguments.js';

async function showSolution(file: string, options: SolveFileOptions & { json?: boolean }): Promise<void> {
  const { finished, soluble, solution, solutions } = await solveFile(file, { ...options, onNotice: console.error });
  const count = options.count && finished ? solutions : null;
  // The JSON is written by hand, since JSON.stringify refuses a bigint.
  if (options.json) console.log(`{"soluble":${soluble},"solution":${JSON.stringify(solution)},"solutions":${count}}`);
  else {
    console.log(soluble === null ? 'unknown' : soluble ? 'soluble' : 'insoluble');
    if (solution) console.log(`solution: ${solution.join(' ')}`);
    if (count !== null) console.log(`solutions: ${count}`);
  }
  if (finished) return;
  const progress = solution ? `after ${solutions} solutions` : 'without an answer';
  throw new SawsweepError(
    `${file}: The search reached its limit of ${options.timeLimit} s ${progress}. Raise --time-limit.`,
  );
}

export default function solveCommand(command: Command): void {
  command
    .argument('<file>', 'XCSP (.xml), DIMACS (.cnf, .col, .col.b) or Model RB (.csp), compressed or not')
    .option('--count', 'count all solutions')
    .option('--colours <k>', 'the number of colours for a graph', positiveInteger)
    .option('--json', 'print {"soluble", "solution", "solutions"}')
    .option('--time-limit <seconds>', 'stop the search after this time', positiveNumber, 60)
    .addHelpText('after', examples('solve queens.xml --count', 'solve myciel3.col.gz --colours 4 --json'))
    .action(showSolution);
}

import type { Command } from 'commander';
import { listSweeps } from '../../api/lab.js';
import { formatDollars } from '../../shared/support/numbers.js';
import { examples, labOption } from '../arguments.js';
import { formatColumns, printJson } from '../output/lab-format.js';
import { runsOf, timeOf } from '../output/lab-sweeps.js';

async function showSweeps(options: { lab: string; json?: boolean }): Promise<void> {
  const sweeps = await listSweeps(options.lab);
  if (options.json) return printJson(sweeps);
  if (sweeps.length === 0) return console.error(`Lab ${options.lab} has no sweeps yet.`);
  const rows = sweeps.map((sweep) => {
    const { id, state, submittedBy = '-', cost } = sweep;
    return [id, state, runsOf(sweep), timeOf(sweep), submittedBy, formatDollars(cost.total)];
  });
  console.log(formatColumns([['Sweep', 'State', 'Runs', 'Submitted', 'By', 'Cost (estimated)'], ...rows]));
}

export default function listCommand(command: Command): void {
  command
    .addOption(labOption())
    .option('--json', 'print JSON')
    .addHelpText('after', examples('list --lab dev'))
    .action(showSweeps);
}

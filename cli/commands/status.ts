import type { Command } from 'commander';
import { sweepStatus } from '../../api/lab.js';
import { formatCount, formatDollars } from '../../shared/support/numbers.js';
import { examples, labOption, SWEEP_ID_HELP } from '../arguments.js';
import { formatColumns, printJson } from '../output/lab-format.js';
import { runsOf, timeOf } from '../output/lab-sweeps.js';

async function showStatus(id: string, options: { lab: string; json?: boolean }): Promise<void> {
  const { status, problems } = await sweepStatus(options.lab, id);
  const { state, jobs, missingJobs, submittedBy, cost, maxCost } = status;
  if (['failed', 'stalled', 'stopped'].includes(state)) process.exitCode = 1;
  if (options.json) return printJson(status);
  const limit = maxCost ? ` of at most ${formatDollars(maxCost)}` : '';
  const facts = formatColumns([
    ['Sweep', status.id],
    ['State', state],
    ['Runs', runsOf(status)],
    ['Jobs', `${formatCount(jobs - missingJobs.length)} of ${formatCount(jobs)}`],
    ['Submitted', `${timeOf(status)}${submittedBy ? ` by ${submittedBy}` : ''}`],
    ['Cost so far', `${formatDollars(cost.total)} (estimated)${limit}`],
  ]);
  console.log([facts, ...problems].join('\n'));
}

export default function statusCommand(command: Command): void {
  command
    .argument('<id>', SWEEP_ID_HELP)
    .addOption(labOption())
    .option('--json', 'print JSON')
    .addHelpText('after', examples('status paper --lab dev'))
    .action(showStatus);
}

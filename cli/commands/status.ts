import type { Command } from 'commander';
import { openSweep } from '../../backends/aws/adapters/sweep-items.js';
import { UsageCounters } from '../../backends/aws/adapters/usage-counters.js';
import { causeOf, describeProblems, describeStop, describeWork } from '../../backends/aws/client/describe.js';
import { findSweep, withLab } from '../../backends/aws/client/lab.js';
import { checkForStall } from '../../backends/aws/client/stall.js';
import { readState } from '../../backends/aws/client/sweep-state.js';
import { costOf } from '../../backends/aws/estimate/prices.js';
import { formatCount, formatDollars } from '../../shared/support/numbers.js';
import { examples, labOption, SWEEP_ID_HELP } from '../arguments.js';
import { formatColumns, printJson } from '../output/lab-format.js';
import { runsOf, summaryOf, timeOf } from '../output/lab-sweeps.js';

interface Options {
  lab: string;
  json?: boolean;
}

function showStatus(id: string, options: Options): Promise<void> {
  return withLab(options.lab, async (lab) => {
    const sweep = await openSweep(lab, await findSweep(lab, id));
    const { plan } = sweep;
    const state = await checkForStall(lab, await readState(lab, sweep));
    const cost = costOf((await new UsageCounters(lab.table, state.item).read()).usage);
    const { maxCost } = state.item;
    if (['failed', 'stalled', 'stopped'].includes(state.phase)) process.exitCode = 1;

    if (options.json) {
      const failures = state.failures.map((failure) => ({
        work: describeWork(sweep, failure.message),
        attempt: failure.attempt,
        final: failure.isFinal,
        error: causeOf(failure),
      }));
      const { pendingJobs: missingJobs, stallCause } = state;
      const causes = { stallCause, stopCause: describeStop(state) };
      return printJson({ ...summaryOf(state), jobs: plan.jobCount, missingJobs, cost, maxCost, failures, ...causes });
    }
    const facts = formatColumns([
      ['Sweep', state.item.id],
      ['State', state.phase],
      ['Runs', runsOf(state)],
      ['Jobs', `${formatCount(plan.jobCount - state.pendingJobs.length)} of ${formatCount(plan.jobCount)}`],
      ['Submitted', timeOf(state.item)],
      [
        'Cost so far',
        `${formatDollars(cost.total)} (estimated)${maxCost ? ` of at most ${formatDollars(maxCost)}` : ''}`,
      ],
    ]);
    console.log([facts, ...describeProblems(lab, sweep, state)].join('\n'));
  });
}

export default function statusCommand(command: Command): void {
  command
    .argument('<id>', SWEEP_ID_HELP)
    .addOption(labOption())
    .option('--json', 'print JSON')
    .addHelpText('after', examples('status paper --lab dev'))
    .action(showStatus);
}

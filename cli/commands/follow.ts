import type { Command } from 'commander';
import { followSweep } from '../../api/run-sweep.js';
import { examples, labOption, SWEEP_HELP } from '../arguments.js';
import { showingProgress } from '../output/observer.js';
import { printResults } from '../output/run-output.js';

export default function followCommand(command: Command): void {
  command
    .argument('<sweep>', SWEEP_HELP)
    .addOption(labOption().makeOptionMandatory(false))
    .option('--json', 'print what "run --json" prints')
    .addHelpText('after', examples('follow results/mine', 'follow paper --lab dev'))
    .action(async (sweep: string, options: { lab?: string; json?: boolean }) =>
      printResults(await showingProgress((observer) => followSweep(sweep, { ...options, ...observer })), options),
    );
}

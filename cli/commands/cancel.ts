import type { Command } from 'commander';
import { cancelSweep } from '../../api/run-sweep.js';
import { examples, labOption, SWEEP_HELP } from '../arguments.js';

export default function cancelCommand(command: Command): void {
  command
    .argument('<sweep>', SWEEP_HELP)
    .addOption(labOption().makeOptionMandatory(false))
    .addHelpText('after', examples('cancel paper --lab dev', 'cancel results/mine'))
    .action(async (sweep: string, options: { lab?: string }) => console.log(await cancelSweep(sweep, options)));
}

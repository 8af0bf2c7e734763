import type { Command } from 'commander';
import { deleteFromLab } from '../../api/lab.js';
import { examples, labOption, SWEEP_ID_HELP } from '../arguments.js';

async function deleteSweep(id: string, { lab, yes }: { lab: string; yes?: boolean }): Promise<void> {
  console.log(`Deleted ${await deleteFromLab(lab, id, { yes, onNotice: console.error })}.`);
}

export default function deleteCommand(command: Command): void {
  command
    .argument('<id>', SWEEP_ID_HELP)
    .addOption(labOption())
    .option('--yes', 'confirm the deletion, which cannot be undone')
    .addHelpText('after', examples('delete paper-e5fb0280dcd3 --lab dev --yes'))
    .action(deleteSweep);
}

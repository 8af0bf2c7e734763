import type { Command } from 'commander';
import { openSweep } from '../../backends/aws/adapters/sweep-items.js';
import { download, withFolderFor } from '../../backends/aws/client/download.js';
import { follow } from '../../backends/aws/client/follow.js';
import { findSweep, withLab } from '../../backends/aws/client/lab.js';
import { counted, formatCount } from '../../shared/support/numbers.js';
import { examples, labOption, SWEEP_ID_HELP } from '../arguments.js';
import { showingProgress } from '../output/observer.js';

function fetchSweep(id: string, options: { lab: string; out?: string; wait?: boolean }): Promise<void> {
  return withLab(options.lab, async (lab) => {
    const item = await findSweep(lab, id);
    const sweep = await openSweep(lab, item);
    await withFolderFor(sweep, options, async (folder) => {
      if (options.wait) await showingProgress((following) => follow(lab, sweep, following));
      const runs = await download(sweep, folder, options.wait || item.completedAt !== undefined);
      console.error(
        runs < item.runs
          ? `Fetched ${formatCount(runs)} of ${counted(item.runs, 'run')}: the tables are partial. Fetch again later, or run the spec with this folder as --out.`
          : `Fetched all of ${counted(runs, 'run')}.`,
      );
      console.log(folder.path);
    });
  });
}

export default function fetchCommand(command: Command): void {
  command
    .argument('<id>', SWEEP_ID_HELP)
    .addOption(labOption())
    .option('--out <dir>', 'the results folder (default: results/<sweep id>)')
    .option('--wait', 'follow the sweep until it is complete')
    .addHelpText('after', examples('fetch paper --lab dev --wait --out results/paper'))
    .action(fetchSweep);
}

import { join } from 'node:path';
import type { Command } from 'commander';
import { type ReportOptions, reportSweep } from '../../api/report.js';
import { examples, positiveInteger } from '../arguments.js';
import { warnIfPartial } from '../output/partial.js';
import { printTables } from '../output/run-output.js';

export default function reportCommand(command: Command): void {
  command
    .argument('<dir>', 'a results folder')
    .option('--max-evaluations <n>', 'give the figures as they would be with this smaller budget', positiveInteger)
    .option('--out <dir>', 'a new folder for the outputs (default: the results folder)')
    .addHelpText('after', examples('report results/mine', 'report results/mine --max-evaluations 10000 --out short'))
    .action(async (dir: string, options: ReportOptions) => {
      const { folder, runs, plannedRuns } = await reportSweep(dir, { ...options, onNotice: console.error });
      printTables(folder);
      warnIfPartial(runs, plannedRuns);
      console.error(`The report is ${join(folder, 'report.html')}`);
    });
}

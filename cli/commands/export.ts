import { type Command, Option } from 'commander';
import { EXPORT_FORMATS, type ExportOptions, exportSweep } from '../../api/export.js';
import { counted } from '../../shared/support/numbers.js';
import { examples, positiveNumber } from '../arguments.js';

export default function exportCommand(command: Command): void {
  const formats = "xcsp3 or dimacs for the instances, iohprofiler for the traces, figures for the report's figures";
  command
    .argument('<dir>', 'a results folder or, for figures, a folder that inspect wrote')
    .addOption(new Option('--to <format>', formats).choices(EXPORT_FORMATS).makeOptionMandatory())
    .requiredOption('--out <dir>', 'a new or empty folder')
    .option('--view <address>', 'with figures: draw the view of this address, copied from the page')
    .option('--width <mm>', 'with figures: their width in millimetres (default: 85, one column)', positiveNumber)
    .addHelpText(
      'after',
      examples(
        'export results/mine --to xcsp3 --out instances',
        'export results/mine --to iohprofiler --out traces',
        "export results/paper --to figures --out figures --view 'report.html#pick=exp26&pick=exp36'",
      ),
    )
    .action(async (dir: string, options: ExportOptions) => {
      const notices: string[] = [];
      const { files } = await exportSweep(dir, { ...options, onNotice: (text) => notices.push(text) });
      for (const line of [`Wrote ${counted(files, 'file')} to ${options.out}`, ...notices]) console.error(line);
    });
}

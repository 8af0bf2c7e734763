import { type Command, Option } from 'commander';
import { compareSweep } from '../../api/compare.js';
import { formatComparison } from '../../shared/analysis/compare/text.js';
import { MEASURE_KEYS, type Measure } from '../../shared/analysis/measures.js';
import { examples } from '../arguments.js';
import { printMarkdown } from '../output/terminal.js';

async function compare(dir: string, a: string, b: string, flags: { measure?: Measure; json?: boolean }): Promise<void> {
  const comparison = await compareSweep(dir, a, b, { measure: flags.measure });
  if (flags.json) console.log(JSON.stringify(comparison, null, 2));
  else printMarkdown(formatComparison(comparison));
}

export default function compareCommand(command: Command): void {
  const measure = 'what to compare beside SR (default: evaluations, or seconds for a native program)';
  command
    .argument('<dir>', 'a results folder')
    .argument('<a>', "an algorithm's name or label")
    .argument('<b>', "another algorithm's name or label")
    .addOption(new Option('--measure <name>', measure).choices(MEASURE_KEYS))
    .option('--json', 'print the tests as JSON')
    .addHelpText(
      'after',
      examples('compare results/paper exp36 exp26', 'compare results/mine exp36 tabu --measure steps'),
    )
    .action(compare);
}

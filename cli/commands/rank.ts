import { type Command, Option } from 'commander';
import { rankSweep } from '../../api/rank.js';
import { MEASURE_KEYS, type Measure } from '../../shared/analysis/measures.js';
import { formatRanking } from '../../shared/analysis/rank/text.js';
import { examples } from '../arguments.js';
import { printMarkdown } from '../output/terminal.js';

interface RankFlags {
  measure?: Measure;
  problem?: string[];
  algorithm?: string[];
  json?: boolean;
}

async function rank(dir: string, { measure, problem, algorithm, json }: RankFlags): Promise<void> {
  const ranking = await rankSweep(dir, { measure, problems: problem, algorithms: algorithm });
  if (!json) return printMarkdown(formatRanking(ranking));
  const doubts = ['all-tied', 'too-few-instances'].includes(ranking.outcome) ? [ranking.verdict] : [];
  for (const note of [...ranking.notes, ...doubts]) console.error(note);
  console.log(JSON.stringify(ranking, null, 2));
}

const collect = (name: string, earlier: string[] = []): string[] => [...earlier, name];

export default function rankCommand(command: Command): void {
  const measure = 'what to rank by (default: evaluations, or the measure in which the sweep has a budget)';
  command
    .argument('<dir>', 'a results folder')
    .addOption(new Option('--measure <name>', measure).choices(MEASURE_KEYS))
    .option('--problem <name>', 'rank on this problem alone; may be repeated', collect)
    .option('--algorithm <name>', 'rank only the algorithms with these names or labels; repeat it for each', collect)
    .option('--json', 'print the tests as JSON, with every pair')
    .addHelpText(
      'after',
      examples(
        'rank results/paper',
        'rank results/paper --problem E-n15-d15-p0.30',
        'rank results/hard --measure penalty',
      ),
    )
    .action(rank);
}

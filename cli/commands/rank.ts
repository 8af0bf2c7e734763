import type { Command } from 'commander';
import { openResults } from '../../backends/local/folder/results-folder.js';
import { algorithmLabels } from '../../shared/analysis/design/labels.js';
import { formatRanking } from '../../shared/analysis/rank/text.js';
import { rankStored } from '../../shared/sweep/rank-stored.js';
import { examples } from '../arguments.js';
import { printMarkdown } from '../output/terminal.js';

async function rank(dir: string, { problem, json }: { problem?: string[]; json?: boolean }): Promise<void> {
  const sweep = await openResults(dir);
  const ranking = await rankStored(sweep, problem);
  if (json) {
    const doubts = ['all-tied', 'too-few-instances'].includes(ranking.outcome) ? [ranking.verdict] : [];
    for (const note of [...ranking.notes, ...doubts]) console.error(note);
    console.log(JSON.stringify(ranking, null, 2));
    return;
  }
  const { spec } = sweep.plan.manifest;
  const labels = algorithmLabels(spec);
  printMarkdown(formatRanking(ranking, new Map(spec.algorithms.map(({ name }, at) => [name, labels[at]]))));
}

export default function rankCommand(command: Command): void {
  command
    .argument('<dir>', 'a results folder')
    .option('--problem <name>', 'rank on this problem alone; may be repeated', (name, earlier: string[] = []) => [
      ...earlier,
      name,
    ])
    .option('--json', 'print the tests as JSON, with every pair')
    .addHelpText('after', examples('rank results/paper', 'rank results/paper --problem E-n15-d15-p0.30'))
    .action(rank);
}

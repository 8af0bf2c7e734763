import { namedFew } from '../analysis/rank/verdict.js';
import { formatEvaluations, formatRate } from '../analysis/tables/figures.js';
import { markdownGrid, markdownParagraph } from '../analysis/tables/markdown.js';
import { counted } from '../support/numbers.js';
import type { TuneProgress, Tuning } from './tuning.js';

export function describeProgress({ stage, instances, totalInstances, survivors, evaluations }: TuneProgress): string {
  if (stage === 'test') return `Testing the winner on ${counted(totalInstances, 'fresh instance')}`;
  return `Instance ${instances} of ${totalInstances}: ${counted(survivors, 'algorithm')} left, ${counted(evaluations, 'evaluation')}`;
}

/** As Markdown. The race's own figures flatter its winner, so only the test's are shown. */
export function formatTuning({ best, survivors, dropped, instances, evaluations, test, notes }: Tuning): string {
  const field = counted(survivors.length + dropped.length, 'algorithm');
  const race = `The race of ${field} took ${counted(instances, 'instance')} and ${counted(evaluations, 'evaluation')}.`;
  const others = survivors.length > 1 ? ` No test told it from ${namedFew(survivors.slice(1))}.` : '';
  const columns = ['Runs', 'SR', 'AES', 'ERT', 'PAR10', 'Its standard error'].map((label) => ({ label }));
  const efforts = [test.aes, test.ert, test.par10, test.par10Error].map((each) => formatEvaluations(each ?? undefined));
  const blocks = [
    markdownParagraph(`${race} The winner is ${best}.${others}`),
    ...(notes.length > 0 ? [markdownParagraph(notes.join(' '))] : []),
    `On ${counted(test.instances, 'instance')} that the race did not see:`,
    markdownGrid({ columns, rows: [[String(test.runs), formatRate(test.sr), ...efforts]] }),
  ];
  return `${blocks.join('\n\n')}\n`;
}

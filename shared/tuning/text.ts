import { isEffort, type Measure } from '../analysis/measures.js';
import { namedFew } from '../analysis/rank/verdict.js';
import { scoreName } from '../analysis/scores.js';
import { formatMeasure, formatRate } from '../analysis/tables/format.js';
import { markdownGrid, markdownParagraph } from '../analysis/tables/markdown.js';
import { counted, formatCount } from '../support/numbers.js';
import type { TestFigures, TunedEntry, TuneProgress, Tuning } from './result.js';

/** A race tests after every instance, so it often drops one of several equal algorithms. It therefore gives no verdict. */
const NO_VERDICT =
  'A race only chooses, and does not show that any algorithms differ. To test that, run them on fresh instances and use rank.';

export function describeProgress(progress: TuneProgress): string {
  const { stage, instances, totalInstances, survivors, evaluations, search } = progress;
  if (stage === 'test') return `Testing on ${counted(totalInstances, 'fresh instance')}`;
  if (search) {
    const { entry, iteration, trials, totalTrials } = search;
    return `Tuning ${entry}, iteration ${iteration}: ${formatCount(trials)} of ${counted(totalTrials, 'trial')}, ${counted(survivors, 'setting')} left`;
  }
  return `Instance ${instances} of ${totalInstances}: ${counted(survivors, 'algorithm')} left, ${counted(evaluations, 'evaluation')}`;
}

export function describeEntry({ entry, trials = 0, iterations, survivors, dropped, parameters }: TunedEntry): string {
  if (trials === 0) return `There is only one setting of ${entry}, so it was not raced.`;
  const settings = counted(survivors.length + dropped.length, 'setting');
  const values = Object.entries(parameters).map(([name, value]) => `${name} = ${value}`);
  return `Tuning ${entry} took ${counted(trials, 'trial')} of ${settings} in ${counted(iterations, 'iteration')}. The winner has ${values.join(', ')}.`;
}

function describeGrid({ best, survivors, dropped, failed = [], instances, evaluations }: Tuning): string {
  const field = counted(survivors.length + dropped.length + failed.length, 'algorithm');
  const race = `The race of ${field} took ${counted(instances, 'instance')} and ${counted(evaluations, 'evaluation')}.`;
  const others = survivors.length > 1 ? ` The race also kept ${namedFew(survivors.slice(1))}.` : '';
  return `${race} The winner is ${best}.${others}`;
}

function testRow(test: TestFigures, measure: Measure): string[] {
  const { runs, sr, aes, ert, score = test.par10, scoreError = test.par10Error } = test;
  const figures = [...(isEffort(measure) ? [aes, ert] : []), score, scoreError];
  return [String(runs), formatRate(sr), ...figures.map((figure) => formatMeasure(figure ?? undefined, measure))];
}

/** Returns Markdown. The race's own figures favour the winner that they chose, so only the test's figures are shown. */
export function formatTuning(tuning: Tuning): string {
  const { entries, test, notes, measure = 'evaluations' } = tuning;
  const heading = isEffort(measure) ? ['AES', 'ERT', scoreName(measure)] : [`Mean ${scoreName(measure)}`];
  const columns = ['Runs', 'SR', ...heading, 'Its standard error'].map((label) => ({ label }));
  const grid =
    entries && entries.length > 1
      ? {
          columns: [{ label: 'Winner of', isText: true }, ...columns],
          rows: entries.map((each) => [each.entry, ...testRow(each.test, measure)]),
        }
      : { columns, rows: [testRow(test, measure)] };
  const blocks = [
    ...(entries ? entries.map(describeEntry) : [describeGrid(tuning)]).map(markdownParagraph),
    ...notes.map(markdownParagraph),
    ...(test.instances > 0
      ? [`On ${counted(test.instances, 'instance')} that the race did not see:`, markdownGrid(grid)]
      : ['No instance is left to test the winner on.']),
    markdownParagraph(NO_VERDICT),
  ];
  return `${blocks.join('\n\n')}\n`;
}

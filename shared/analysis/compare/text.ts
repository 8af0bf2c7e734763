import { counted } from '../../support/numbers.js';
import { isEffort, MEASURES, type Measure } from '../measures.js';
import { NO_PROOF_OF_EQUALITY } from '../rank/verdict.js';
import { formatMeasure, formatP, formatRate, formatSigned } from '../tables/format.js';
import { markdownGrid, markdownParagraph } from '../tables/markdown.js';
import { sentences } from '../tables/notes.js';
import type { ComparedRow, Comparison } from './comparison.js';
import type { MeasureTest } from './row.js';

/** An effect of 1 means "always", so no smaller effect is rounded to 1. */
function formatEffect(effect: number): string {
  return formatSigned(Math.abs(effect) < 1 ? Math.max(-0.99, Math.min(effect, 0.99)) : effect, 2);
}

function figures({ a, b, effect, pHolm }: MeasureTest, format: (mean?: number) => string): string[] {
  return [format(a ?? undefined), format(b ?? undefined), formatEffect(effect), formatP(pHolm)];
}

function methodOf({ measure, alpha, tests, runTests, problems }: Comparison): string {
  const overRuns = problems.some(({ unit }) => unit === 'run');
  const isMixed = runTests > 0 && runTests < tests;
  const family = isMixed
    ? `${counted(tests - runTests, 'test')} over instances or the ${runTests} over runs`
    : counted(tests, 'test');
  return sentences(
    `Wilcoxon signed-rank tests, paired over n instances${overRuns ? ', or over the runs of a single instance' : ''}.`,
    `${MEASURES[measure].heading} is the mean ${isEffort(measure) ? 'number of ' : ''}${MEASURES[measure].name} in a run, solved or not.`,
    isEffort(measure) && 'In its test, unsolved runs tie.',
    'The effect size r runs from -1 (B is always better) to +1 (A is).',
    `Each p has Holm's correction for ${family}, and counts at ${alpha} or less.`,
    NO_PROOF_OF_EQUALITY,
  );
}

/** Formats a comparison as Markdown. */
export function formatComparison(comparison: Comparison): string {
  const { labels, measure, missingInstances, problems, overall, notes, verdict } = comparison;
  const line = (name: string, row: ComparedRow<Measure>): string[] => [
    name,
    row.unit === 'run' ? counted(row.pairs, 'run') : String(row.pairs),
    ...figures(row.sr, formatRate),
    ...figures(row[measure], (mean) => formatMeasure(mean, measure)),
    row.verdict,
  ];
  const rows = problems.map((row) => line(row.label, row));
  if (problems.length > 1) rows.push(line('all problems', overall));
  const columns = [
    { label: 'Problem', isText: true },
    { label: 'n' },
    ...['SR', MEASURES[measure].heading].flatMap((group) => ['A', 'B', 'r', 'p'].map((label) => ({ label, group }))),
    { label: 'Verdict', isText: true },
  ];
  const sides = (['a', 'b'] as const).map((side) => {
    const label = labels[side] === comparison[side] ? '' : ` "${labels[side]}"`;
    return `${side.toUpperCase()} = ${comparison[side]}${label}`;
  });
  const lack = measure === 'seconds' ? 'timed runs' : 'runs';
  const partial =
    overall.unit === 'run'
      ? 'Partial results: only the runs that both have are compared.'
      : `Partial results: ${counted(missingInstances, 'instance')} left out for lack of ${lack}.`;
  const paragraphs = [...notes, methodOf(comparison), ...(missingInstances > 0 ? [partial] : []), verdict];
  const blocks = [
    markdownParagraph(sides.join(', ')),
    markdownGrid({ columns, rows }),
    ...paragraphs.map(markdownParagraph),
  ];
  return `${blocks.join('\n\n')}\n`;
}

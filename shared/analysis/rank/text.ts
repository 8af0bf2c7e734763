import { counted } from '../../support/numbers.js';
import { isEffort, MEASURES } from '../measures.js';
import { describeScore } from '../scores.js';
import { pairCount } from '../statistics/paired-test.js';
import { formatFixed, formatMeasure, formatP, NONE } from '../tables/format.js';
import { markdownGrid, markdownParagraph } from '../tables/markdown.js';
import type { SweepRanking } from './sweep-ranking.js';

const inWords = (figure: string): string => figure.replace('<', 'below ').replace('>', 'above ');

/** Formats a ranking as Markdown. */
export function formatRanking(ranking: SweepRanking): string {
  const { measure, instances, friedman, algorithms, pairs, alpha, notes, verdict } = ranking;
  const hasLabels = algorithms.some(({ name, label }) => label !== name);
  const columns = [
    { label: 'Place' },
    { label: 'Algorithm', isText: true },
    ...(hasLabels ? [{ label: 'Label', isText: true }] : []),
    ...['Mean rank', isEffort(measure) ? 'PAR10' : MEASURES[measure].heading, 'p'].map((label) => ({ label })),
    { label: 'Better than', isText: true },
  ];
  const rows = algorithms.map(({ name, label, meanRank, score, betterThan }, at) => [
    String(at + 1),
    name,
    ...(hasLabels ? [label] : []),
    formatFixed(meanRank, 2),
    formatMeasure(score, measure),
    // The list of pairs starts with those of the first place.
    at === 0 ? NONE : formatP(pairs[at - 1].pHolm),
    betterThan.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join(', ') || NONE,
  ]);
  const test = `Friedman's test over ${counted(instances, 'instance')}: statistic ${formatFixed(friedman.statistic, 2)}, p ${inWords(formatP(friedman.p))}.`;
  const method =
    `On each instance, the algorithms are ranked by ${describeScore(measure)}. ` +
    `Each p is from Wilcoxon's signed-rank test against the first place, with Holm's correction for ${counted(pairCount(algorithms.length), 'pair')}. ` +
    `The last column lists the places that are significantly worse, at ${alpha}.`;
  const blocks = [
    markdownParagraph(test),
    markdownGrid({ columns, rows }),
    ...[method, ...notes, verdict].map(markdownParagraph),
  ];
  return `${blocks.join('\n\n')}\n`;
}

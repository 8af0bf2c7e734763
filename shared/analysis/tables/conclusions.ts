import { isEffort } from '../measures.js';
import { scoreName } from '../scores.js';
import { ALPHA } from '../statistics/intervals.js';
import type { Findings } from '../summary/findings.js';
import { type MeanRanks, meanRanksOf } from '../summary/mean-ranks.js';
import { isTimed, TIMING_NOTE } from '../timing.js';
import { formatFixed } from './format.js';
import { GROWTH_HEADINGS, GROWTH_METHOD, growthEntries } from './growth-words.js';
import { growthNote, overallMarks, sentences } from './notes.js';
import { rowOrder } from './sections.js';
import { ALGORITHM, CLOSE, type Table } from './table.js';

const MOST_RANKED = 20;
const MOST_FITS = 200;

function meanRankTable(findings: Findings, { measure, algorithms, close, method, verdict }: MeanRanks): Table {
  const rows = algorithms.slice(0, MOST_RANKED).map(({ algorithm, meanRank }) => {
    const isBest = meanRank === algorithms[0].meanRank;
    const marks = (!isBest && close.includes(algorithm) ? CLOSE : '') + overallMarks(findings, algorithm, measure);
    const text = formatFixed(meanRank, 2) + marks;
    return [findings.labels.algorithms[algorithm], isBest ? { bold: text } : text];
  });
  const marking = `The best is bold. ${CLOSE} marks one that is not significantly worse, by Wilcoxon's signed-rank test at the ${ALPHA} level with Holm's correction for all pairs.`;
  const title = rows.length < algorithms.length ? `The ${rows.length} best mean ranks` : 'Mean ranks';
  return {
    title: measure === 'evaluations' ? title : `${title} by ${scoreName(measure)}`,
    note: sentences(method, marking, verdict, isTimed(findings.manifest.spec, measure) && TIMING_NOTE),
    columns: [ALGORITHM, { label: 'Mean rank' }],
    rows,
  };
}

/** Ranks by the sweep's default measure, and also by penalty if there is a problem that no run solved. */
export function meanRankTables(findings: Findings): Table[] {
  const { meanRanks, cells, labels } = findings;
  const hasUnsolvedProblem = labels.problems.some((_, problem) => cells.every((row) => !row[problem]?.solved));
  const byEffort = meanRanks && isEffort(meanRanks.measure) ? [meanRanks] : [];
  return [...byEffort, ...(hasUnsolvedProblem ? meanRanksOf(findings, 'penalty') : [])]
    .filter(({ algorithms }) => algorithms.some(({ meanRank }) => meanRank !== algorithms[0].meanRank))
    .map((ranks) => meanRankTable(findings, ranks));
}

/** The fits in evaluations. The report has the other measures, and the fits of a very large sweep. */
export function growthTables(findings: Findings): Table[] {
  const { sizes, growth, labels } = findings;
  const algorithms = rowOrder(findings, 'evaluations');
  if (sizes.length * algorithms.length > MOST_FITS) return [];
  const figures = GROWTH_HEADINGS.map((label, index) => ({ label, isText: index === GROWTH_HEADINGS.length - 1 }));
  return sizes.flatMap((series, index) => {
    const fits = growth.evaluations?.[index] ?? [];
    if (!fits.some(Boolean)) return [];
    const rows = algorithms.map((algorithm) => [
      labels.algorithms[algorithm] + overallMarks(findings, algorithm, 'evaluations'),
      ...growthEntries(fits[algorithm]),
    ]);
    const note = sentences(GROWTH_METHOD, growthNote(findings, series));
    return { title: `Growth of ERT with n on ${series.title}`, note, columns: [ALGORITHM, ...figures], rows };
  });
}

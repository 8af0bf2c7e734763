import { formatInterval, formatRate } from '../../tables/format.js';
import { INCOMPLETE } from '../../tables/table.js';
import { note, type PageEntry, type PageRow, type Section, table } from '../page/blocks.js';
import { keywordsOf } from '../page/picks.js';
import { comparableGroupsOf, lacksRuns, markIfUncounted, nobodySolves, type ReportContext, titled } from './context.js';
import { listedAlgorithms } from './view-controls.js';

/** A row of a table of algorithms. It starts with the algorithm's name, in a box that picks it. */
export function algorithmRow(
  { data, picks }: ReportContext,
  algorithm: number,
  figures: PageEntry[],
  detail?: string,
): PageRow {
  const { label } = data.algorithms[algorithm];
  const name = { text: label, key: label, detail, checkbox: picks.checkbox(algorithm) };
  return { entries: [name, ...figures], keywords: keywordsOf(data.algorithms[algorithm]) };
}

/** Lower figures come first, and missing ones last. */
export const lowestFirst = (a?: number | null, b?: number | null): number =>
  (a ?? Number.MAX_VALUE) - (b ?? Number.MAX_VALUE);

/** By mean SR and then ERT in the chosen measure, or by the mean of a measure of quality. */
export function rankedAlgorithms({ data, measure }: ReportContext): number[] {
  // Rounding keeps the order of a sum from breaking a tie.
  const failure = (sr = -1): number => (measure.isQuality ? 0 : -Math.round(sr * 1e12));
  return data.ranking
    .toSorted(
      (a, b) =>
        failure(a.meanSr?.value) - failure(b.meanSr?.value) ||
        lowestFirst(measure.overall[a.algorithm], measure.overall[b.algorithm]),
    )
    .map(({ algorithm }) => algorithm);
}

function describeOrder({ data, measure }: ReportContext): string {
  const unsolved = nobodySolves(data) ? 'No run found a solution. ' : '';
  if (unsolved && !measure.isQuality)
    return `${unsolved}Choose the best penalty as the measure to see how near the runs came.`;
  const figures = measure.isQuality
    ? `the mean ${measure.label} over the problems`
    : `the mean SR over the problems, then ERT in ${measure.label} over all runs`;
  if (data.algorithms.length === 1) return `${unsolved}The table gives ${figures}.`;
  return `${unsolved}Algorithms are ordered by ${figures}. Neighbours may differ by chance alone.`;
}

export function rankingSection(context: ReportContext): Section {
  const { data, measure } = context;
  const standings = new Map(data.ranking.map((standing) => [standing.algorithm, standing]));
  const listed = new Set(listedAlgorithms(context));
  const inOrder = <T>(sr: T, figure: T): T[] => (measure.isQuality ? [figure, sr] : [sr, figure]);

  function row(algorithm: number, place: number): PageRow {
    const meanSr = standings.get(algorithm)?.meanSr;
    const overall = measure.overall[algorithm] ?? undefined;
    const incomplete = data.problems.some((_, problem) => lacksRuns(data, algorithm, problem)) ? INCOMPLETE : '';
    const figures = inOrder<PageEntry>(
      { text: formatRate(meanSr?.value) + incomplete, key: meanSr?.value, share: meanSr?.value ?? 0 },
      { text: measure.format(overall) + markIfUncounted(measure, algorithm), key: overall },
    );
    const interval = { text: formatInterval(meanSr), key: meanSr?.low };
    const { entries, keywords } = algorithmRow(
      context,
      algorithm,
      [...figures, interval],
      data.algorithms[algorithm].settings,
    );
    return { entries: [{ text: String(place + 1), key: place }, ...entries], keywords };
  }

  const headings = [
    ...inOrder('Mean SR', measure.isQuality ? `Mean ${measure.label}` : `ERT (${measure.label})`),
    'SR, 95% interval',
  ];
  const tables = comparableGroupsOf(measure).map(({ has, idSuffix, titleSuffix }) =>
    table({
      id: `ranking${idSuffix}`,
      title: titleSuffix ? `Algorithms${titleSuffix}` : undefined,
      columns: [{ label: '#' }, { label: 'Algorithm', isText: true }, ...headings.map((label) => ({ label }))],
      rows: rankedAlgorithms(context)
        .filter(has)
        .flatMap((algorithm, place) => (listed.has(algorithm) ? row(algorithm, place) : [])),
    }),
  );
  const shared = `${data.algorithms.length === 1 ? 'The settings are' : 'All algorithms have'}: ${data.sharedSettings}.`;
  return {
    id: 'ranking',
    title: titled(data, 'Ranking'),
    blocks: [note(describeOrder(context)), ...tables, data.sharedSettings && note(shared)],
  };
}

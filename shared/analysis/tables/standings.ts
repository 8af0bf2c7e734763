import type { Findings } from '../summary/findings.js';
import { commonEffort, overallErt, overallMean } from '../summary/standings.js';
import { formatInterval, formatMeasure, formatRate } from './format.js';
import { insolubleNote, overallMarks, sentences } from './notes.js';
import { ertFigure, meanFigure, qualitySections, rowOrder, type TableSection } from './sections.js';
import { ALGORITHM, type Table } from './table.js';

// These tables have one row for each algorithm, with its figures over all problems.

const MOST_ROWS = 60;

const titleOf = (shown: number, all: number): string =>
  shown < all ? `The ${shown} best algorithms` : 'Algorithms, best first';

export function successStandings(findings: Findings, mostRows: number): Table {
  const [order, effort] = [rowOrder(findings), commonEffort(findings)];
  const meanSr = new Map(findings.standings.map((standing) => [standing.algorithm, standing.meanSr]));
  const rows = order
    .slice(0, mostRows)
    .map((algorithm) => [
      findings.labels.algorithms[algorithm],
      formatRate(meanSr.get(algorithm)?.value) + overallMarks(findings, algorithm),
      formatInterval(meanSr.get(algorithm)),
      formatMeasure(overallErt(findings, algorithm, effort), effort) + overallMarks(findings, algorithm, effort),
    ]);
  return {
    title: titleOf(rows.length, order.length),
    note: insolubleNote(findings, [...findings.labels.problems.keys()]),
    columns: [ALGORITHM, ...['Mean SR', '95% interval', ertFigure(effort).title].map((label) => ({ label }))],
    rows,
  };
}

export function penaltyStandings(findings: Findings, { algorithms, suffix }: TableSection, mostRows: number): Table {
  const rows = algorithms
    .slice(0, mostRows)
    .map((algorithm) => [
      findings.labels.algorithms[algorithm],
      formatMeasure(overallMean(findings, algorithm, 'penalty'), 'penalty') + overallMarks(findings, algorithm),
    ]);
  return {
    title: `${titleOf(rows.length, algorithms.length)}, by penalty${suffix ? ` (${suffix})` : ''}`,
    note: 'Each problem has the same weight.',
    columns: [ALGORITHM, { label: meanFigure('penalty').title }],
    rows,
  };
}

/** The tables of a sweep that is too large for a table of every cell. */
export function standingsTables(findings: Findings): Table[] {
  const byPenalty = qualitySections(findings).map((section) => penaltyStandings(findings, section, MOST_ROWS));
  const reason = 'The sweep is too large for a table of every cell: the CSV files and report.html have them all.';
  return [successStandings(findings, MOST_ROWS), ...byPenalty].map((table) => ({
    ...table,
    note: sentences(reason, table.note),
  }));
}

import { tightnessOf } from '../../plan/problem.js';
import { missingRuns, runCounts, type Summary, solubleCount, workingAlgorithms } from '../summary/summary.js';
import { csvLines, csvText, parseCsv } from './field.js';

const COLUMNS = 'algorithm,problem,p,instances,soluble,runs,solved,sr,aes,aes_sd,sr_low,sr_high,ert';

/** Only an unfinished sweep has the column `missing_runs`. A failed algorithm has no rows. */
export function summaryCsv(summary: Summary): string {
  const { algorithms, problems } = summary.manifest.spec;
  const { stored, planned } = runCounts(summary);
  const partial = stored < planned;
  const rows = workingAlgorithms(summary).flatMap((algorithm) =>
    problems.map((problem, index) => {
      const cell = summary.cells[algorithm][index];
      return [
        csvText(algorithms[algorithm].name),
        csvText(problem.name),
        tightnessOf(problem),
        problem.instances,
        solubleCount(summary, index),
        cell?.runs ?? 0,
        cell?.solved ?? 0,
        cell?.sr.toFixed(6),
        cell?.measures.evaluations?.mean?.toFixed(3),
        cell?.measures.evaluations?.sd?.toFixed(3),
        cell?.srInterval.low.toFixed(6),
        cell?.srInterval.high.toFixed(6),
        cell?.measures.evaluations?.ert?.toFixed(3),
        ...(partial ? [missingRuns(summary, algorithm, index)] : []),
      ];
    }),
  );
  return csvLines([partial ? [COLUMNS, 'missing_runs'] : [COLUMNS], ...rows]);
}

/** A row of summary.csv. An empty field is null. */
export type SummaryRow = Record<'algorithm' | 'problem', string> &
  Record<'instances' | 'runs' | 'solved', number> &
  Record<'p' | 'soluble' | 'sr' | 'aes' | 'aes_sd' | 'sr_low' | 'sr_high' | 'ert', number | null> & {
    missing_runs?: number;
  };

export function parseSummaryCsv(text: string): SummaryRow[] {
  const [header = [], ...rows] = parseCsv(text);
  const parsed = (field: string, column: number): string | number | null =>
    column < 2 ? field : field === '' ? null : Number(field);
  return rows.map((row) => Object.fromEntries(row.map((field, at) => [header[at], parsed(field, at)])) as SummaryRow);
}

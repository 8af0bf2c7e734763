import type { Summary } from '../summary/summary.js';
import { csvLines, csvText } from './field.js';

/** Writes a row for each cell that has a run whose time is known. */
export function timesCsv({ manifest: { spec }, cells }: Summary): string {
  const rows = spec.algorithms.flatMap(({ name }, algorithm) =>
    cells[algorithm].flatMap((cell, problem) => {
      if (!cell?.timed.runs) return [];
      const { runs, evaluations, seconds } = cell.timed;
      const counted = cell.measures.evaluations && evaluations;
      return [[csvText(name), csvText(spec.problems[problem].name), runs, counted, seconds.toFixed(6)]];
    }),
  );
  return csvLines([['algorithm,problem,runs,evaluations,cpu_seconds'], ...rows]);
}

import { MEASURES } from '../measures.js';
import { measuresOf, type Summary } from '../summary/summary.js';
import { csvLines, csvText } from './field.js';

/** Whole numbers stay exact. Twelve digits hide the rounding errors of a quotient. */
const figure = (value?: number): number | undefined =>
  value === undefined || Number.isInteger(value) ? value : Number(value.toPrecision(value < 1e9 ? 12 : 16));

/** A row for each cell and measure. It leaves out CPU time, so that the file repeats. */
export function measuresCsv(summary: Summary): string {
  const { algorithms, problems } = summary.manifest.spec;
  const measures = measuresOf(summary).filter((measure) => MEASURES[measure].repeats);
  const rows = summary.cells.flatMap((row, algorithm) =>
    row.flatMap((cell, problem) =>
      measures.flatMap((measure) => {
        const own = cell?.measures[measure];
        if (!own) return [];
        const names = [algorithms[algorithm].name, problems[problem].name].map(csvText);
        return [[...names, measure, own.runs, ...[own.mean, own.sd, own.min, own.max].map(figure)]];
      }),
    ),
  );
  return csvLines([['algorithm,problem,measure,runs,mean,sd,min,max'], ...rows]);
}

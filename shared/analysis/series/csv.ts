import { csvText } from '../csv/field.js';
import type { RecordedRun } from './recorder.js';

export const SERIES_HEADER = 'algorithm,problem,instance,run,evaluations,name,value\n';

/** The rows of series.csv for one run. Instances and runs count from 1, as in runs.csv. */
export function seriesRows(algorithm: string, problem: string, { instance, run, series }: RecordedRun): string {
  const start = `${csvText(algorithm)},${csvText(problem)},${instance + 1},${run + 1}`;
  return series
    .flatMap(({ name, evaluations, values }) => {
      const field = csvText(name);
      return values.map((value, point) => `${start},${evaluations[point]},${field},${value}\n`);
    })
    .join('');
}

import { isNative } from '../../ea/algorithm.js';
import { hasStopColumn, hasTimeLimit, type ResolvedSpec } from '../../plan/manifest.js';
import type { RunRecord } from '../../plan/run-record.js';
import { bestPenalty } from '../../search/outcome.js';
import { countedMeasures } from '../design/counted-measures.js';
import { csvText } from './field.js';

const COLUMNS = 'algorithm,problem,instance,run,solved,evaluations,best_penalty,solution';

type OptionalColumn = [name: string, of: (record: RunRecord) => string | number | undefined];

// Finding the columns takes a pass over the spec, which is too slow to repeat for every job of a large sweep.
const columnsBySpec = new WeakMap<ResolvedSpec, OptionalColumn[]>();

/** These columns come last, so that every other column has the same place in all sweeps. */
function optionalColumns(spec: ResolvedSpec): OptionalColumn[] {
  const known = columnsBySpec.get(spec);
  if (known) return known;
  const columns = countedMeasures(spec)
    .slice(1)
    .map((count): OptionalColumn => [count, (record) => record[count]]);
  if (hasStopColumn(spec)) columns.push(['stop', (record) => record.stop]);
  if (hasTimeLimit(spec)) columns.push(['seconds', (record) => record.cpuSeconds?.toFixed(6)]);
  columnsBySpec.set(spec, columns);
  return columns;
}

export const runsHeader = (spec: ResolvedSpec): string =>
  `${[COLUMNS, ...optionalColumns(spec).map(([name]) => name)].join(',')}\n`;

/** `records` must be one job's, so that they share their algorithm and problem. */
export function runsRows(spec: ResolvedSpec, records: readonly RunRecord[]): string {
  const [algorithm, problem] = [spec.algorithms[records[0].algorithm], spec.problems[records[0].problem]];
  const cell = `${csvText(algorithm.name)},${csvText(problem.name)}`;
  const columns = optionalColumns(spec);
  let rows = '';
  for (const record of records) {
    const penalty = bestPenalty(record);
    const evaluations = isNative(algorithm) ? '' : record.evaluations;
    rows += `${cell},${record.instance + 1},${record.run + 1},${penalty === 0 ? 1 : 0},${evaluations},${penalty},`;
    if (penalty === 0) rows += record.values.join(' ');
    for (const [, of] of columns) rows += `,${of(record) ?? ''}`;
    rows += '\n';
  }
  return rows;
}

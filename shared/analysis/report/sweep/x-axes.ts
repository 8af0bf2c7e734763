import type { AlgorithmAxis } from '../../design/algorithm-axes.js';
import type { Family, ProblemSeries } from '../../design/families.js';
import type { ReportData } from '../data.js';
import type { MenuOption } from '../page/blocks.js';
import { problemLabel } from './context.js';

/** What the x-axis of the SR and ERT figures can show. */
export type XAxis = MenuOption &
  ({ kind: 'problems'; series: ProblemSeries[] } | { kind: 'algorithms'; axis: AlgorithmAxis } | { kind: 'names' });

/** The setting's values, rising. */
export const valuesAlong = ({ lines }: AlgorithmAxis): number[] =>
  [...new Set(lines.flatMap(({ values }) => values))].sort((a, b) => a - b);

const valueCount = (axis: XAxis): number =>
  axis.kind === 'problems'
    ? axis.series[0].values.length
    : axis.kind === 'algorithms'
      ? valuesAlong(axis.axis).length
      : 0;

/** The setting with the most values comes first, since the study is most likely about that setting. */
export function xAxesOf({ series, sizes, algorithmAxes }: ReportData): XAxis[] {
  const seriesAlong = (name: string): ProblemSeries[] => series.filter(({ axis }) => axis === name);
  const problemAxis = (name: string): XAxis => ({
    kind: 'problems',
    value: name,
    label: name,
    series: seriesAlong(name),
  });
  const isDoubtful = (name: string): boolean =>
    seriesAlong(name).every(({ isLoose }) => isLoose) && !sizes.some(({ axis }) => axis === name);
  const names = [...new Set(series.map(({ axis }) => axis))];
  const telling = [
    ...names.filter((name) => !isDoubtful(name)).map(problemAxis),
    ...algorithmAxes.map((axis): XAxis => {
      // A problem's `values` can have any name, also that of an algorithm's setting.
      const label = names.includes(axis.axis) ? `${axis.axis} of algorithms` : axis.axis;
      return { kind: 'algorithms', value: label, label, axis };
    }),
  ].sort((a, b) => valueCount(b) - valueCount(a));
  return [...telling, { kind: 'names', value: 'name', label: 'problem' }, ...names.filter(isDoubtful).map(problemAxis)];
}

/** A group of problems as an option of a menu. The address and a file's name hold its first and last problem. */
export function familyOption<Group extends Family>(data: ReportData, family: Group): MenuOption & { family: Group } {
  const ends = [...new Set([family.problems[0], family.problems[family.problems.length - 1]])];
  const value =
    ends.map((problem) => data.problems[problem].name).join('-to-') +
    ('isLoose' in family && family.isLoose ? '-mixed' : '');
  return { value, label: family.title || ends.map((problem) => problemLabel(data, problem)).join(' to '), family };
}

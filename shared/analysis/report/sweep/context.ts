import { MEASURES } from '../../measures.js';
import { formatMeasure } from '../../tables/format.js';
import { INCOMPLETE, INSOLUBLE, UNCOUNTED } from '../../tables/table.js';
import type { ReportData } from '../data.js';
import type { MeasureData } from '../measure-data.js';
import { type Menu, type MenuOption, menu } from '../page/blocks.js';
import type { Picks } from '../page/picks.js';
import type { PageView } from '../page/view.js';

/** The measure that the whole page shows. */
export interface ChosenMeasure extends MeasureData, MenuOption {
  isQuality: boolean;
  format(value?: number | null): string;
}

/** What every section of a report is computed from. */
export interface ReportContext {
  data: ReportData;
  view: PageView;
  measure: ChosenMeasure;
  picks: Picks;
  /** The problem of every figure that shows just one. */
  problem: Menu<MenuOption & { index: number }>;
}

export const nobodySolves = ({ cells }: ReportData): boolean => cells.flat().every((cell) => !cell?.solved);

/** The default is the measure that `rank` uses, or the best penalty if no run is solved. */
export function measureMenu(data: ReportData, view: PageView): Menu<ChosenMeasure> {
  const options = data.measures.map((each) => ({
    ...each,
    value: each.measure,
    label: MEASURES[each.measure].name,
    isQuality: MEASURES[each.measure].kind === 'quality',
    format: (value?: number | null) => formatMeasure(value ?? undefined, each.measure),
  }));
  const byDefault = nobodySolves(data) ? 'penalty' : data.defaultMeasure;
  return menu(
    view,
    'measure',
    'Measure',
    options,
    options.findIndex(({ measure }) => measure === byDefault),
  );
}

/** Algorithms whose figures in the chosen measure may share a table or an axis. */
export interface ComparableGroup {
  has(algorithm: number): boolean;
  /** Sets the group's figures and tables apart. Both are empty if there is no other group. */
  idSuffix: string;
  titleSuffix: string;
}

/** In a measure of effort there is one group, and it includes the algorithms that have only an SR. */
export function comparableGroupsOf({ isQuality, groups }: ChosenMeasure): ComparableGroup[] {
  if (!isQuality || groups.length < 2) return [{ has: () => true, idSuffix: '', titleSuffix: '' }];
  return groups.map(({ algorithms, name }) => {
    const members = new Set(algorithms);
    return {
      has: (algorithm) => members.has(algorithm),
      idSuffix: `-${name.replace(/\W+/g, '-')}`,
      titleSuffix: ` (${name})`,
    };
  });
}

export function lacksRuns({ cells, problems }: ReportData, algorithm: number, problem: number): boolean {
  return (cells[algorithm][problem]?.runs ?? 0) < problems[problem].plannedRuns;
}

export const markIfIncomplete = (data: ReportData, algorithm: number, problem: number): string =>
  lacksRuns(data, algorithm, problem) ? INCOMPLETE : '';

/** Marks an algorithm whose figures in the measure leave out some of a plug-in's work. */
export const markIfUncounted = (measure: MeasureData | undefined, algorithm: number): string =>
  measure?.uncounted.includes(algorithm) ? UNCOUNTED : '';

export function problemLabel({ problems }: ReportData, problem: number): string {
  return problems[problem].label + (problems[problem].insoluble ? INSOLUBLE : '');
}

/** A title may be read away from the page's own warning, so it says when the sweep is unfinished. */
export const titled = ({ isPartial }: ReportData, title: string): string => (isPartial ? `${title} (partial)` : title);

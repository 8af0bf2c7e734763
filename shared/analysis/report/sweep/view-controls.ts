import { UNCOUNTED_WORK } from '../../measures.js';
import { INSOLUBLE, UNCOUNTED } from '../../tables/table.js';
import type { ReportData } from '../data.js';
import { checkbox, controls, type Menu, menu, note, type Section } from '../page/blocks.js';
import { pickerBlocks } from '../page/picks.js';
import type { ReportContext } from './context.js';

const MOST_NAMED = 4;
const ONLY_PICKED = 'List only the picked algorithms';

const namedFew = ({ algorithms }: ReportData, some: readonly number[]): string =>
  some.length > MOST_NAMED ? `${some.length} algorithms` : some.map((each) => algorithms[each].label).join('; ');

/** Says what the chosen measure is, and what its figures leave out. */
function measureNote({ data, measure }: ReportContext): string {
  const having = new Set(measure.groups.flatMap(({ algorithms }) => algorithms));
  const lacking = data.ranking.map(({ algorithm }) => algorithm).filter((algorithm) => !having.has(algorithm));
  const hasGaps = [...having].some((algorithm) =>
    data.cells[algorithm].some((cell, problem) => cell && !measure.cells[algorithm][problem]),
  );
  return [
    measure.measure === 'penalty' && 'The best penalty is the lowest that a run reached, and is 0 in a solved run.',
    measure.measure === 'area' &&
      'The area is the mean, over all evaluations of the budget, of the best penalty so far.',
    measure.isQuality &&
      measure.groups.length > 1 &&
      'Algorithms whose penalties count different things are kept apart.',
    measure.measure === 'seconds' && 'CPU time depends on the machine and its load, and does not repeat.',
    measure.uncounted.length > 0 &&
      `An algorithm marked ${UNCOUNTED} (${namedFew(data, measure.uncounted)}) ${UNCOUNTED_WORK}`,
    lacking.length > 0 && `There are no figures in ${measure.label} for ${namedFew(data, lacking)}.`,
    hasGaps && `A cell has no figure if any of its runs was stored without its ${measure.label}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

function insolubleNote({ problems }: ReportData): string {
  const affected = problems.filter(({ insoluble }) => insoluble);
  return affected.length > MOST_NAMED
    ? `${INSOLUBLE} ${affected.length} problems have insoluble instances, on which no run can succeed.`
    : affected.map(({ label, insoluble }) => `${INSOLUBLE} In ${label}, ${insoluble}.`).join(' ');
}

/** The algorithms that the tables and the heat map list, in the order of the ranking. */
export function listedAlgorithms({ data, view, picks }: ReportContext): number[] {
  const isNarrowed = checkbox(view, 'only', ONLY_PICKED).isChecked;
  return data.ranking.map(({ algorithm }) => algorithm).filter((algorithm) => !isNarrowed || picks.has(algorithm));
}

/** The choices that hold for the whole page. */
export function viewSection(context: ReportContext, measures: Menu): Section {
  const { data, view } = context;
  const narrowing = data.algorithms.length > 1 && checkbox(view, 'only', ONLY_PICKED);
  const cautions = [measureNote(context), insolubleNote(data)].filter(Boolean).join(' ');
  return { id: 'view', title: 'What to show', blocks: [controls(measures, narrowing), cautions && note(cautions)] };
}

/** Chooses the algorithms that the figures plot. Undefined if there is only one. */
export function pickerSection({ data, view, picks }: ReportContext): Section | undefined {
  if (data.algorithms.length < 2) return undefined;
  const filters = data.factors.map(({ name, levels, levelOf }) => {
    const options = [{ value: '', label: 'any' }, ...levels.map((level) => ({ value: level, label: level }))];
    const filter = menu(view, `with.${name}`, name, options);
    const level = options.indexOf(filter.chosen) - 1;
    return { filter, accepts: (algorithm: number) => level < 0 || levelOf[algorithm] === level };
  });
  const candidates = data.ranking
    .map(({ algorithm }) => algorithm)
    .filter((algorithm) => filters.every(({ accepts }) => accepts(algorithm)));
  const menus = filters.map(({ filter }) => filter);
  return { id: 'picker', title: 'Algorithms to plot', blocks: pickerBlocks(picks, view, candidates, menus) };
}

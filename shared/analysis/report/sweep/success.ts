import type * as Plot from '@observablehq/plot';
import { settingAxis, suitsLog } from '../drawing/axes.js';
import type { Drawing } from '../drawing/render.js';
import { controls, type Figure, figure, type Menu, menu, pair, type Section } from '../page/blocks.js';
import { againstAlgorithms, baselinesOf } from './against-algorithms.js';
import { againstSetting, byName, hasDistinctValues, solubleShares } from './against-problems.js';
import { comparableGroupsOf, problemLabel, type ReportContext, titled } from './context.js';
import { expectedRunningTime, meanQuality, type PlottedQuantity, successRate } from './quantities.js';
import { familyOption, valuesAlong, type XAxis, xAxesOf } from './x-axes.js';

/** How the section's figures are laid out along the chosen x-axis. */
interface AxisLayout {
  menus: Menu[];
  /** The problem or problems, in a title and in a file's name. */
  problems: string;
  subject: string[];
  /** The sentences of a caption that describe what the layout draws. */
  describe(quantity: PlottedQuantity, isSr: boolean): string;
  draw(quantity: PlottedQuantity, isSr: boolean, width: number): Drawing;
}

const SOLUBLE_NOTE = 'The grey area is the share of soluble instances, which no SR can exceed.';

function scaleOf(
  { view }: ReportContext,
  label: string,
  values: number[],
): { scales: Menu; axis(width: number): Plot.ScaleOptions } {
  const options = [
    { value: 'linear', label: 'linear' },
    ...(values[0] > 0 ? [{ value: 'log', label: 'logarithmic' }] : []),
  ];
  const scales = menu(view, 'scale', 'Scale', options, suitsLog(values) ? 1 : 0);
  return { scales, axis: (width) => settingAxis(label, values, scales.chosen.value === 'log', width) };
}

function layoutOf(context: ReportContext, x: XAxis): AxisLayout {
  const { data, view, problem } = context;
  if (x.kind === 'algorithms') {
    const { scales, axis } = scaleOf(context, x.axis.axis, valuesAlong(x.axis));
    const describe = ({ picked }: PlottedQuantity): string => {
      const baselines = baselinesOf(x.axis, picked).length;
      const lines = `A filled symbol is a picked algorithm, and its line joins the algorithms that differ from it only in ${x.axis.axis}.`;
      const levels = `A level line is an algorithm that has no neighbour in ${x.axis.axis}, and its band is its 95% interval.`;
      return [baselines < picked.length && lines, baselines > 0 && levels].filter(Boolean).join(' ');
    };
    return {
      menus: [problem, scales],
      problems: problemLabel(data, problem.chosen.index),
      subject: [problem.chosen.value, 'by', x.value],
      describe,
      draw: (quantity, _, width) => againstAlgorithms(quantity, x.axis, problem.chosen.index, axis(width)),
    };
  }
  if (x.kind === 'names') {
    const families = menu(
      view,
      'problems',
      'Problems',
      data.families.map((each) => familyOption(data, each)),
    );
    const { family, label, value } = families.chosen;
    const soluble = solubleShares(data, family, family.problems);
    return {
      menus: [families],
      problems: label,
      subject: [value],
      describe: (_, isSr) => (isSr && soluble.length > 0 ? SOLUBLE_NOTE : ''),
      draw: (quantity, isSr, width) => byName(data, quantity, family, isSr ? soluble : [], width),
    };
  }
  const families = menu(
    view,
    'problems',
    'Problems',
    x.series.map((each) => familyOption(data, each)),
  );
  const { family, label, value } = families.chosen;
  const { scales, axis } = scaleOf(context, x.label, family.values);
  const soluble = hasDistinctValues(family) ? solubleShares(data, family, family.values) : [];
  return {
    menus: [families, scales],
    problems: label,
    subject: [value, 'by', x.value],
    describe: (_, isSr) => (isSr && soluble.length > 0 ? SOLUBLE_NOTE : ''),
    draw: (quantity, isSr, width) => againstSetting(quantity, family, isSr ? soluble : [], axis(width)),
  };
}

/** SR, and ERT or the mean quality, against a setting of the problems or of the algorithms. */
export function successSection(context: ReportContext): Section {
  const { data, view, measure } = context;
  const xAxes = menu(view, 'x', 'x-axis', xAxesOf(data));
  const layout = layoutOf(context, xAxes.chosen);

  function plot(id: string, name: string, caption: string, quantity: PlottedQuantity, suffix = ''): Figure {
    const isSr = id === 'sr';
    return figure({
      id,
      title: titled(data, `${name} on ${layout.problems}${suffix}`),
      caption: `${caption} ${layout.describe(quantity, isSr)}`.trim(),
      subject: id === 'ert' ? [measure.measure, ...layout.subject] : layout.subject,
      draw: (width) => layout.draw(quantity, isSr, width),
    });
  }

  const sr = plot('sr', 'Success rate', 'Bars are 95% intervals, which are cautious at 0 and 1.', successRate(context));
  const ertCaption =
    'Lower is better, and there is no ERT without a solved run. Bars are 95% intervals, and one that reaches the edge has no upper end.';
  const qualities = (): Figure[] => {
    const caption = 'The mean is over all runs, and lower is better. Bars are 95% intervals.';
    const groups = comparableGroupsOf(measure).map((group) => ({ ...group, quantity: meanQuality(context, group) }));
    const withPicks = groups.filter(({ quantity }) => quantity.picked.length > 0);
    return (withPicks.length > 0 ? withPicks : groups.slice(0, 1)).map(({ idSuffix, titleSuffix, quantity }) =>
      plot(measure.measure + idSuffix, `Mean ${measure.label}`, caption, quantity, titleSuffix),
    );
  };
  const figures = measure.isQuality
    ? [...qualities(), sr]
    : [sr, plot('ert', 'Expected running time', ertCaption, expectedRunningTime(context))];
  return {
    id: 'success',
    title: measure.isQuality ? 'Quality and SR' : 'SR and ERT',
    blocks: [controls(xAxes, ...layout.menus), pair(...figures)],
  };
}

import * as Plot from '@observablehq/plot';
import type { ProblemSeries } from '../../design/families.js';
import type { Growth } from '../../statistics/growth.js';
import { GROWTH_HEADINGS, GROWTH_METHOD, growthEntries } from '../../tables/growth-words.js';
import { PLOT_HEIGHT, settingAxis } from '../drawing/axes.js';
import type { Drawing } from '../drawing/render.js';
import { controls, figure, menu, note, pair, type Section, table } from '../page/blocks.js';
import { pickedLines } from './against-problems.js';
import { markIfUncounted, type ReportContext, titled } from './context.js';
import { definedPoints, expectedRunningTime, lineMarks } from './quantities.js';
import { algorithmRow } from './ranking.js';
import { listedAlgorithms } from './view-controls.js';
import { familyOption } from './x-axes.js';

const LAWS = [
  { law: 'power', id: 'power-law', name: 'Power law', scales: 'Both axes are logarithmic, so a power law' },
  { law: 'exponential', id: 'exponential', name: 'Exponential', scales: 'Only ERT is logarithmic, so an exponential' },
] as const;

type LawName = (typeof LAWS)[number]['law'];

/** A law is a straight line on its own plot, so its two ends are enough. */
function endsOf(growth: Growth, law: LawName): { x: number; y: number }[] {
  const { factor, rate } = growth[law];
  return [growth.sizes[0], growth.sizes[growth.sizes.length - 1]].map((x) => ({
    x,
    y: factor * (law === 'power' ? x ** rate.value : rate.value ** x),
  }));
}

function draw(
  context: ReportContext,
  series: ProblemSeries,
  fits: (Growth | null)[],
  law: LawName,
  width: number,
): Drawing {
  const ert = expectedRunningTime(context);
  const lines = pickedLines(ert, series, series.values);
  const points = definedPoints(lines);
  if (points.length === 0) return ert.absence;
  const fitted = ert.picked.map(({ algorithm, colour, dash }) => {
    const growth = fits[algorithm];
    return { ends: growth ? endsOf(growth, law) : [], colour, dash };
  });
  const reach = fitted.flatMap(({ ends }) => ends.map(({ x, y }) => ({ x, value: y, low: y, high: y, title: '' })));
  return {
    height: PLOT_HEIGHT,
    x: settingAxis('n', series.values, law === 'power', width),
    y: ert.axis([...points, ...reach]),
    legend: lines,
    marks: [
      fitted.map(({ ends, colour, dash }) =>
        Plot.line(ends, { x: 'x', y: 'y', stroke: colour, strokeDasharray: dash }),
      ),
      lineMarks(lines, { joined: false }),
    ],
  };
}

/** Undefined without a series of sizes. */
export function growthSection(context: ReportContext): Section | undefined {
  const { data, view, measure } = context;
  if (data.sizes.length === 0) return undefined;
  const heading = { id: 'growth', title: 'Growth with n' };
  if (measure.growth.length === 0) {
    return { ...heading, blocks: [note('Growth is fitted to ERT. Choose a measure of effort to see the fits.')] };
  }
  const sizes = menu(
    view,
    'sizes',
    'Sizes of',
    data.sizes.map((series) => familyOption(data, series)),
  );
  const { family, label, value } = sizes.chosen;
  const index = data.sizes.indexOf(family);
  const [fits, leftOut] = [measure.growth[index], data.growthNotes[index]];
  const figures = LAWS.map(({ law, id, name, scales }) =>
    figure({
      id,
      title: titled(data, `${name} fitted to ERT on ${label}`),
      caption: `${scales} is a straight line. Symbols are measured, with their 95% intervals, and lines are fitted.${
        leftOut ? ' The symbols include insoluble instances, which the fits leave out.' : ''
      }`,
      subject: [measure.measure, value],
      draw: (width) => draw(context, family, fits, law, width),
    }),
  );
  const rows = listedAlgorithms(context)
    .filter((algorithm) => measure.cells[algorithm].some(Boolean))
    .map((algorithm) => {
      const growth = fits[algorithm] ?? undefined;
      const keys = [growth?.sizes.at(-1), growth?.power.rate.value, growth?.exponential.rate.value];
      const entries = growthEntries(growth).map((text, column) =>
        column < keys.length
          ? { text, key: keys[column] }
          : { text: text + markIfUncounted(measure, algorithm), key: text },
      );
      return algorithmRow(context, algorithm, entries);
    });
  const columns = GROWTH_HEADINGS.map((each, column) => ({
    label: each,
    isText: column === GROWTH_HEADINGS.length - 1,
  }));
  const fitTable = table({
    id: 'growth',
    title: titled(data, `Fits to ERT in ${measure.label} on ${label}`),
    caption: `${GROWTH_METHOD} ${leftOut}`.trim(),
    columns: [{ label: 'Algorithm', isText: true }, ...columns],
    rows,
  });
  return { ...heading, blocks: [controls(sizes), pair(...figures), fitTable] };
}

import * as Plot from '@observablehq/plot';
import type { ProblemSeries } from '../../design/families.js';
import { evenParts, formatAmong, formatRate, NONE } from '../../tables/format.js';
import { INSOLUBLE } from '../../tables/table.js';
import type { ReportData } from '../data.js';
import { compactNumber } from '../drawing/axes.js';
import type { Drawing } from '../drawing/render.js';
import { fitNames, LINE_HEIGHT, textWidth } from '../drawing/text.js';
import { type Block, controls, figure, type MenuOption, menu, type Section } from '../page/blocks.js';
import {
  comparableGroupsOf,
  markIfIncomplete,
  markIfUncounted,
  problemLabel,
  type ReportContext,
  titled,
} from './context.js';
import { rankedAlgorithms } from './ranking.js';
import { listedAlgorithms } from './view-controls.js';

const MOST_NAMED_ROWS = 60;
const UNNAMED_HEIGHT = 800;
const WIDEST_COLUMN = 140;
const SHARES = [0, 0.25, 0.5, 0.75, 1];

/** The figure that colours the cells. */
interface Shown extends MenuOption {
  of(algorithm: number, problem: number): number | undefined;
  format(value?: number): string;
  /** Gives the values that the legend lists, and how good a value is, from 0 to 1. */
  scale(values: number[]): { steps: number[]; goodness(value: number): number };
}

const highest = (values: number[]): number => values.reduce((a, b) => Math.max(a, b));

const logScale: Shown['scale'] = (values) => {
  // An effort of 0 has no logarithm, and takes the colour of the least other effort.
  const low = values.reduce((a, b) => (b > 0 && (b < a || a === 0) ? b : a)) || 1;
  const span = Math.log(Math.max(highest(values), 2 * low) / low);
  return {
    steps: SHARES.map((share) => low * Math.exp(share * span)),
    goodness: (value) => 1 - Math.log(Math.max(1, value / low)) / span,
  };
};

const linearScale: Shown['scale'] = (values) => {
  const low = values.reduce((a, b) => Math.min(a, b));
  const span = highest(values) - low || 1;
  return { steps: SHARES.map((share) => low + share * span), goodness: (value) => 1 - (value - low) / span };
};

function figureOptions({ data, measure }: ReportContext): Shown[] {
  const sr: Shown = {
    value: 'sr',
    label: 'SR',
    of: (algorithm, problem) => data.cells[algorithm][problem]?.sr,
    format: formatRate,
    scale: () => ({ steps: SHARES, goodness: (value) => value }),
  };
  const option = (value: 'mean' | 'ert', label: string, scale: Shown['scale']): Shown => ({
    value,
    label,
    of: (algorithm, problem) => measure.cells[algorithm][problem]?.[value],
    format: measure.format,
    scale,
  });
  return measure.isQuality
    ? [option('mean', `Mean ${measure.label}`, linearScale), sr]
    : [sr, option('mean', `AES (${measure.label})`, logScale), option('ert', `ERT (${measure.label})`, logScale)];
}

function columnHeadings(
  data: ReportData,
  problems: number[],
  columnWidth: number,
): { marginTop: number; x: Plot.ScaleOptions } {
  const { axis, values = [] }: Partial<ProblemSeries> = data.families.length === 1 ? data.families[0] : {};
  const names = problems.map((problem, column) =>
    axis
      ? formatAmong(values)(values[column]) + (data.problems[problem].insoluble ? INSOLUBLE : '')
      : problemLabel(data, problem),
  );
  const { margin, labels, height } = fitNames(names, 200);
  const isUpright = margin - 8 > columnWidth;
  const room = isUpright ? margin : height + 8;
  const every = isUpright ? Math.ceil(height / columnWidth) : 1;
  return {
    marginTop: room + (axis ? 18 : 4),
    x: {
      axis: 'top',
      label: axis ?? null,
      labelOffset: room + 12,
      domain: problems,
      tickFormat: (_, column) => (column % every === 0 ? labels[column] : ''),
      tickRotate: isUpright ? -90 : 0,
      tickSize: 0,
      padding: 0,
      round: false,
    },
  };
}

/** `all` are the algorithms that set the colours, so that a colour means the same whichever `rows` are shown. */
function draw({ data, measure }: ReportContext, shown: Shown, all: number[], rows: number[], width: number): Drawing {
  if (rows.length === 0) return 'Pick an algorithm to see its figures.';
  const problems = data.families.flatMap((family) => family.problems);
  const values = all.flatMap((algorithm) => problems.flatMap((problem) => shown.of(algorithm, problem) ?? []));
  if (values.length === 0) return 'No cell has this figure.';
  const cells = rows.flatMap((algorithm) =>
    problems.map((problem) => {
      const value = shown.of(algorithm, problem);
      const text = shown.format(value) + markIfIncomplete(data, algorithm, problem);
      return {
        algorithm,
        problem,
        value,
        text,
        title: `${data.algorithms[algorithm].label} on ${problemLabel(data, problem)}: ${text}`,
      };
    }),
  );
  const { steps, goodness } = shown.scale(values);
  const viridis = Plot.scale({ color: { scheme: 'viridis', domain: [0, 1] } });
  const fillOf = (value?: number): string => (value === undefined ? 'none' : viridis.apply(goodness(value)));
  const inkOf = (value?: number): string =>
    value === undefined ? 'currentColor' : goodness(value) > 0.55 ? 'black' : 'white';

  const isNamed = rows.length <= MOST_NAMED_ROWS;
  const names = rows.map((algorithm, place) =>
    isNamed
      ? data.algorithms[algorithm].label + (shown.value === 'sr' ? '' : markIfUncounted(measure, algorithm))
      : `#${place + 1}`,
  );
  const { margin, labels, height } = fitNames(names, width * (width < 600 ? 0.55 : 0.4));
  const rowHeight = isNamed ? Math.max(height + 1, rows.length > 20 ? LINE_HEIGHT : 26) : UNNAMED_HEIGHT / rows.length;
  const every = isNamed ? 1 : Math.ceil(rows.length / 200) * 10;
  const columnWidth = Math.min(WIDEST_COLUMN, (width - margin) / problems.length);
  const headings = columnHeadings(data, problems, columnWidth);
  const showsText = isNamed && cells.every(({ text }) => textWidth(text) < columnWidth);
  const place = { x: 'problem', y: 'algorithm' };
  const tickFormat = (_: number, row: number): string => (row % every === 0 ? labels[row] : '');
  return {
    ...headings,
    height: headings.marginTop + rowHeight * rows.length + 8,
    marginLeft: margin,
    marginRight: width - margin - columnWidth * problems.length,
    marginBottom: 8,
    y: { label: null, domain: rows, tickFormat, tickSize: 0, padding: 0, round: false },
    color: { type: 'identity' },
    legend: steps.map((step) => ({
      name: compactNumber(Number(step.toPrecision(3))),
      colour: fillOf(step),
      symbol: 'square',
    })),
    marks: [
      Plot.cell(cells, {
        ...place,
        fill: ({ value }) => fillOf(value),
        title: 'title',
        inset: isNamed && columnWidth > 8 ? 0.5 : 0,
        shapeRendering: 'crispEdges',
      }),
      Plot.text(showsText ? cells : cells.filter(({ value }) => isNamed && value === undefined), {
        ...place,
        text: showsText ? 'text' : () => NONE,
        fill: ({ value }) => inkOf(value),
        fontSize: 11,
        pointerEvents: 'none',
      }),
    ],
  };
}

/** Undefined for a single cell. */
export function heatMapSection(context: ReportContext): Section | undefined {
  const { data, view, measure } = context;
  if (data.algorithms.length * data.problems.length === 1) return undefined;
  const options = figureOptions(context);
  const allSolve = !measure.isQuality && data.cells.flat().every((cell) => cell?.sr === 1);
  const figures = menu(view, 'heat', 'Colour by', options, allSolve ? options.length - 1 : 0);
  const shown = figures.chosen;
  const listed = new Set(listedAlgorithms(context));
  const maps = comparableGroupsOf(measure).flatMap(({ has, idSuffix, titleSuffix }): Block[] => {
    const all = rankedAlgorithms(context).filter(
      (each) => has(each) && (shown.value === 'sr' || measure.cells[each].some(Boolean)),
    );
    const algorithms = all.filter((algorithm) => listed.has(algorithm));
    const parts = algorithms.length > 0 ? evenParts(algorithms, MOST_NAMED_ROWS) : [[]];
    const pages = menu(view, `rows${idSuffix}`, 'Rows', [
      ...parts.map((rows, index) => {
        const [first, last] = [index * parts[0].length + 1, index * parts[0].length + rows.length];
        return { value: `${first}-${last}`, label: `ranks ${first} to ${last}`, rows };
      }),
      ...(parts.length > 1
        ? [{ value: 'all', label: `all ${algorithms.length}, without names`, rows: algorithms }]
        : []),
    ]);
    const map = figure({
      id: `heat-map${idSuffix}`,
      title: titled(data, `${shown.label} on each problem${titleSuffix}`),
      caption: `Algorithms are in the order of the ranking. Brighter is better, and a blank cell (${NONE}) has no figure.`,
      subject: [
        ...(shown.value === 'sr' ? ['sr'] : [shown.value, measure.measure]),
        ...(parts.length > 1 ? [pages.chosen.value] : []),
      ],
      draw: (width) => draw(context, shown, all, pages.chosen.rows, width),
    });
    return [controls(pages), map];
  });
  return { id: 'matrix', title: 'Every algorithm on every problem', blocks: [controls(figures), ...maps] };
}

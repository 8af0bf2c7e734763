import * as Plot from '@observablehq/plot';
import type { MeanRanks } from '../../summary/mean-ranks.js';
import { formatFixed } from '../../tables/format.js';
import type { Drawing } from '../drawing/render.js';
import { fitNames, textWidth } from '../drawing/text.js';
import type { MeasureData } from '../measure-data.js';
import { type Block, controls, figure, menu, note, type Section } from '../page/blocks.js';
import { markIfUncounted, type ReportContext, titled } from './context.js';
import { listedAlgorithms } from './view-controls.js';

// The usual diagram draws a group as a bar along the axis of ranks, where it also covers outsiders of equal or nearly
// equal rank. Here each algorithm has a row, and a group is a bar across exactly the rows of its members.

const COUNTS = [20, 50];
const [TOP, WIDEST_LANE] = [44, 12];
const GROUP_COLOUR = '#d55e00';

interface Bar {
  /** The rows of its first and last member that are shown. */
  first: number;
  last: number;
  lane: number;
  /** Whether the group has further members below the last row. */
  continues: boolean;
}

/** The groups, as far as their members are shown. Bars share a lane only with a free row between them. */
function barsOf(groups: readonly number[][], shown: readonly number[]): Bar[] {
  const rowOf = new Map(shown.map((algorithm, row) => [algorithm, row]));
  const spans = groups.flatMap((group) => {
    const rows = group.flatMap((algorithm) => rowOf.get(algorithm) ?? []);
    const [first, last] = [rows[0], rows[rows.length - 1]];
    const continues = last === shown.length - 1 && group[group.length - 1] !== shown[last];
    return rows.length > 1 || continues ? { first, last, continues } : [];
  });
  // Without its hidden members a group may lie within another, and then says nothing new.
  const widest = spans.filter(({ first, last }, index) =>
    spans.every((other, at) => {
      const isEqual = other.first === first && other.last === last;
      return isEqual ? at >= index : other.first > first || other.last < last;
    }),
  );
  const laneEnds: number[] = [];
  return widest.map((span) => {
    const free = laneEnds.findIndex((end) => end + 1 < span.first);
    const lane = free < 0 ? laneEnds.length : free;
    laneEnds[lane] = span.last;
    return { ...span, lane };
  });
}

function draw(
  { data, picks }: ReportContext,
  measure: MeasureData,
  ranks: MeanRanks,
  shown: number[],
  width: number,
): Drawing {
  if (shown.length === 0) return 'Pick an algorithm to see its rank.';
  const meanRanks = new Map(ranks.algorithms.map(({ algorithm, meanRank }) => [algorithm, meanRank]));
  const names = shown.map((algorithm) => data.algorithms[algorithm].label + markIfUncounted(measure, algorithm));
  const { labels, margin, height } = fitNames(names, width * 0.42);
  const rows = shown.map((algorithm, row) => ({ algorithm, row, rank: meanRanks.get(algorithm) ?? 0 }));
  const bars = barsOf(ranks.groups, shown);
  const lanes = Math.max(0, ...bars.map(({ lane }) => lane + 1));
  const rankRoom = 12 + textWidth(formatFixed(rows[rows.length - 1].rank, 2));
  const laneWidth = Math.min(WIDEST_LANE, (0.55 * (width - margin - rankRoom)) / lanes);
  const marginRight = rankRoom + Math.max(lanes * laneWidth + 4, bars.length > 0 ? textWidth('Groups') : 0);
  const end = Math.min(ranks.algorithms.length, Math.floor(rows[rows.length - 1].rank) + 1);
  const domain = [Math.min(end - 1, Math.floor(rows[0].rank)), end];

  const barMarks = bars.map(({ first, last, lane, continues }) => {
    const place = { frameAnchor: 'right', dx: rankRoom + (lane + 0.5) * laneWidth } as const;
    const members = rows.slice(first, last + 1);
    const title = `No two differ significantly: ${names.slice(first, last + 1).join('; ')}${continues ? '; and more' : ''}`;
    const line = { stroke: GROUP_COLOUR, strokeWidth: Math.min(2.5, laneWidth / 2), strokeLinecap: 'butt' };
    return [
      Plot.ruleX([0], {
        x: domain[1],
        y1: first,
        y2: continues ? last + 0.8 : last,
        ...line,
        dx: place.dx,
        title: () => title,
        ariaDescription: 'group',
      }),
      Plot.dot(members, { y: 'row', ...place, r: Math.min(3, laneWidth / 2.4), fill: GROUP_COLOUR }),
    ];
  });
  const rowHeight = height + 4;
  return {
    height: TOP + rowHeight * (rows.length + 0.5),
    marginTop: TOP,
    marginBottom: rowHeight / 2,
    marginLeft: margin,
    marginRight,
    x: {
      axis: 'top',
      label: 'Mean rank',
      labelOffset: 36,
      domain,
      ticks: Math.min(domain[1] - domain[0], (width - margin - marginRight) / 50),
      tickFormat: 'd',
      line: true,
    },
    y: { axis: null, domain: [rows.length - 0.5, -0.5] },
    marks: [
      Plot.ruleY(rows, { y: 'row', strokeOpacity: 0.15, insetRight: -4 }),
      Plot.ruleY(rows, {
        y: 'row',
        x1: domain[1],
        x2: domain[1],
        strokeOpacity: 0.15,
        insetLeft: rankRoom - 2,
        insetRight: -marginRight,
      }),
      Plot.text(rows, {
        y: 'row',
        text: labels,
        title: names,
        frameAnchor: 'left',
        textAnchor: 'end',
        dx: -8,
        ariaDescription: 'names',
      }),
      Plot.text(rows, { y: 'row', text: ({ rank }) => formatFixed(rank, 2), frameAnchor: 'right', dx: rankRoom - 4 }),
      Plot.dot(
        rows.filter(({ algorithm }) => !picks.has(algorithm)),
        { x: 'rank', y: 'row', r: 2.5, stroke: 'currentColor', strokeWidth: 1 },
      ),
      picks.picked.map(({ algorithm: picked, colour, symbol }) =>
        Plot.dot(
          rows.filter(({ algorithm }) => algorithm === picked),
          { x: 'rank', y: 'row', r: 4, fill: colour, symbol },
        ),
      ),
      bars.length > 0
        ? Plot.text(['Groups'], { frameAnchor: 'top-right', textAnchor: 'start', dx: rankRoom, dy: -18 })
        : null,
      barMarks,
    ],
  };
}

function diagramBlocks(context: ReportContext, measure: MeasureData, ranks: MeanRanks, index: number): Block[] {
  const { data, view } = context;
  const listed = new Set(listedAlgorithms(context));
  const order = ranks.algorithms.map(({ algorithm }) => algorithm).filter((algorithm) => listed.has(algorithm));
  const suffix = index > 0 ? `-${index + 1}` : '';
  const counts = menu(view, `ranks${suffix}`, 'Show', [
    ...COUNTS.filter((count) => count * 1.2 < order.length).map((count) => ({
      value: String(count),
      label: `the best ${count} of ${order.length}`,
      count,
    })),
    { value: 'all', label: `all ${order.length}`, count: order.length },
  ]);
  const group = measure.groups.find(({ algorithms }) => algorithms.includes(ranks.algorithms[0].algorithm));
  const among = measure.groups.length > 1 ? ` (${group?.name})` : '';
  // A caption may be read without the verdict, and a group means little where no test could have split it.
  const doubt = ['too-few-instances', 'untested'].includes(ranks.outcome) ? ` ${ranks.verdict}` : '';
  const diagram = figure({
    id: `critical-difference${suffix}`,
    title: titled(data, `Critical-difference diagram: ranks by ${measure.score}${among}`),
    subject: [measure.measure],
    caption:
      `${ranks.method} Each upright bar is a group, with a dot in the row of each member. No two members differ ` +
      "significantly, by Wilcoxon's signed-rank test with Holm's correction for all pairs. A bar that runs on below " +
      'the last row has more members. Algorithms without a common bar need not differ: "sawsweep rank --json" gives the test of every pair.' +
      doubt,
    draw: (width) => draw(context, measure, ranks, order.slice(0, counts.chosen.count), width),
  });
  return [...(doubt ? [] : [note(ranks.verdict)]), controls(counts), diagram];
}

export function criticalDifferenceSection(context: ReportContext): Section | undefined {
  const { data, measure: chosen } = context;
  if (data.algorithms.length < 2) return undefined;
  const measure = [chosen, ...data.measures].find(({ ranks }) => ranks.length > 0);
  const advice =
    'There are too few instances to rank over: ranks need two on which every algorithm has all its runs. ' +
    '"sawsweep compare" tests a pair of algorithms over the runs of one instance.';
  const blocks = measure
    ? [
        measure !== chosen && note(`This sweep has no ranks in ${chosen.label}, so these are by ${measure.score}.`),
        ...measure.ranks.flatMap((ranks, index) => diagramBlocks(context, measure, ranks, index)),
      ]
    : [note(advice)];
  return { id: 'ranks', title: 'Which differences are significant', blocks };
}

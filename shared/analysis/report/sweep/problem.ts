import type * as Plot from '@observablehq/plot';
import type { SignificanceMark } from '../../summary/significance-marks.js';
import { formatInterval, formatRate } from '../../tables/format.js';
import { CLOSE } from '../../tables/table.js';
import type { Curves } from '../../tally/curves.js';
import { linearAxis, logAxis, PLOT_HEIGHT, shareAxis } from '../drawing/axes.js';
import { curveMarks } from '../drawing/curves.js';
import type { Drawing } from '../drawing/render.js';
import { controls, figure, note, type PageEntry, type PageTable, pair, type Section, table } from '../page/blocks.js';
import {
  comparableGroupsOf,
  markIfIncomplete,
  markIfUncounted,
  problemLabel,
  type ReportContext,
  titled,
} from './context.js';
import { NOTHING_PICKED } from './quantities.js';
import { algorithmRow, lowestFirst } from './ranking.js';
import { listedAlgorithms } from './view-controls.js';

const Y_AXES: Record<keyof Curves, Plot.ScaleOptions> = {
  solved: shareAxis('Share of runs solved'),
  penalty: { ...linearAxis('Mean best penalty'), zero: true },
};

function drawCurves({ data, picks }: ReportContext, problem: number, curve: keyof Curves): Drawing {
  if (picks.picked.length === 0) return NOTHING_PICKED;
  const { lastCheckpoint } = data.problems[problem];
  // The checkpoints reach to the largest budget of any problem.
  const checkpoints = [...data.checkpoints.filter((point) => point < lastCheckpoint), lastCheckpoint];
  // The distribution starts at the last power of ten by which no picked algorithm has solved a run.
  const firstSolved = checkpoints.find((_, point) =>
    picks.picked.some(({ algorithm }) => data.cells[algorithm][problem]?.curves.solved[point]),
  );
  const start = curve === 'solved' && firstSolved ? 10 ** (String(Math.max(1, firstSolved - 1)).length - 1) : 1;
  const evaluations = data.measures.find(({ measure }) => measure === 'evaluations');
  const curves = picks.picked.flatMap(({ algorithm, name, ...style }) => {
    const values = data.cells[algorithm][problem]?.curves[curve] ?? [];
    const points = checkpoints.map((x, point) => ({ x, y: values[point] })).filter(({ x }) => x >= start);
    return values.length > 0 ? { ...style, name: name + markIfUncounted(evaluations, algorithm), points } : [];
  });
  if (curves.length === 0) return 'The picked algorithms have no run here that counts evaluations.';
  return {
    height: PLOT_HEIGHT,
    x: { ...logAxis('Evaluations', start, lastCheckpoint), clamp: false },
    y: Y_AXES[curve],
    legend: curves,
    marks: curveMarks(curves),
  };
}

/** A figure with the marks that tables.md gives it. */
function marked(
  text: string,
  key: number | undefined,
  lead: SignificanceMark | null | undefined,
  marks: string,
): PageEntry {
  return {
    text: text + (lead === 'close' ? CLOSE : '') + (key === undefined ? '' : marks),
    key,
    isBold: lead === 'best',
  };
}

function problemTables(context: ReportContext, problem: number): PageTable[] {
  const { data, measure } = context;
  const { isQuality, label, format } = measure;
  const leads = measure.leads[problem];
  const [cellOf, figuresOf] = [
    (algorithm: number) => data.cells[algorithm][problem],
    (algorithm: number) => measure.cells[algorithm][problem],
  ];
  const bestFirst = (a: number, b: number): number =>
    isQuality
      ? lowestFirst(figuresOf(a)?.mean, figuresOf(b)?.mean)
      : (cellOf(b)?.sr ?? -1) - (cellOf(a)?.sr ?? -1) || lowestFirst(figuresOf(a)?.ert, figuresOf(b)?.ert);

  function entries(algorithm: number): PageEntry[] {
    const [cell, { mean, sd, min, ert }] = [cellOf(algorithm), figuresOf(algorithm) ?? {}];
    const incomplete = markIfIncomplete(data, algorithm, problem);
    const marks = markIfUncounted(measure, algorithm) + incomplete;
    const sr = marked(formatRate(cell?.sr), cell?.sr, data.srLeads[problem][algorithm], incomplete);
    const average = marked(format(mean), mean, leads.mean[algorithm], marks);
    const spread = { text: format(sd), key: sd };
    return [
      ...(isQuality
        ? [average, spread, { text: format(min), key: min }, sr]
        : [sr, average, marked(format(ert), ert, leads.ert[algorithm], marks), spread]),
      { text: formatInterval(cell?.srInterval), key: cell?.srInterval.low },
      { text: `${cell?.solved ?? 0} of ${cell?.runs ?? 0}`, key: cell?.solved },
    ];
  }

  const headings = isQuality
    ? [`Mean ${label}`, 'SD', 'Lowest', 'SR']
    : ['SR', `AES (${label})`, `ERT (${label})`, `AES, SD (${label})`];
  const order = isQuality ? `the mean ${label}` : 'SR, then by ERT,';
  return comparableGroupsOf(measure).map(({ has, idSuffix, titleSuffix }, index, groups) =>
    table({
      id: `problem${idSuffix}`,
      title: titled(data, `Algorithms on ${problemLabel(data, problem)}${titleSuffix}`),
      caption:
        index === groups.length - 1
          ? `Algorithms are ordered by ${order} on this problem. ${measure.leadNotes[leads.note]}`.trim()
          : undefined,
      columns: [
        { label: 'Algorithm', isText: true },
        ...[...headings, 'SR, 95% interval', 'Runs solved'].map((heading) => ({ label: heading })),
      ],
      rows: listedAlgorithms(context)
        .filter(has)
        .sort(bestFirst)
        .map((algorithm) => algorithmRow(context, algorithm, entries(algorithm))),
    }),
  );
}

/** The progress of the picked algorithms' runs on one problem, and every algorithm's figures there. */
export function problemSection(context: ReportContext): Section {
  const { data, picks, problem } = context;
  const { index, label, value } = problem.chosen;
  const { insoluble } = data.problems[index];
  const penalties = data.measures.find(({ measure }) => measure === 'penalty')?.groups ?? [];
  const kinds = penalties.filter(({ algorithms }) => algorithms.some((algorithm) => picks.has(algorithm)));
  const runLengths = figure({
    id: 'run-lengths',
    title: titled(data, `Run-length distribution in evaluations on ${label}`),
    caption: 'Each curve is the SR that a smaller budget of evaluations would have given.',
    subject: [value],
    draw: () => drawCurves(context, index, 'solved'),
  });
  const convergence = figure({
    id: 'convergence',
    title: titled(data, `Convergence in evaluations on ${label}`),
    caption: `Each curve is the mean, over all runs, of the best unweighted penalty so far.${
      kinds.length > 1
        ? ' These penalties count different things, so compare only curves with the same representation and penalty.'
        : ''
    }`,
    subject: [value],
    draw: () => drawCurves(context, index, 'penalty'),
  });
  return {
    id: 'problem',
    title: 'One problem',
    blocks: [
      controls(problem),
      insoluble && note(`Here ${insoluble}.`),
      pair(runLengths, convergence),
      ...problemTables(context, index),
    ],
  };
}

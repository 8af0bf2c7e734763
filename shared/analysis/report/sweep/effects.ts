import * as Plot from '@observablehq/plot';
import { counted } from '../../../support/numbers.js';
import { formatInterval, formatSigned, formatSignificant } from '../../tables/format.js';
import type { ReportData } from '../data.js';
import { compactNumber, logAxis } from '../drawing/axes.js';
import type { Drawing } from '../drawing/render.js';
import { NEUTRAL } from '../drawing/styles.js';
import { fitNames, widestText } from '../drawing/text.js';
import type { Effect } from '../effects.js';
import { controls, figure, type MenuOption, menu, note, type Section } from '../page/blocks.js';
import { nobodySolves, type ReportContext, titled } from './context.js';

/** A narrower plot has no room to print the intervals. */
const WIDE = 700;

/** What an effect is measured in. */
interface Score extends MenuOption {
  /** By contrast. */
  effects: (Effect | null)[];
  /** Whether effects are logarithms of ratios. Otherwise they are differences. */
  isRatio: boolean;
  format(effect: number): string;
  explanation: string;
}

function scoresOf({ data, measure }: ReportContext): Score[] {
  const sr: Score = {
    value: 'sr',
    label: 'SR',
    effects: data.srEffects,
    isRatio: false,
    format: (effect) => formatSigned(effect, 3),
    explanation: 'An effect above 0 is a gain.',
  };
  if (!measure.effects) return [sr];
  const common = { value: 'measure', label: measure.score, effects: measure.effects, isRatio: !measure.isQuality };
  return [
    sr,
    measure.isQuality
      ? { ...common, format: (effect) => formatSigned(effect, 2), explanation: 'An effect below 0 is a gain.' }
      : {
          ...common,
          format: (effect) => `×${formatSignificant(Math.exp(effect))}`,
          explanation:
            'PAR10 counts an unsolved run as ten budgets. Its means are geometric, and a ratio below 1 is a gain.',
        },
  ];
}

function xAxis({ label, isRatio }: Score, places: number[], width: number): Plot.ScaleOptions {
  const [low, high] = [Math.min(...places), Math.max(...places)];
  if (isRatio) {
    const axis = logAxis(`Ratio of ${label}`, low / 1.1, 1.1 * high);
    // Beside long names there is little room, so only some ticks stay. The tick at 1 is always among them.
    const all = axis.ticks as number[];
    const every = Math.ceil((all.length * 36) / width);
    return { ...axis, ticks: all.filter((_, index) => (index - all.indexOf(1)) % every === 0) };
  }
  const domain = low < high ? [low, high] : [-1, 1];
  return {
    label: `Difference in ${label}`,
    domain,
    grid: true,
    ticks: Math.max(3, width / 90),
    nice: true,
    tickFormat: compactNumber,
  };
}

function draw(data: ReportData, score: Score, width: number): Drawing {
  const { effects, isRatio, format } = score;
  const place = isRatio ? Math.exp : (effect: number): number => effect;
  const rows = data.contrasts
    .flatMap((contrast, index) => (effects[index] ? { ...contrast, ...effects[index] } : []))
    .map(({ factor, from, to, mean, interval, pairCount, sample }, row) => {
      const whole = `${format(mean)}${interval ? ` (${formatInterval(interval, format)})` : ''}`;
      const { low, high } = interval ?? { low: mean, high: mean };
      const name = `${factor}: ${to} against ${from} (${counted(pairCount, 'pair')})`;
      const text = width < WIDE ? format(mean) : whole;
      return {
        row,
        name,
        text,
        title: `${name}: ${whole}`,
        x: place(mean),
        low: place(low),
        high: place(high),
        sample,
      };
    });
  if (rows.length === 0)
    return `No two finished algorithms with comparable figures in ${score.label} differ in one setting alone.`;
  const dots = rows.flatMap(({ row, sample }) =>
    sample.map(([from, to, effect]) => ({
      row,
      x: place(effect),
      title: `${data.algorithms[to].label} against ${data.algorithms[from].label}: ${format(effect)}`,
    })),
  );
  const names = rows.map(({ name }) => name);
  const { margin, labels, height } = fitNames(names, width * 0.42, { keepsAll: true });
  const marginRight = 16 + widestText(rows.map(({ text }) => text));
  const places = [place(0), ...dots.map(({ x }) => x), ...rows.flatMap(({ low, high }) => [low, high])];
  return {
    height: 48 + (height + 8) * rows.length,
    marginTop: 8,
    marginLeft: margin,
    marginRight,
    x: xAxis(score, places, width - margin - marginRight),
    y: {
      type: 'band',
      label: null,
      domain: [...rows.keys()],
      tickFormat: (row) => labels[row],
      tickSize: 0,
      padding: 0,
    },
    legend: [
      { name: 'a pair', colour: NEUTRAL, symbol: 'circle' },
      { name: 'the mean, with its 95% interval', colour: 'currentColor', symbol: 'diamond', dash: 'none' },
    ],
    marks: [
      Plot.ruleY(rows, { y: 'row', strokeOpacity: 0.1 }),
      Plot.ruleX([place(0)], { strokeOpacity: 0.7 }),
      Plot.dot(dots, { x: 'x', y: 'row', fill: NEUTRAL, fillOpacity: 0.4, r: 2.5, title: 'title' }),
      Plot.ruleY(rows, { y: 'row', x1: 'low', x2: 'high', strokeWidth: 2 }),
      Plot.dot(rows, { x: 'x', y: 'row', fill: 'currentColor', symbol: 'diamond', r: 3.5, title: 'title' }),
      Plot.text(rows, { y: 'row', text: 'text', title: 'title', frameAnchor: 'right', dx: marginRight - 2 }),
    ],
  };
}

/** Undefined where the algorithms differ in nothing. */
export function effectsSection(context: ReportContext): Section | undefined {
  const { data, view, measure } = context;
  if (data.factors.length === 0) return undefined;
  const heading = { id: 'effects', title: 'The effect of each setting' };
  const unmatched = data.factors
    .map(({ name }) => name)
    .filter((name) => data.contrasts.every(({ factor }) => factor !== name));
  const leftOut =
    unmatched.length > 0 &&
    note(
      `No effect is given for ${unmatched.join(', ')}: either no two algorithms differ in that setting alone, or it has too many values to list.`,
    );
  if (data.contrasts.length === 0) return { ...heading, blocks: [leftOut] };

  const options = scoresOf(context);
  // Where all runs are solved, or none is, SR tells nothing apart.
  const isSrFlat = nobodySolves(data) || data.ranking.every(({ meanSr }) => (meanSr?.value ?? 1) > 0.95);
  const scores = menu(view, 'score', 'Score', options, isSrFlat || measure.isQuality ? options.length - 1 : 0);
  const score = scores.chosen;
  const plot = figure({
    id: 'factors',
    title: titled(data, `The effect of each setting on ${score.label}, over all problems`),
    caption: [
      'A pair is two algorithms that differ in that setting alone. Problems weigh the same, and the interval is paired over instances.',
      score.explanation,
      data.sawNote ?? '',
    ]
      .join(' ')
      .trim(),
    subject: [score.value === 'sr' ? 'sr' : measure.measure],
    draw: (width) => draw(data, score, width),
  });
  return { ...heading, blocks: [controls(scores), plot, leftOut] };
}

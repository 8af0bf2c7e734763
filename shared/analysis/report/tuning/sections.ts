import * as Plot from '@observablehq/plot';
import { formatSignificant } from '../../tables/format.js';
import { compactNumber, linearAxis, logAxis, PLOT_HEIGHT } from '../drawing/axes.js';
import type { Drawing } from '../drawing/render.js';
import { NEUTRAL, STYLES } from '../drawing/styles.js';
import { type Block, figure, note, pair, type Section, table, textEntry } from '../page/blocks.js';
import type { EntryData, ParameterData, SettingData, TuningData } from './data.js';

const GROUPS = [
  { name: 'Other settings', colour: NEUTRAL, symbol: 'circle', has: (elite = 0) => elite === 0 },
  { name: 'Elites', colour: STYLES[0].colour, symbol: 'diamond', has: (elite = 0) => elite > 1 },
  { name: 'Winner', colour: STYLES[1].colour, symbol: 'star', has: (elite = 0) => elite === 1 },
] as const;
/** The points of one choice are spread over this share of its column, so that they do not cover each other. */
const JITTER = 0.5;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;
const MOST_CHOICE_LABELS = 12;

function parameterAxis({ name, range, choices = [] }: ParameterData): Plot.ScaleOptions {
  if (range?.isLog) {
    const axis = logAxis(`${name} (log scale)`, range.low, range.high);
    const ticks = (axis.ticks as number[]).filter((tick) => tick >= range.low && tick <= range.high);
    const domain = [range.low, range.high];
    return { ...axis, domain, ticks: ticks.length > 1 ? ticks : domain, inset: 10 };
  }
  if (range) {
    const isNarrow = range.high - range.low < Math.abs(range.high) / 100;
    const tickFormat = isNarrow ? String : compactNumber;
    return { ...linearAxis(name), domain: [range.low, range.high], nice: false, tickFormat, inset: 10 };
  }
  const every = Math.ceil(choices.length / MOST_CHOICE_LABELS);
  const ticks = [...choices.keys()].filter((index) => index % every === 0);
  return { label: name, domain: [-0.5, choices.length - 0.5], ticks, tickFormat: (index) => String(choices[index]) };
}

function scorePlot(data: TuningData, entry: EntryData, parameter: ParameterData): Drawing {
  const { name, choices } = parameter;
  const points = entry.settings
    .filter(({ values }) => Object.hasOwn(values, name))
    .map((setting, at) => {
      const value = setting.values[name];
      const x = choices ? choices.indexOf(value) + JITTER * (((at * GOLDEN_RATIO) % 1) - 0.5) : Number(value);
      return { ...setting, x };
    });
  if (points.length === 0) return `No setting that was raced has ${name}.`;
  const scores = entry.settings.map(({ score }) => score);
  const [lowest, highest] = [Math.min(...scores), Math.max(...scores)];
  const title = (setting: SettingData): string => `${setting.name}\n${setting.trials} trials`;
  return {
    height: PLOT_HEIGHT,
    legend: GROUPS,
    x: parameterAxis(parameter),
    y:
      data.isEffort && lowest > 0
        ? { ...logAxis(data.scoreName, lowest, highest), inset: 8 }
        : { ...linearAxis(data.scoreName), domain: [lowest, highest], inset: 8 },
    marks: GROUPS.map(({ colour, symbol, has }) =>
      Plot.dot(
        points.filter(({ elite }) => has(elite)),
        { x: 'x', y: 'score', fill: colour, symbol, title, ...(has() ? { r: 2.5, fillOpacity: 0.5 } : { r: 5.5 }) },
      ),
    ),
  };
}

function eliteTable(data: TuningData, { parameters, settings }: EntryData, id: string): Block {
  const elites = settings.filter(({ elite }) => elite).sort((a, b) => Number(a.elite) - Number(b.elite));
  const entryOf = (value: string | number | boolean = '-') =>
    typeof value === 'number' ? { text: String(value), key: value } : textEntry(String(value));
  return table({
    id: `${id}-elites`,
    title: 'Elites',
    columns: ['Place', ...parameters.map(({ name }) => name), 'Trials', data.scoreName].map((label) => ({ label })),
    rows: elites.map(({ elite, values, trials, score }) => ({
      entries: [
        ...[elite, ...parameters.map(({ name }) => values[name]), trials].map(entryOf),
        { text: formatSignificant(score), key: score },
      ],
    })),
  });
}

export function entrySection(data: TuningData, entry: EntryData, at: number): Section {
  const id = `entry-${at + 1}`;
  const figures = entry.parameters.map((parameter, index) =>
    figure({
      id: `${id}-parameter-${index + 1}`,
      title: `${data.scoreName} against ${parameter.name}`,
      caption: `The settings of ${entry.title} that have this parameter. Their other parameters vary too.`,
      subject: [entry.title, parameter.name],
      draw: () => scorePlot(data, entry, parameter),
    }),
  );
  const pairs = figures.flatMap((_, index) => (index % 2 === 0 ? [pair(...figures.slice(index, index + 2))] : []));
  const learnt = entry.settings.length > 0 ? [eliteTable(data, entry, id), ...pairs] : [];
  return { id, title: entry.title, blocks: [note(entry.summary), ...entry.notes.map(note), ...learnt] };
}
